package io.lariat.promise;

import static org.assertj.core.api.Assertions.assertThat;

import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.LinearOperator;
import io.lariat.matrix.Matrix;
import io.lariat.solver.Composite;
import io.lariat.solver.Convergence;
import io.lariat.solver.Solution;
import io.lariat.solver.Splitting;
import io.lariat.solver.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The statuses and gaps of the splitting methods, at scales from 10⁻⁸ to 10⁸. The system property
 * {@code promise.problems} raises the number of problems.
 */
class SplittingStatusTest {
  private static final int PROBLEMS = Integer.getInteger("promise.problems", 800);
  private static final double TOLERANCE = 1e-10;
  private static final List<Splitting> METHODS =
      List.of(
          Splitting.douglasRachford(),
          Splitting.davisYin(),
          Splitting.primalDual(),
          Splitting.admm());

  private record Outcome(String place, Convergence end, List<String> faults) {}

  @Test
  void convergedAndGapsAreTrue() {
    List<Outcome> outcomes =
        IntStream.range(0, PROBLEMS).parallel().mapToObj(SplittingStatusTest::judge).toList();
    List<String> unfinished =
        outcomes.stream().filter(each -> !each.end.converged()).map(Outcome::place).toList();
    long certified = outcomes.stream().filter(each -> each.end.isCertified()).count();
    System.out.printf(
        "%d runs: %d unfinished, %d with a gap%n", PROBLEMS, unfinished.size(), certified);
    assertThat(outcomes.stream().flatMap(each -> each.faults.stream().map(each.place::concat)))
        .isEmpty();
    assertThat(unfinished).hasSizeLessThanOrEqualTo(Math.ceilDiv(PROBLEMS, 1000));
    assertThat(certified).isGreaterThan(PROBLEMS / 4);
  }

  private static Outcome judge(int seed) {
    var random = new Random(new SplittableRandom(seed).nextLong());
    int kind = seed % 4;
    var planted = new PlantedProblem(random, kind < 2 ? kind : 1 + random.nextInt(2), kind >= 2);
    boolean hasF =
        kind == 1 || (kind > 1 && random.nextInt(4) > 0 && (kind == 2 || planted.f.isQuadratic()));
    Composite problem =
        (hasF ? Composite.of(planted.f) : Composite.ofDimension(planted.p)).plus(planted.g);
    problem = hasF ? problem : problem.plus(planted.standIn());
    var matrices = new ArrayList<Matrix>();
    for (PlantedProblem.Extra extra : planted.extras) {
      if (extra.map() == null) {
        problem = problem.plus(extra.h());
      } else {
        matrices.add(DenseMatrix.copyOfRows(extra.map()));
        problem = problem.plus(extra.h(), LinearOperator.of(matrices.getLast()));
      }
    }
    Splitting method = METHODS.get(kind).tolerance(TOLERANCE);
    Solution first = method.maxIterations(1 + random.nextInt(30)).minimize(problem, planted.start);
    Solution solution =
        random.nextBoolean()
            ? method.minimize(problem, first)
            : method.minimize(problem, planted.start);
    Convergence early = first.convergence();
    Convergence end = solution.convergence();
    matrices.forEach(Matrix::close);

    var faults = new ArrayList<String>();
    double[] best = planted.solution;
    double optimum =
        (hasF ? planted.f.value(best) : planted.standIn().value(best)) + planted.terms(best);
    double rounding = 1e-9 * planted.p * planted.height + 1e-14 * Math.abs(optimum);
    if (end.status() == Status.DIVERGED) {
      faults.add("the problem has an optimum");
    }
    for (Convergence each : List.of(early, end)) {
      if (each.objective() - optimum > each.gap() + rounding) {
        faults.add(
            "the excess is " + (each.objective() - optimum) + ", over the gap " + each.gap());
      }
    }
    double error = planted.error(solution.x());
    if (end.converged() && !(error <= 1e4 * TOLERANCE * planted.condition)) {
      faults.add("the error is " + error);
    }
    return new Outcome(
        "seed %d, %s, %s, %s: ".formatted(seed, planted, end, solution.explanation()), end, faults);
  }
}
