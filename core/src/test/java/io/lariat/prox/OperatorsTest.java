package io.lariat.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.matrix.LinearOperator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** One table drives the tests of every operator. Each acts on 9 numbers: a vector, or 3 × 3. */
class OperatorsTest {
  private static final int N = 9;
  private static final double[] WEIGHTS = {1, 0, 2, 1, 3, 0.5, 1, 1, 4};
  private static final int[][] GROUPS = {{0, 1, 2}, {3, 8, 5}, {4}, {6, 7}};
  private static final double[][] A = Samples.normals(new Random(5), 4, N);
  private static final double[] Y = {1, -2, 0.5, 3};
  private static final double[][] OMEGA = Samples.gram(Samples.normals(new Random(6), 6, 4));
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /**
   * An operator and what is known of it independently.
   *
   * @param definition its value on its domain
   * @param conjugate its conjugate, as another operator, or null
   */
  record Row(
      ProximalOperator g, ToDoubleFunction<double[]> definition, ProximalOperator conjugate) {}

  private static double sum(double[] x, DoubleUnaryOperator f) {
    return Arrays.stream(x).map(f).sum();
  }

  private static double groupNorms(double[] x, int[][] groups) {
    return Arrays.stream(groups)
        .mapToDouble(g -> Math.sqrt(g.length * IntStream.of(g).mapToDouble(j -> x[j] * x[j]).sum()))
        .sum();
  }

  private static double[] minus(double[] a, double[] b) {
    return Samples.map(a.length, i -> a[i] - b[i]);
  }

  private static double determinant(double[] m) {
    return m[0] * (m[4] * m[8] - m[5] * m[7])
        - m[1] * (m[3] * m[8] - m[5] * m[6])
        + m[2] * (m[3] * m[7] - m[4] * m[6]);
  }

  private static List<Row> table() {
    double[] negated = Samples.map(N, j -> -WEIGHTS[j]);
    var rows =
        new ArrayList<>(
            List.of(
                new Row(new L1Norm(0.7), x -> 0.7 * sum(x, Math::abs), new Box(-0.7, 0.7)),
                new Row(
                    new L1Norm(1, WEIGHTS),
                    x -> Samples.dot(WEIGHTS, Samples.map(N, j -> Math.abs(x[j]))),
                    new Box(negated, WEIGHTS)),
                new Row(
                    new NonNegativeL1Norm(0.7), x -> 0.7 * sum(x, v -> v), new Box(-INFINITY, 0.7)),
                new Row(
                    new SquaredL2Norm(2), x -> 2 * Samples.dot(x, x), new SquaredL2Norm(1.0 / 8)),
                new Row(new L2Norm(2), x -> 2 * Math.sqrt(Samples.dot(x, x)), new L2Ball(2)),
                new Row(
                    new ElasticNetPenalty(0.5, 2),
                    x -> sum(x, v -> 0.5 * Math.abs(v) + 2 * v * v),
                    null),
                new Row(new GroupLasso(0.7, N, GROUPS), x -> 0.7 * groupNorms(x, GROUPS), null),
                new Row(
                    new SparseGroupLasso(new L1Norm(0.2), new GroupLasso(0.4, N, GROUPS)),
                    x -> 0.2 * sum(x, Math::abs) + 0.4 * groupNorms(x, GROUPS),
                    null),
                new Row(
                    new LinearTerm(WEIGHTS),
                    x -> Samples.dot(WEIGHTS, x),
                    new Box(WEIGHTS, WEIGHTS)),
                new Row(
                    new QuadraticForm(Samples.gram(A), WEIGHTS, 3),
                    x -> sum(Samples.times(A, x), v -> v * v / 2) - Samples.dot(WEIGHTS, x) + 3,
                    null),
                new Row(
                    new GaussianLikelihood(A, OMEGA, Y),
                    x ->
                        Samples.dot(
                                minus(Y, Samples.times(A, x)),
                                Samples.times(OMEGA, minus(Y, Samples.times(A, x))))
                            / 2,
                    null),
                new Row(
                    new SquaredAffineNorm(3, A, Y),
                    x -> 1.5 * sum(Samples.map(4, i -> Samples.dot(A[i], x) + Y[i]), v -> v * v),
                    null),
                new Row(new LogBarrier(0.7), x -> -0.7 * sum(x, Math::log), null),
                new Row(new Box(-0.5, 1), _ -> 0, null),
                new Row(Box.nonNegative(), _ -> 0, new Box(-INFINITY, 0)),
                new Row(new L2Ball(2), _ -> 0, new L2Norm(2)),
                new Row(new L1Ball(2), _ -> 0, null),
                new Row(new Simplex(2), _ -> 0, null),
                new Row(
                    new Conjugate(new SquaredL2Norm(2)),
                    x -> Samples.dot(x, x) / 8,
                    new SquaredL2Norm(2)),
                new Row(
                    new MaxNorm(2),
                    x -> 2 * Arrays.stream(x).map(Math::abs).max().orElseThrow(),
                    new L1Ball(2)),
                new Row(
                    new OffDiagonalL1Norm(0.7),
                    x ->
                        0.7
                            * (sum(x, Math::abs)
                                - Math.abs(x[0])
                                - Math.abs(x[4])
                                - Math.abs(x[8])),
                    null)));
    rows.addAll(
        List.of(
            new Row(
                new SortedL1Norm(Samples.map(N, j -> 0.1 * (N - j))),
                x ->
                    Samples.dot(
                        Samples.map(N, j -> 0.1 * (j + 1)),
                        Arrays.stream(x).map(Math::abs).sorted().toArray()),
                null),
            new Row(
                new FusedLasso(0.2, 0.5),
                x ->
                    0.2 * sum(x, Math::abs)
                        + 0.5 * sum(Samples.map(N - 1, j -> x[j + 1] - x[j]), Math::abs),
                null),
            new Row(new LogDeterminant(0.7, 3), x -> -0.7 * Math.log(determinant(x)), null),
            new Row(
                new NuclearNorm(0.7, 9, 1),
                x -> 0.7 * Math.sqrt(Samples.dot(x, x)),
                new L2Ball(0.7)),
            new Row(
                new NuclearNorm(0.7, 3, 3),
                OperatorsTest::nuclear,
                Spectral.ofSingularValues(new Box(-0.7, 0.7), 3, 3)),
            new Row(NuclearNorm.symmetric(0.7, 3), OperatorsTest::nuclear, null),
            new Row(new SemidefiniteCone(3), _ -> 0, null)));
    rows.addAll(setsAndGroups());
    rows.addAll(rules());
    return rows;
  }

  private static List<Row> setsAndGroups() {
    double[][] dependent = {A[0], A[1], minus(A[0], A[1]), A[2]};
    int[][] columns = {{0, 3, 6}, {1, 4, 7}, {2, 5, 8}};
    int[][] runs = {{0, 1, 2}, {3, 4, 5}, {6, 7, 8}};
    double[] ones = {1, 1, 1};
    return List.of(
        new Row(new Hyperplane(WEIGHTS, 2), x -> within(Samples.dot(WEIGHTS, x), 2, 2), null),
        new Row(
            new HalfSpace(WEIGHTS, 1), x -> within(Samples.dot(WEIGHTS, x), -INFINITY, 1), null),
        new Row(
            new AffineSet(dependent, new double[] {1, -2, 3, 0.5}),
            x -> sum(Samples.map(3, i -> within(Samples.dot(A[i], x), Y[i], Y[i])), v -> v),
            null),
        new Row(
            new CappedSimplex(-0.1, 0.4, 1),
            x -> within(sum(x, v -> v), 1, 1) + sum(x, v -> within(v, -0.1, 0.4)),
            null),
        new Row(
            new CappedSimplex(new double[N], WEIGHTS, 6),
            x -> within(sum(x, v -> v), 6, 6) + sum(minus(WEIGHTS, x), v -> within(v, 0, INFINITY)),
            null),
        new Row(
            new CappedSimplex(0, INFINITY, 2),
            x -> within(sum(x, Math::abs), 2, 2),
            new Conjugate(new Simplex(2))),
        new Row(
            new SecondOrderCone(), x -> within(Math.sqrt(Samples.dot(x, x) / 2), 0, x[0]), null),
        new Row(L21Norm.adjacent(0.7, 3), x -> 0.7 * groupNorms(x, runs) / Math.sqrt(3), null),
        new Row(L21Norm.strided(0.7, 3), x -> 0.7 * groupNorms(x, columns) / Math.sqrt(3), null),
        new Row(new GroupLasso(0.7, N, runs), x -> 0.7 * groupNorms(x, runs), null),
        new Row(
            new GroupLasso(0.7, N, columns, ones),
            x -> 0.7 * groupNorms(x, columns) / Math.sqrt(3),
            null),
        new Row(new L0Norm(0.4), x -> 0.4 * sum(x, v -> v == 0 ? 0 : 1), null),
        new Row(new Cardinality(4), x -> within(sum(x, v -> v == 0 ? 0 : 1), 4, 4), null),
        new Row(new Rank(2, 3, 3), x -> within(determinant(x), 0, 0), null));
  }

  private static List<Row> rules() {
    double[] c = Samples.map(N, j -> 100 * A[0][j] / 7);
    LinearOperator frame =
        LinearOperator.stack(
                LinearOperator.identity(3),
                LinearOperator.diagonal(new double[] {2, -2, 2}),
                LinearOperator.identity(3))
            .transpose();
    ToDoubleFunction<double[]> framed =
        x -> sum(Samples.map(3, i -> x[i] + (i == 1 ? -2 : 2) * x[3 + i] + x[6 + i]), Math::abs);
    return List.of(
        new Row(
            Operators.translate(new L1Norm(0.7), c),
            x -> 0.7 * sum(minus(x, c), Math::abs),
            Operators.tilt(new Box(-0.7, 0.7), c)),
        new Row(
            Operators.translate(new Box(-0.1, 0.3), c),
            x -> sum(minus(x, c), v -> within(v, -0.1, 0.3)),
            null),
        new Row(
            Operators.scale(new L2Norm(2), 0.3),
            x -> 0.6 * Math.sqrt(Samples.dot(x, x)),
            new L2Ball(0.6)),
        new Row(
            Operators.scale(new SquaredL2Norm(4), 0.5),
            x -> 2 * Samples.dot(x, x),
            new SquaredL2Norm(1.0 / 8)),
        new Row(Operators.scale(new L0Norm(1), 0.4), x -> 0.4 * sum(x, v -> v == 0 ? 0 : 1), null),
        new Row(
            Operators.tilt(new L1Norm(5), WEIGHTS),
            x -> 5 * sum(x, Math::abs) + Samples.dot(WEIGHTS, x),
            Operators.translate(new Box(-5, 5), WEIGHTS)),
        new Row(
            Operators.concatenate(new int[] {4, 5}, new L1Norm(0.7), new SquaredL2Norm(2)),
            x -> sum(Samples.map(N, j -> j < 4 ? 0.7 * Math.abs(x[j]) : 2 * x[j] * x[j]), v -> v),
            Operators.concatenate(
                new int[] {4, 5}, new Box(-0.7, 0.7), new SquaredL2Norm(1.0 / 8))),
        new Row(Operators.orthogonal(new L1Norm(1), frame), framed, null),
        new Row(
            Operators.orthogonal(new Box(-0.1, 0.1), frame),
            x -> within(framed.applyAsDouble(x), 0, 0.3),
            null));
  }

  private static double within(double value, double lower, double upper) {
    return value > lower - 1e-12 && value < upper + 1e-12 ? 0 : INFINITY;
  }

  /** The sum s of three singular values solves s² = ‖X‖² + 2√(‖adj X‖² + 2s |det X|). */
  private static double nuclear(double[] x) {
    double minors =
        IntStream.range(0, N)
            .mapToDouble(
                k -> {
                  int r = k / 3 * 3;
                  int c = k % 3;
                  return Math.pow(
                      x[r + c] * x[(r + 3) % N + (c + 1) % 3]
                          - x[r + (c + 1) % 3] * x[(r + 3) % N + c],
                      2);
                })
            .sum();
    return 0.7
        * DoubleStream.iterate(
                0,
                s ->
                    Math.sqrt(
                        Samples.dot(x, x)
                            + 2 * Math.sqrt(minors + 2 * s * Math.abs(determinant(x)))))
            .skip(200)
            .findFirst()
            .orElseThrow();
  }

  private static double[] prox(ProximalOperator g, double[] x, double step) {
    double[] out = new double[x.length];
    g.prox(x, step, out);
    return out;
  }

  @Property(tries = 40, seed = "3")
  void everyOperatorIsAProx(@ForAll long seed) {
    var random = new Random(seed);
    for (Row row : table()) {
      ProximalOperator g = row.g();
      String name = g.getClass().getSimpleName();
      double step = Math.exp(random.nextDouble(-2, 1.5));
      double[] x = Samples.normals(random, N);
      double[] p = prox(g, x, step);
      assertEquals(row.definition().applyAsDouble(p), g.value(p), 1e-7, name);

      ToDoubleFunction<double[]> objective =
          z -> g.value(z) + sum(minus(z, x), v -> v * v) / (2 * step);
      for (int trial = 0; trial < 10; trial++) {
        double[] other = Samples.normals(random, N);
        double[] q = prox(g, other, step);
        double reach = Math.pow(10, -random.nextInt(4));
        assertThat(objective.applyAsDouble(Samples.map(N, j -> p[j] + reach * (q[j] - p[j]))))
            .as(name)
            .isGreaterThan(objective.applyAsDouble(p) - 1e-10);
        assertThat(objective.applyAsDouble(Samples.map(N, j -> p[j] + reach * other[j])))
            .as(name)
            .isGreaterThan(objective.applyAsDouble(p) - 1e-10);
        if (g.isConvex()) {
          assertThat(Samples.dot(minus(p, q), minus(p, q)))
              .as(name + " is firmly non-expansive")
              .isLessThan(Samples.dot(minus(p, q), minus(x, other)) + 1e-10);
        }
      }

      double[] inPlace = x.clone();
      g.prox(inPlace, step, inPlace);
      assertArrayEquals(p, inPlace, 1e-14, name);
      assertEquals(g.value(p), g.proxAndValue(x, step, inPlace), 1e-7, name);
      assertArrayEquals(p, inPlace, 1e-14, name);
      double[] subgradient = Samples.map(N, j -> (x[j] - p[j]) / step);
      if (row.conjugate() != null) {
        assertArrayEquals(
            subgradient,
            prox(row.conjugate(), Samples.map(N, j -> x[j] / step), 1 / step),
            1e-12,
            name);
      }
      if (g instanceof Separable separable) {
        assertArrayEquals(p, Samples.map(N, j -> separable.prox(j, x[j], step)), 1e-14, name);
      }
      if (g instanceof KnownConjugate known) {
        assertEquals(
            Samples.dot(p, subgradient),
            g.value(p) + known.conjugate(subgradient),
            1e-9,
            name + " meets Fenchel's equality");
      }
    }
  }

  @Test
  void pointsOutsideADomainHaveInfiniteValue() {
    for (ProximalOperator g :
        List.of(
            new NonNegativeL1Norm(1),
            new LogBarrier(1),
            new Box(0, 9),
            new L2Ball(1),
            new L1Ball(1),
            new Simplex(1))) {
      assertEquals(INFINITY, g.value(new double[] {-1, 2}));
    }
  }

  @Test
  void extremeInputsKeepTheirDigits() {
    assertEquals(1e-12, prox(new LogBarrier(1), Samples.map(N, _ -> -1e12), 1)[0], 1e-26);
    assertArrayEquals(new double[] {1, 0}, prox(new Simplex(1), new double[] {1e20, 0}, 1));
    assertArrayEquals(new double[2], prox(new L2Norm(1), new double[2], 1), 0);
  }

  @Test
  void aConjugateWithoutAFormulaStillHasAValue() {
    var half = new QuadraticForm(new double[][] {{1}}, new double[1], 0);
    assertEquals(4.5, new Conjugate(half).value(new double[] {3}), 1e-4);
  }

  @Test
  void spectralOperatorsMatchClosedForms() {
    assertArrayEquals(
        new double[] {1.5, 1.5, 1.5, 1.5},
        prox(new SemidefiniteCone(2), new double[] {1, 2, 2, 1}, 1),
        1e-14);
    assertArrayEquals(
        new double[] {0, 2, 0, 0, 0, 1},
        prox(new NuclearNorm(1, 2, 3), new double[] {0, 3, 0, 0, 0, 2}, 1),
        1e-14);
  }

  @Test
  void badParametersAreRefusedAtConstruction() {
    assertThatThrownBy(() -> new L1Norm(-1)).hasMessageContaining("lambda");
    assertThatThrownBy(() -> new L2Ball(Double.NaN)).hasMessageContaining("radius");
    assertThatThrownBy(() -> new Box(1, 0)).hasMessageContaining("no number");
    assertThatThrownBy(() -> new GroupLasso(1, 3, new int[][] {{0, 1}, {1}}))
        .hasMessageContaining("overlap");
    assertThatThrownBy(() -> new GroupLasso(1, 3, new int[][] {{3}}))
        .hasMessageContaining("outside");
    assertThatThrownBy(() -> new QuadraticForm(new double[][] {{1, 1}, {0, 1}}, new double[2], 0))
        .hasMessageContaining("not symmetric");
    assertThatThrownBy(() -> new QuadraticForm(new double[][] {{1, 2}, {2, 1}}, new double[2], 0))
        .hasMessageContaining("semidefinite");
  }
}
