package io.lariat.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.loss.LeastSquares;
import io.lariat.loss.Quadratic;
import io.lariat.matrix.LinearOperator;
import io.lariat.prox.AffineSet;
import io.lariat.prox.Box;
import io.lariat.prox.CappedSimplex;
import io.lariat.prox.Hyperplane;
import io.lariat.prox.L1Norm;
import io.lariat.prox.L21Norm;
import io.lariat.prox.NuclearNorm;
import io.lariat.prox.Operators;
import io.lariat.prox.ProximalOperator;
import io.lariat.prox.QuadraticForm;
import io.lariat.prox.SquaredL2Norm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each splitting method against CVXPY, whose script is beside the results. */
class SplittingOptimaTest {
  private static final int HEIGHT = 5;
  private static final int WIDTH = 7;
  private static final int N = HEIGHT * WIDTH;
  private static final LinearOperator DIFFERENCES = LinearOperator.differences(HEIGHT, WIDTH);
  private static final List<Splitting> ALL =
      List.of(
          Splitting.douglasRachford(),
          Splitting.davisYin(),
          Splitting.primalDual(),
          Splitting.admm());

  private static double[] stored(String name) {
    try (var file = SplittingOptimaTest.class.getResourceAsStream("/splitting/optima.txt")) {
      String line =
          new String(file.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .filter(each -> each.startsWith(name + " "))
              .findFirst()
              .orElseThrow();
      return Stream.of(line.split(" ")).skip(1).mapToDouble(Double::parseDouble).toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double[][] square(double[] entries) {
    int n = (int) Math.sqrt(entries.length);
    return IntStream.range(0, n)
        .mapToObj(i -> Arrays.copyOfRange(entries, i * n, (i + 1) * n))
        .toArray(double[][]::new);
  }

  private static void reaches(String name, Solution solution) {
    Convergence end = solution.convergence();
    double optimum = stored(name + ".objective")[0];
    double[] x = stored(name + ".x");
    assertEquals(Status.CONVERGED, end.status(), solution.explanation());
    assertEquals(optimum, end.objective(), 1e-6 * Math.abs(optimum));
    assertThat(end.objective() - end.gap()).isLessThan(optimum + 1e-9);
    assertArrayEquals(x, Arrays.copyOf(solution.x(), x.length), 2e-4);
  }

  private static void allReach(String name, List<Splitting> methods, Composite problem) {
    methods.forEach(method -> reaches(name, method.tolerance(1e-8).minimize(problem)));
  }

  /** The set of (x, Lx), by which a method that takes no linear operator can have one. */
  private static AffineSet graph(LinearOperator l) {
    double[][] a = new double[l.rows()][];
    for (int i = 0; i < a.length; i++) {
      double[] unit = new double[l.rows()];
      double[] row = new double[N];
      unit[i] = 1;
      l.transposeTimes(unit, row);
      a[i] = Samples.map(N + unit.length, j -> j < N ? row[j] : -unit[j - N]);
    }
    return new AffineSet(a, new double[a.length]);
  }

  @Test
  void denoising() {
    double[] image = stored("denoising.image");
    ProximalOperator misfit = Operators.translate(new SquaredL2Norm(0.5), image);
    ProximalOperator norm = L21Norm.strided(0.1, 2);
    allReach(
        "denoising",
        ALL.subList(2, 4),
        Composite.ofDimension(N).plus(misfit).plus(norm, DIFFERENCES));
    allReach(
        "denoising",
        ALL,
        Composite.ofDimension(3 * N)
            .plus(Operators.concatenate(new int[] {N, 2 * N}, misfit, norm))
            .plus(graph(DIFFERENCES)));
    Solution fused = TotalVariation.isotropic(0.1).tolerance(1e-9).denoise(image, HEIGHT, WIDTH);
    reaches("denoising", fused);
    assertThat(fused.convergence().gap()).isLessThan(1e-8);
    TotalVariation reused = TotalVariation.isotropic(0.1).maxIterations(5);
    assertArrayEquals(
        reused.denoise(image, HEIGHT, WIDTH).x(), reused.denoise(image, HEIGHT, WIDTH).x(), 1e-13);
    for (int limit : new int[] {1, 3, 12}) {
      Convergence early =
          TotalVariation.isotropic(0.1)
              .maxIterations(limit)
              .denoise(image, HEIGHT, WIDTH)
              .convergence();
      assertEquals(
          List.of(Status.ITERATION_LIMIT, limit), List.of(early.status(), early.iterations()));
      assertThat(stored("denoising.objective")[0])
          .isBetween(early.objective() - early.gap(), early.objective());
    }
  }

  @Test
  void deblurring() {
    double[] image = stored("deblurring.image");
    LinearOperator blur =
        LinearOperator.convolution(HEIGHT, WIDTH, square(stored("deblurring.kernel")));
    ProximalOperator norm = L21Norm.strided(0.0003, 2);
    var box = new Box(0, 1);
    allReach(
        "deblurring",
        ALL.subList(2, 4),
        Composite.of(LeastSquares.of(blur, image)).plus(box).plus(norm, DIFFERENCES));
    ProximalOperator terms =
        Operators.concatenate(
            new int[] {N, N, 2 * N},
            box,
            Operators.translate(new SquaredL2Norm(0.5 / N), image),
            norm);
    allReach(
        "deblurring",
        ALL,
        Composite.ofDimension(4 * N)
            .plus(terms)
            .plus(graph(LinearOperator.stack(blur, DIFFERENCES))));
  }

  @Test
  void robustPca() {
    allReach(
        "pca",
        ALL,
        Composite.ofDimension(48)
            .plus(new NuclearNorm(1, 8, 6))
            .plus(Operators.translate(new L1Norm(0.4), stored("pca.matrix"))));
  }

  @Test
  void portfolio() {
    double[][] covariance = square(stored("portfolio.covariance"));
    double[] returns = stored("portfolio.returns");
    allReach(
        "portfolio",
        ALL,
        Composite.ofDimension(10)
            .plus(new QuadraticForm(covariance, returns, 0))
            .plus(new CappedSimplex(0, 0.2, 1)));
    allReach(
        "portfolio",
        ALL.subList(1, 4),
        Composite.of(new Quadratic(covariance, returns, 0))
            .plus(new Box(0, 0.2))
            .plus(new Hyperplane(Samples.map(10, _ -> 1), 1)));
  }
}
