package io.lariat.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.kernel.Kernels;
import io.lariat.loss.ConjugateLoss;
import io.lariat.loss.Family;
import io.lariat.loss.Loss;
import io.lariat.loss.SelfConcordantLoss;
import io.lariat.matrix.DenseMatrix;
import io.lariat.solver.Status;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** A loss of the user's own, which gets a gap by giving its conjugate or its curvature bound. */
class UserLossTest {
  /** log cosh(η − y), whose third derivative is at most twice its second. */
  private static class LogCosh implements Loss {
    @Override
    public double value(double y, double eta) {
      return Math.log(Math.cosh(eta - y));
    }

    @Override
    public double derivative(double y, double eta) {
      return Math.tanh(eta - y);
    }

    @Override
    public double curvature(double y, double eta) {
      return Math.pow(Math.cosh(eta - y), -2);
    }
  }

  private static final class WithBound extends LogCosh implements SelfConcordantLoss {
    @Override
    public double curvatureBound() {
      return 2;
    }
  }

  private static final class WithConjugate extends LogCosh implements ConjugateLoss {
    @Override
    public double conjugate(double y, double u) {
      return Math.abs(u) < 1
          ? u * y + ((1 + u) * Math.log1p(u) + (1 - u) * Math.log1p(-u)) / 2
          : Double.POSITIVE_INFINITY;
    }
  }

  @Property(tries = 40, seed = "14", shrinking = ShrinkingMode.OFF)
  void itsGapCoversItsExcess(@ForAll long seed, @ForAll boolean conjugate, @ForAll boolean loose) {
    var random = new Random(seed);
    double[][] rows = Samples.normals(random, 40, 8);
    double[] y = Samples.response(random, Family.GAUSSIAN, rows);
    double tolerance = loose ? 1e-2 : 1e-6;
    try (var x = DenseMatrix.copyOfRows(rows)) {
      ElasticNet model =
          ElasticNet.of(conjugate ? new WithConjugate() : new WithBound())
              .standardize(false)
              .lambdas(0.3, 0.1, 0.01, 0);
      RegularizationPath path = model.tolerance(tolerance).fitPath(x, y);
      List<LinearModel> best =
          ElasticNet.of(new LogCosh())
              .standardize(false)
              .lambdas(0.3, 0.1, 0.01, 0)
              .tolerance(1e-10)
              .fitPath(x, y)
              .models();
      assertEquals(Status.CONVERGED, path.status());
      for (int k = 0; k < 4; k++) {
        double excess = objective(path.models().get(k), rows, y) - objective(best.get(k), rows, y);
        assertThat(path.models().get(k).convergence().gap())
            .isBetween(excess - 1e-15, tolerance * path.nullObjective());
      }
    }
  }

  private static double objective(LinearModel model, double[][] rows, double[] y) {
    double loss =
        IntStream.range(0, y.length)
            .mapToDouble(i -> Math.log(Math.cosh(model.link(rows[i]) - y[i])))
            .sum();
    return loss / y.length + model.lambda() * Kernels.l1Norm(model.coefficients());
  }
}
