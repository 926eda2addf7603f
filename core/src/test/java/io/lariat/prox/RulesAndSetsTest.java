package io.lariat.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.kernel.Kernels;
import io.lariat.matrix.LinearOperator;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** What the table of {@link OperatorsTest} cannot show. */
class RulesAndSetsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static double[] prox(ProximalOperator g, double... x) {
    double[] out = new double[x.length];
    g.prox(x, 1, out);
    return out;
  }

  @Test
  void aRuleKeepsTheAbilitiesOfItsArguments() {
    double[] c = {1, 2};
    assertThat(Operators.scale(new L1Norm(1), 2))
        .isInstanceOf(Separable.class)
        .isInstanceOf(Norm.class);
    assertThat(Operators.translate(new L1Norm(1), c))
        .isInstanceOf(Separable.class)
        .isInstanceOf(KnownConjugate.class)
        .isNotInstanceOf(Norm.class);
    assertThat(Operators.tilt(new L2Norm(1), c))
        .isInstanceOf(KnownConjugate.class)
        .isNotInstanceOf(Separable.class);
    assertThat(Operators.orthogonal(new L1Norm(1), LinearOperator.identity(2)))
        .isInstanceOf(Norm.class)
        .isNotInstanceOf(Separable.class);
    ProximalOperator mixed = Operators.concatenate(new int[] {1, 1}, new L1Norm(1), new Mcp(1, 3));
    assertThat(mixed).isInstanceOf(Separable.class).isNotInstanceOf(KnownConjugate.class);
    assertThat(mixed.isConvex()).isFalse();
  }

  @Test
  void aTiltedNormScalesADualPointToTheEdgeOfItsDomain() {
    var g = (KnownConjugate) Operators.tilt(new L1Norm(1), new double[] {0.5});
    assertEquals(0.5, g.feasibleScale(new double[] {3}), 1e-15);
    assertEquals(0.25, g.feasibleScale(new double[] {-2}), 1e-15);
  }

  @Property(tries = 300, seed = "9")
  void theCappedSimplexAgreesWithBisection(@ForAll long seed) {
    var random = new Random(seed);
    int n = 1 + random.nextInt(30);
    double[] inside = Samples.normals(random, n);
    double[] lower =
        Samples.map(n, j -> random.nextInt(9) == 0 ? -INFINITY : inside[j] - random.nextInt(3));
    double[] upper =
        Samples.map(n, j -> random.nextInt(9) == 0 ? INFINITY : inside[j] + random.nextInt(3));
    double total = Arrays.stream(inside).sum();
    double[] x = Samples.map(n, _ -> 3 * Math.rint(2 * random.nextGaussian()));
    DoubleFunction<double[]> clipped =
        t -> Samples.map(n, j -> Math.clamp(x[j] - t, lower[j], upper[j]));
    double t = -1024;
    for (double width = 1024; width > 1e-14; width /= 2) {
      t += Arrays.stream(clipped.apply(t + width)).sum() > total ? width : 0;
    }
    var set = new CappedSimplex(lower, upper, total);
    double[] p = prox(set, x);
    assertArrayEquals(clipped.apply(t), p, 1e-11);
    assertEquals(0, set.value(p));
  }

  @Property(tries = 100, seed = "10")
  void cardinalityKeepsTheFirstOfTheLargest(@ForAll long seed) {
    var random = new Random(seed);
    double[] x = Samples.map(1 + random.nextInt(60), _ -> random.nextInt(-6, 7));
    int k = random.nextInt(x.length + 2);
    List<Integer> kept =
        IntStream.range(0, x.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -Math.abs(x[j])))
            .limit(k)
            .toList();
    assertArrayEquals(
        Samples.map(x.length, j -> kept.contains(j) ? x[j] : 0), prox(new Cardinality(k), x));
  }

  @Property(tries = 30, seed = "11")
  void groupsOfAnySizeAreShrunkAsTheirOwnNorms(@ForAll long seed, @ForAll boolean strided) {
    var random = new Random(seed);
    int size = 1 + random.nextInt(24);
    int count = 1 + random.nextInt(300);
    double[] x = Samples.normals(random, size * count);
    double lambda = Math.sqrt(size);
    L21Norm norm = strided ? L21Norm.strided(lambda, size) : L21Norm.adjacent(lambda, size);
    IntUnaryOperator group = j -> strided ? j % count : j / size;
    double[] squares = new double[count];
    IntStream.range(0, x.length).forEach(j -> squares[group.applyAsInt(j)] += x[j] * x[j]);
    assertArrayEquals(
        Samples.map(
            x.length,
            j -> x[j] * Math.max(1 - lambda / Math.sqrt(squares[group.applyAsInt(j)]), 0)),
        prox(norm, x),
        1e-13);
    assertEquals(lambda * Arrays.stream(squares).map(Math::sqrt).sum(), norm.value(x), 1e-9);
    assertEquals(
        Math.min(lambda / Math.sqrt(Kernels.maxNorm(squares)), 1), norm.feasibleScale(x), 1e-13);
  }

  @Test
  void aDistantPointIsProjectedIntoTheSet() {
    assertArrayEquals(new double[] {0.6, 0.4}, prox(new CappedSimplex(0, 0.6, 1), 1e20, 0), 1e-15);
    assertArrayEquals(new double[] {1, 0}, prox(new CappedSimplex(0, 2, 1), 1e20, 0), 1e-15);
    assertArrayEquals(
        new double[] {1, 3}, prox(new Hyperplane(new double[] {2, 0}, 2), 1e20, 3), 1e-15);
    var plane = new Hyperplane(new double[] {1, 1, 1}, 0);
    assertEquals(0, plane.value(prox(plane, 7, 7, 7)));
  }

  @Test
  void pointsOutsideASetHaveInfiniteValue() {
    double[] a = {1, 2, 0, 0};
    for (ProximalOperator g :
        List.of(
            new Hyperplane(a, 1),
            new HalfSpace(a, 1),
            new CappedSimplex(0, 1, 1),
            new SecondOrderCone(),
            new Cardinality(3),
            new Rank(1, 2, 2),
            Operators.translate(new Box(-1, 2.999999), a))) {
      assertEquals(INFINITY, g.value(new double[] {1, 2, 3, 1}));
    }
  }

  @Test
  void impossibleArgumentsAreNamed() {
    assertThatThrownBy(() -> new AffineSet(new double[][] {{1, 1}, {2, 2}}, new double[] {1, 3}))
        .hasMessageContaining("row 1");
    assertThatThrownBy(() -> new HalfSpace(new double[2], 1)).hasMessageContaining("not 0");
    assertThatThrownBy(() -> prox(new CappedSimplex(0, 0.4, 1), 1, 2))
        .hasMessageContaining("never to 1.0");
    assertThatThrownBy(() -> prox(L21Norm.strided(1, 2), 1, 2, 3))
        .hasMessageContaining("groups of 2");
    assertThatThrownBy(() -> Operators.orthogonal(new L1Norm(1), LinearOperator.differences(4)))
        .hasMessageContaining("not orthogonal");
    assertThatThrownBy(() -> prox(Operators.translate(new L1Norm(1), new double[3]), 1, 2))
        .hasMessageContaining("x has 2 values, not 3");
  }
}
