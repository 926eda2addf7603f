package io.lariat.solver.path.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.kernel.Kernels;
import io.lariat.loss.Families;
import io.lariat.loss.Family;
import io.lariat.loss.family.Regularity;
import io.lariat.loss.family.RowFamily;
import io.lariat.loss.family.Tweedie;
import io.lariat.loss.likelihood.RowLikelihood;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.prox.internal.Blocks;
import io.lariat.prox.internal.GroupElasticNet;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.LocalDatafit;
import io.lariat.solver.path.datafit.StandardRows;
import io.lariat.solver.path.quadratic.QuadraticModel;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Each inequality of docs/theory.md, directly, on random inputs. */
class InequalitiesTest {
  private static final int ROWS = 7;

  private static RowFamily family(Random random, Predicate<Regularity> wanted) {
    List<RowFamily> families =
        Stream.of(
                Family.GAUSSIAN,
                Family.BINOMIAL,
                Family.POISSON,
                Family.SQUARED_HINGE,
                Families.gamma(),
                Families.tweedie(random.nextDouble(1.05, 1.95)),
                Families.negativeBinomial(random.nextDouble(0.1, 20)),
                Families.huber(random.nextDouble(0.1, 2)))
            .map(RowFamily::of)
            .filter(family -> wanted.test(family.regularity()))
            .toList();
    return families.get(random.nextInt(families.size()));
  }

  private static double response(Random random, RowFamily family) {
    return DoubleStream.generate(
            () -> random.nextBoolean() ? random.nextInt(2) : 5 * Math.pow(random.nextDouble(), 3))
        .filter(y -> family.objection(y).isEmpty())
        .findFirst()
        .orElseThrow();
  }

  /** ℓ(η) + ℓ*(u) − uη, with the conjugate from its definition: the supremum is where ℓ′ = u. */
  private static double fenchel(RowFamily family, double y, double eta, double u) {
    double low = -700;
    double high = 700;
    while (high - low > 1e-12) {
      double middle = (low + high) / 2;
      if (family.derivative(y, middle) < u) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return family.value(y, eta) - family.value(y, low) + u * (low - eta);
  }

  @Property(tries = 3000, seed = "14", shrinking = ShrinkingMode.OFF)
  void aConjugateIsTheSupremumThatDefinesIt(@ForAll long seed) {
    var random = new Random(seed);
    RowFamily family = family(random, _ -> true);
    double y = response(random, family);
    double eta = 2 * random.nextGaussian();
    double u = family.derivative(y, eta);
    assertEquals(
        (family.value(y, eta + 1e-7) - family.value(y, eta - 1e-7)) / 2e-7,
        u,
        1e-5 * (1 + Math.abs(u)));
    double other = 3 * random.nextGaussian();
    double exact = fenchel(family, y, other, u);
    double slack = 1e-9 * (1 + exact);
    assertThat(family.fenchelGap(y, other, u))
        .isBetween(
            exact - slack, family instanceof Tweedie ? Double.POSITIVE_INFINITY : exact + slack);
    assertThat(family.value(y, eta)).isGreaterThan(-1e-15);
  }

  @Property(tries = 3000, seed = "14", shrinking = ShrinkingMode.OFF)
  void theCurvatureChangesByAtMostAFactorOfEForEachUnit(@ForAll long seed) {
    var random = new Random(seed);
    RowFamily family = family(random, Regularity::certifiesModel);
    double y = response(random, family);
    double eta = 3 * random.nextGaussian();
    double t = random.nextGaussian();
    double h = family.curvature(y, eta);
    assertEquals(
        (family.derivative(y, eta + 1e-5) - family.derivative(y, eta - 1e-5)) / 2e-5,
        h,
        1e-6 * (1 + h));
    assertThat(Math.abs(Math.log(family.curvature(y, eta + t) / h)))
        .isLessThan(Math.abs(t) + 1e-12);
    double u = family.derivative(y, eta + t);
    assertThat(fenchel(family, y, eta, u))
        .isLessThanOrEqualTo(
            family.fenchelGapFromCurvature(y, eta, u, 1) + 1e-10 * (1 + Math.abs(u)));
  }

  @Property(tries = 3000, seed = "14", shrinking = ShrinkingMode.OFF)
  void theModelsErrorIsBounded(@ForAll long seed) {
    var random = new Random(seed);
    RowFamily family = family(random, regularity -> regularity == Regularity.SELF_CONCORDANT);
    double drift = random.nextInt(2) * random.nextDouble();
    double reach = 0.35 * random.nextDouble();
    double mixture = random.nextInt(2) * random.nextDouble();
    double[] squares = new double[3];
    double valueError = 0;
    double gap = 0;
    for (int i = 0; i < ROWS; i++) {
      double y = response(random, family);
      double eta = random.nextGaussian();
      double h = family.curvature(y, eta + drift * random.nextDouble(-1, 1));
      double step = reach * random.nextDouble(-1, 1);
      double other = (1 - mixture) * step + mixture * reach * random.nextDouble(-1, 1);
      double r = family.derivative(y, eta);
      valueError += family.value(y, eta + step) - family.value(y, eta) - step * (r + h * step / 2);
      gap += fenchel(family, y, eta + step, r + h * other);
      squares[0] += h * step * step;
      squares[1] += h * other * other;
      squares[2] += h * (step - other) * (step - other);
    }
    assertThat(Math.abs(valueError))
        .isLessThan(Inequalities.valueError(squares[0], drift, reach) + 1e-12);
    assertThat(gap)
        .isLessThanOrEqualTo(
            Inequalities.modelError(
                    Math.max(squares[0], squares[1]), Math.sqrt(squares[2]), drift, reach)
                + 1e-12);
  }

  @Property(tries = 3000, seed = "14", shrinking = ShrinkingMode.OFF)
  void scalingTheDualPointCostsAtMostItsShareOfTheLoss(@ForAll long seed) {
    var random = new Random(seed);
    RowFamily family = family(random, _ -> true);
    double y = response(random, family);
    double eta = random.nextGaussian();
    double u = family.derivative(y, eta + random.nextGaussian());
    double s = random.nextDouble();
    double loss = family.value(y, eta);
    double bound =
        family.isLeastSquares()
            ? Inequalities.leastSquaresGap(loss, Math.abs(u - (eta - y)), s)
            : Inequalities.scaledGap(fenchel(family, y, eta, u), loss, s);
    assertThat(fenchel(family, y, eta, s * u)).isLessThan(bound + 1e-10);
  }

  /**
   * The conjugate is at least s u·z − g(z) for every z, so each z gives a lower bound on the gap.
   */
  @Property(tries = 2000, seed = "14", shrinking = ShrinkingMode.OFF)
  void thePenaltysGapCoversEveryGradientWithinTheRadii(@ForAll long seed) {
    var random = new Random(seed);
    double[] endless = Samples.map(5, _ -> Double.POSITIVE_INFINITY);
    var set =
        new WorkingSet(
            new Blocks(
                new int[] {0, 1, 2, 5},
                new int[] {0, 1, 2, 3, 4},
                new double[] {1, 0.5, 2},
                Samples.map(5, j -> -endless[j]),
                endless));
    set.addAll();
    double alpha = random.nextInt(3) / 2.0;
    var penalty = new GroupElasticNet(alpha, 1 - alpha);
    double[] x = Samples.normals(random, 5);
    double[] v = Samples.normals(random, 5);
    double[] radii = Samples.map(5, _ -> 0.1 * random.nextDouble());
    double s = penalty.feasibleScale(set, 0.7, x, v, radii);
    double gap = penalty.fenchelGap(set, 0.7, x, v, radii, s);
    double[] u = Samples.map(5, j -> s * (v[j] + (random.nextBoolean() ? radii[j] : -radii[j])));
    for (double length = 0.01; length < 1e4; length *= 2) {
      double[] z = new double[5];
      Kernels.scale(length, u, z);
      for (int block = 0; block < 3; block++) {
        penalty.prox(set, block, length * 0.7 * set.factors[block], z);
      }
      assertThat(
              penalty.value(set, 0.7, x)
                  - penalty.value(set, 0.7, z)
                  + Samples.dot(u, z)
                  - Samples.dot(u, x))
          .isLessThan(gap + 1e-9);
    }
  }

  /** Makes the correction that the certificate only bounds, and measures it. */
  @Property(tries = 300, seed = "14", shrinking = ShrinkingMode.OFF)
  void theCorrectionIsNoLargerThanItsBounds(@ForAll long seed) {
    var random = new Random(seed);
    double[][] rows = Samples.normals(random, 12, 4);
    double[] y = Samples.response(random, Family.BINOMIAL, rows);
    try (var x = DenseMatrix.copyOfRows(rows)) {
      var workers = new Workers(1);
      double[] weights = Samples.map(12, _ -> 1 / 12.0);
      var datafit =
          new LocalDatafit(
              x,
              new StandardRows(
                  12, ColumnStatistics.of(x, weights, workers), Scaling.none(4), 1, 0, 0),
              new RowLikelihood(RowFamily.of(Family.BINOMIAL), new double[][] {y}, weights),
              new double[0][],
              workers);
      var set =
          new WorkingSet(
              new Blocks(
                  new int[] {0, 1, 2, 3, 4},
                  new int[] {1, 2, 3, 4},
                  new double[] {0, 0, 1, 1},
                  Samples.map(5, _ -> -9),
                  Samples.map(5, _ -> 9)));
      set.addAll();
      var model = new QuadraticModel(datafit, new GroupElasticNet(1, 0), set);
      double[] b = Samples.normals(random, 4);
      model.expandAt(b, null, true, 0);
      double[] h =
          Samples.map(12, i -> Family.BINOMIAL.curvature(y[i], Samples.dot(rows[i], b)) / 12);
      double[][] g =
          Samples.gram(
              IntStream.range(0, 12)
                  .mapToObj(i -> Samples.map(4, j -> rows[i][j] * Math.sqrt(h[i])))
                  .toArray(double[][]::new));
      model.prepare();

      double[] before = Samples.normals(random, 4);
      double[] v = before.clone();
      double[] radii = new double[4];
      DualCorrection.Size size =
          new DualCorrection(model, Datafit.Metric.CURVATURE, random.nextBoolean())
              .apply(new int[] {0, 1}, 2, new double[4], v, radii);

      double determinant = g[0][0] * g[1][1] - g[0][1] * g[0][1];
      double[] move = {
        (g[0][1] * before[1] - g[1][1] * before[0]) / determinant,
        (g[0][1] * before[0] - g[0][0] * before[1]) / determinant,
        0,
        0
      };
      double[] effect = Samples.times(g, move);
      assertThat(Math.sqrt(Samples.dot(move, effect)))
          .isBetween(size.decrement() / 4, size.decrement());
      assertThat(Kernels.maxNorm(Samples.times(rows, move))).isLessThan(size.reach());
      for (int k = 0; k < 4; k++) {
        assertEquals(before[k] + effect[k], v[k], radii[k] + 1e-10);
      }
    }
  }
}
