package io.lariat.promise;

import static org.assertj.core.api.Assertions.assertThat;

import io.lariat.Samples;
import io.lariat.kernel.Kernels;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The promise, for the joint families and the other penalties. Each fit is set against a far
 * tighter one, and against proximal-gradient steps that share no solver with it. The system
 * property {@code promise.problems} raises the number of problems.
 */
class VariantsTest {
  private static final int PROBLEMS = Integer.getInteger("promise.problems", 150);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theGapCoversTheExcessAndDefaultFitsFinish(boolean joint) {
    check(PROBLEMS, seed -> joint ? new JointVariant(seed) : new PenaltyVariant(seed));
  }

  /** Tiles, majorants and reweighting. */
  @ParameterizedTest
  @EnumSource(names = {"SPARSE", "BROAD"})
  void soItDoesOnLargerJointProblems(HardProblem.Shape shape) {
    check(Math.max(PROBLEMS / 10, 30), seed -> new JointVariant(seed, shape));
  }

  @Test
  void soItDoesWhereSlopeHasAWorkingSet() {
    check(Math.max(PROBLEMS / 10, 30), PenaltyVariant::broadSlope);
  }

  private static void check(int problems, IntFunction<Variant> variants) {
    List<PromiseTest.Verdict> verdicts =
        IntStream.range(0, problems)
            .parallel()
            .mapToObj(seed -> judge(seed, variants.apply(seed)))
            .toList();
    List<String> faults = verdicts.stream().flatMap(verdict -> verdict.faults().stream()).toList();
    long defaults = verdicts.stream().filter(PromiseTest.Verdict::atDefault).count();
    long unfinished =
        verdicts.stream().filter(verdict -> verdict.atDefault() && verdict.unfinished()).count();
    System.out.printf(
        "%d problems: %d faults; %d of %d paths at the default tolerance unfinished%n",
        problems, faults.size(), unfinished, defaults);

    assertThat(faults).isEmpty();
    assertThat(unfinished).isLessThanOrEqualTo((defaults + 99) / 100);
  }

  /** Shows that the steps alone can see the excess of a point that is a little off. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theStepsImproveOnAPointThatIsNotOptimal(boolean joint) {
    int improved = 0;
    for (int seed = 0; seed < 30; seed++) {
      Variant variant = joint ? new JointVariant(seed) : new PenaltyVariant(seed);
      Model model = variant.fit(variant.model().lambdas(0.01)).models().getFirst();
      var units = new ExactObjective(variant.base(), 0.01);
      double[][] off =
          Stream.of(pointOf(model))
              .map(each -> Samples.map(each.length, j -> 0.99 * each[j]))
              .toArray(double[][]::new);
      double excess =
          variant.objective(units, off).minus(variant.objective(units, pointOf(model))).high();
      improved +=
          variant
                      .objective(units, off)
                      .minus(variant.objective(units, descend(variant, units, off, new int[0])))
                      .high()
                  >= 0.5 * excess
              ? 1
              : 0;
    }
    assertThat(improved).isGreaterThanOrEqualTo(20);
  }

  private static double[][] pointOf(Model model) {
    return model.predictors().stream()
        .map(
            each ->
                Samples.map(
                    each.features() + 1,
                    j -> j < each.features() ? each.coefficient(j) : each.intercept()))
        .toArray(double[][]::new);
  }

  private static PromiseTest.Verdict judge(int seed, Variant variant) {
    HardProblem base = variant.base();

    ModelPath<?> path = variant.fit(variant.model());

    var faults = new ArrayList<String>();
    for (int k :
        IntStream.of(path.models().size() / 2, path.models().size() - 1).distinct().toArray()) {
      Model model = path.models().get(k);
      Convergence reported = model.convergence();
      var units = new ExactObjective(base, model.lambda());
      double[][] point = pointOf(model);
      int[] aliased = model.predictors().getFirst().aliased();
      Wide ours = variant.objective(units, point);
      Model tight =
          variant
              .fit(variant.model().lambdas(model.lambda()).tolerance(1e-12).maxIterations(30))
              .models()
              .getFirst();
      boolean comparable = Arrays.equals(aliased, tight.predictors().getFirst().aliased());
      double excess =
          Stream.of(descend(variant, units, point, aliased), comparable ? pointOf(tight) : point)
              .mapToDouble(other -> ours.minus(variant.objective(units, other)).high())
              .filter(gain -> !Double.isNaN(gain))
              .max()
              .orElse(0);
      double noise = 1e-27 * (1 + Kernels.maxNorm(base.y));
      String place = "seed " + seed + ", " + variant + ", " + model + ": ";
      if (!(excess <= reported.gap() + noise)) {
        faults.add(place + "the excess is " + excess);
      }
      if (!(Math.abs(ours.plus(-reported.objective()).high())
          <= reported.gap() + 1e-14 * Math.abs(path.nullObjective()) + noise)) {
        faults.add(place + "the objective is " + ours.high());
      }
      if (reported.converged()
          && path.nullObjective() > 0
          && reported.gap() > (1.001 * base.tolerance + 1e-13) * path.nullObjective() + noise) {
        faults.add(place + "the gap is above the tolerance");
      }
      if (variant.isBounded()
          && Stream.of(point)
              .flatMapToDouble(each -> Arrays.stream(each, 0, units.p))
              .anyMatch(b -> b < base.lower || b > base.upper)) {
        faults.add(place + "a bound is broken");
      }
    }
    boolean unfinished =
        path.models().stream()
            .map(model -> model.convergence().status())
            .anyMatch(status -> status == Status.STALLED || status == Status.ITERATION_LIMIT);

    return new PromiseTest.Verdict(faults, base.tolerance == 1e-6, unfinished);
  }

  /**
   * Proximal-gradient steps on centred, standardised columns, with each step from the last one's
   * secant.
   */
  private static double[][] descend(
      Variant variant, ExactObjective units, double[][] start, int[] aliased) {
    HardProblem base = variant.base();
    int p = units.p;
    double[] scales =
        Samples.map(p, j -> Arrays.binarySearch(aliased, j) >= 0 ? 0 : units.scales[j].high());
    double[] centres =
        Samples.map(
            p, j -> variant.hasIntercept() ? units.mean(i -> Wide.of(base.x[i][j])).high() : 0);
    double[][] z =
        Stream.of(base.x)
            .map(
                row ->
                    Samples.map(
                        p + 1,
                        j ->
                            j == p
                                ? (variant.hasIntercept() ? 1 : 0)
                                : scales[j] == 0 ? 0 : (row[j] - centres[j]) / scales[j]))
            .toArray(double[][]::new);
    double[][] columns = Samples.transpose(z);
    UnaryOperator<double[][]> gradient =
        at ->
            Stream.of(
                    variant.residuals(
                        Stream.of(at).map(each -> product(z, each)).toArray(double[][]::new)))
                .map(r -> product(columns, r))
                .toArray(double[][]::new);
    double[][] b =
        Stream.of(start)
            .map(
                each ->
                    Samples.map(
                        p + 1,
                        j -> j < p ? each[j] * scales[j] : each[p] + Samples.dot(centres, each)))
            .toArray(double[][]::new);
    double[][] g = gradient.apply(b);
    double step = 1;
    for (int trial = 0; trial < 60; trial++) {
      double[][] next = new double[b.length][p + 1];
      for (int k = 0; k < b.length; k++) {
        Kernels.combine(1, b[k], -step, g[k], next[k]);
      }
      variant.prox(units, next, step);
      for (double[] each : next) {
        Arrays.setAll(
            each,
            j ->
                j < p && variant.isBounded() && scales[j] > 0
                    ? Math.min(Math.max(each[j], base.lower * scales[j]), base.upper * scales[j])
                    : each[j]);
      }
      double[][] there = gradient.apply(next);
      double squares = 0;
      double rise = 0;
      for (int k = 0; k < b.length; k++) {
        for (int j = 0; j <= p; j++) {
          squares += Math.pow(next[k][j] - b[k][j], 2);
          rise += (next[k][j] - b[k][j]) * (there[k][j] - g[k][j]);
        }
      }
      boolean descends = step * rise <= squares;
      b = descends ? next : b;
      g = descends ? there : g;
      step = Math.clamp(descends ? 2 * step : step / 8, 1e-100, 1e100);
    }
    return Stream.of(b)
        .map(
            each -> {
              double[] beta =
                  Samples.map(
                      p + 1,
                      j ->
                          j == p || scales[j] == 0
                              ? 0
                              : variant.isBounded()
                                  ? Math.min(Math.max(each[j] / scales[j], base.lower), base.upper)
                                  : each[j] / scales[j]);
              beta[p] = each[p] - Samples.dot(centres, beta);
              return beta;
            })
        .toArray(double[][]::new);
  }

  private static double[] product(double[][] matrix, double[] v) {
    double[] out = new double[matrix.length];
    for (int i = 0; i < out.length; i++) {
      for (int j = 0; j < v.length; j++) {
        out[i] += matrix[i][j] * v[j];
      }
    }
    return out;
  }
}
