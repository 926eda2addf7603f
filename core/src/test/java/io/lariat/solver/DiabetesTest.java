package io.lariat.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.loss.LeastSquares;
import io.lariat.loss.Quadratic;
import io.lariat.loss.SmoothFunction;
import io.lariat.matrix.DenseMatrix;
import io.lariat.prox.L1Norm;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The published iteration counts and coefficients on the 64-feature diabetes set. */
class DiabetesTest {
  @ParameterizedTest
  @CsvSource({
    "0.01, 0.01, 0, false, 4806, 34, 0.0085564429, -0.1272850118, 0.3054399755",
    "0.01, 0.01, 1, false, 651, 34, 0.0085915940, -0.1273894244, 0.3052213663",
    "0.001, 0.0884, 0, true, 19952, 57, 0.023560578, -0.153789540, 0.282694838",
    "0.001, 0.0884, 10, true, 615, 56, 0.023538900, -0.153795619, 0.282633738"
  })
  void reproducesTheTable(
      double lambda,
      double step,
      double start,
      boolean withoutConstant,
      int iterations,
      int nonzero,
      double first,
      double second,
      double third)
      throws IOException {
    double[][] all = Samples.diabetesColumns();
    double[][] columns = Arrays.copyOf(all, 64);
    double[][] gram =
        Arrays.stream(all)
            .map(a -> Samples.map(64, j -> Samples.dot(a, columns[j]) / 442))
            .toArray(double[][]::new);
    try (var x = DenseMatrix.copyOfColumns(columns)) {
      SmoothFunction f =
          withoutConstant
              ? new Quadratic(Arrays.copyOf(gram, 64), gram[64], 0)
              : LeastSquares.of(x, all[64]);
      ProximalGradient method =
          start == 0 ? ProximalGradient.ista() : ProximalGradient.fista(start);
      Solution solution =
          method.step(Step.fixed(step)).stop(Stop.objective(1e-10)).minimize(f, new L1Norm(lambda));
      // At 19,952 the change is under the limit by 4e-17, less than the objective's last bit.
      assertThat(solution.convergence().iterations())
          .isBetween(iterations, iterations + (iterations == 19_952 ? 1 : 0));
      assertEquals(nonzero, Arrays.stream(solution.x()).filter(b -> b != 0).count());
      assertArrayEquals(new double[] {first, second, third}, Arrays.copyOf(solution.x(), 3), 1e-7);
    }
  }
}
