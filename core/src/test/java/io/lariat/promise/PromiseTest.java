package io.lariat.promise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.kernel.Kernels;
import io.lariat.matrix.DenseMatrix;
import io.lariat.model.ElasticNet;
import io.lariat.model.LinearModel;
import io.lariat.model.RegularizationPath;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/**
 * The promise itself: whatever its status, a fit's gap covers its distance from the optimum. The
 * system property {@code promise.problems} raises the number of problems.
 */
class PromiseTest {
  private static final int PROBLEMS = Integer.getInteger("promise.problems", 400);

  /**
   * What one problem showed.
   *
   * @param faults every broken promise
   * @param atDefault whether the tolerance was the default
   * @param unfinished whether any fit of the path stalled or ran out of iterations
   */
  record Verdict(List<String> faults, boolean atDefault, boolean unfinished) {}

  @Test
  void theGapCoversTheExcessAndDefaultFitsFinish() {
    check(PROBLEMS, 0.001, seed -> judge(seed, HardProblem.Shape.SMALL));
  }

  /** The lanes, the repaired dual point and the sparse factor. */
  @Test
  void soItDoesOnWordsAndTables() {
    check(
        Integer.getInteger("promise.problems", 120),
        0.005,
        seed -> judge(seed, HardProblem.Shape.SPARSE));
  }

  /** Columns that are read by their kind. */
  @Test
  void soItDoesOnDenseTables() {
    check(Math.max(PROBLEMS / 10, 40), 0.005, seed -> judge(seed, HardProblem.Shape.TABLE));
  }

  /** A ridge on sparse columns with huge means and no intercept, whose products cancel. */
  @Test
  void soItDoesWhereADescentGathersRounding() {
    for (int variant = 0; variant < 20; variant++) {
      var problem = new HardProblem(8984, HardProblem.Shape.SPARSE);
      for (int i = 0; i < problem.x.length; i++) {
        problem.x[i][0] += variant * 1e-3 * (i % 3);
      }
      assertThat(judge(problem, variant, true).faults).isEmpty();
    }
  }

  private static void check(int problems, double mostUnfinished, IntFunction<Verdict> judge) {
    List<Verdict> verdicts = IntStream.range(0, problems).parallel().mapToObj(judge).toList();
    List<String> faults = verdicts.stream().flatMap(verdict -> verdict.faults.stream()).toList();
    long defaults = verdicts.stream().filter(Verdict::atDefault).count();
    long unfinished =
        verdicts.stream().filter(verdict -> verdict.atDefault && verdict.unfinished).count();
    System.out.printf(
        "%d problems: %d faults; %d of %d paths at the default tolerance unfinished%n",
        problems, faults.size(), unfinished, defaults);
    assertThat(faults).isEmpty();
    assertThat(unfinished).isLessThanOrEqualTo((long) Math.ceil(mostUnfinished * defaults));
  }

  /** Shows that the test can fail: it must see the excess of a point that is a little off. */
  @Test
  void theChallengerImprovesOnAPointThatIsNotOptimal() {
    int improved = 0;
    for (int seed = 0; seed < 50; seed++) {
      var problem = new HardProblem(seed);
      LinearModel model = problem.fit().models().getLast();
      var objective = new ExactObjective(problem, model.lambda());
      double[] off = Samples.map(objective.p + 1, j -> 0.999 * pointOf(model)[j]);
      double excess = objective.value(off).minus(objective.value(pointOf(model))).high();
      double found =
          objective.value(off).minus(new Challenger(objective, model.aliased()).best(off)).high();
      improved += found >= 0.9 * excess ? 1 : 0;
    }
    assertThat(improved).isGreaterThanOrEqualTo(40);
  }

  @Property(tries = 200, seed = "15")
  void extendedPrecisionHasThirtyDigits(@ForAll long seed) {
    double x = 40 * new Random(seed).nextGaussian();
    var digits = new MathContext(60);
    BigDecimal small = new BigDecimal(x).divide(BigDecimal.valueOf(1024), digits);
    BigDecimal exact = BigDecimal.ZERO;
    for (int k = 40; k >= 1; k--) {
      exact = exact.add(BigDecimal.ONE).multiply(small).divide(BigDecimal.valueOf(k), digits);
    }
    exact = exact.add(BigDecimal.ONE).pow(1024, digits);
    Wide wide = Wide.of(x).exp();
    BigDecimal error = new BigDecimal(wide.high()).add(new BigDecimal(wide.low())).subtract(exact);
    assertEquals(0, error.doubleValue() / wide.high(), 1e-29);
    assertEquals(0, wide.log().plus(-x).high(), 1e-28);
  }

  private static double[] pointOf(LinearModel model) {
    double[] point = Arrays.copyOf(model.coefficients(), model.features() + 1);
    point[model.features()] = model.intercept();
    return point;
  }

  /** The least objective that Newton's method on the rows, held dense, reaches from a model. */
  private static Wide denseBest(ExactObjective objective, LinearModel model) {
    HardProblem problem = objective.problem;
    try (var x = DenseMatrix.copyOfRows(problem.x)) {
      ElasticNet tight = problem.model().tolerance(1e-12).maxIterations(10).warmStart(model);
      return objective.value(pointOf(tight.fit(x, problem.response(0, x.rows()), model.lambda())));
    }
  }

  static Verdict judge(int seed, HardProblem.Shape shape) {
    return judge(new HardProblem(seed, shape), seed, shape == HardProblem.Shape.SPARSE);
  }

  private static Verdict judge(HardProblem problem, int seed, boolean wide) {
    RegularizationPath path = problem.fit();
    List<LinearModel> models = path.models();
    var faults = new ArrayList<String>();
    for (int k : IntStream.of(0, models.size() / 2, models.size() - 1).distinct().toArray()) {
      LinearModel model = models.get(k);
      Convergence reported = model.convergence();
      var objective = new ExactObjective(problem, model.lambda());
      Wide ours = objective.value(pointOf(model));
      Wide best =
          wide
              ? denseBest(objective, model)
              : new Challenger(objective, model.aliased()).best(pointOf(model));
      double excess = ours.minus(best).high();
      // The reference itself has about 29 digits of terms as large as y log y.
      double noise = 1e-27 * (1 + Kernels.maxNorm(problem.y));
      String place = "seed " + seed + ", " + problem + ", " + model + ": ";
      if (!(excess <= reported.gap() + noise)) {
        faults.add(place + "the excess is " + excess);
      }
      if (!(Math.abs(ours.plus(-reported.objective()).high())
          <= Math.min(reported.gap(), 1e-7 * ours.high() + 1e-12 * path.nullObjective()) + noise)) {
        faults.add(place + "the objective is " + ours.high());
      }
      double limit = problem.tolerance * Math.min(path.nullObjective(), 1000 * ours.high());
      if (reported.converged()
          && reported.gap() > 1.001 * limit + 1e-13 * path.nullObjective() + noise) {
        faults.add(place + "the gap is above " + limit);
      }
      if (Arrays.stream(model.coefficients())
          .anyMatch(b -> b < problem.lower || b > problem.upper)) {
        faults.add(place + "a bound is broken");
      }
    }
    boolean unfinished =
        models.stream()
            .map(model -> model.convergence().status())
            .anyMatch(status -> status == Status.STALLED || status == Status.ITERATION_LIMIT);
    return new Verdict(faults, problem.tolerance == 1e-6, unfinished);
  }
}
