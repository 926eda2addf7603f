import io.lariat.kernel.Kernels;
import io.lariat.loss.LeastSquares;
import io.lariat.loss.SmoothFunction;
import io.lariat.matrix.DenseMatrix;
import io.lariat.model.ElasticNet;
import io.lariat.model.LinearModel;
import io.lariat.prox.L1Norm;
import io.lariat.solver.ProximalGradient;
import io.lariat.solver.Stop;
import java.io.IOException;

/** The lasso path by proximal gradient beside the default solver's, with the time each takes. */
final class DiabetesRace {
  private DiabetesRace() {}

  public static void main(String[] args) throws IOException {
    Data data = Data.diabetes();
    ElasticNet lasso = ElasticNet.gaussian().standardize(false).intercept(false).tolerance(1e-8);
    // At 0 the objective is the null one, so the two tolerances are the same.
    ProximalGradient fista =
        ProximalGradient.fista().restart(ProximalGradient.Restart.GRADIENT).stop(Stop.gap(1e-8));
    try (var x = DenseMatrix.copyOfRows(data.rows())) {
      SmoothFunction f = LeastSquares.of(x, data.y());
      for (int warm = 0; warm < 200; warm++) {
        fista.minimize(f, new L1Norm(0.1));
        lasso.fit(x, data.y(), 0.01);
      }
      System.out.println("  lambda  nonzero  largest difference  FISTA ms  default ms");
      for (double lambda : new double[] {0.3, 0.1, 0.03, 0.01, 0.003, 0.001}) {
        long start = System.nanoTime();
        double[] beta = fista.minimize(f, new L1Norm(lambda)).x();
        long middle = System.nanoTime();
        LinearModel model = lasso.fit(x, data.y(), lambda);
        long end = System.nanoTime();
        Kernels.axpy(-1, model.coefficients(), beta);
        System.out.printf(
            "%8s %8d %19.1e %9.2f %11.2f%n",
            lambda,
            model.support().length,
            Kernels.maxNorm(beta),
            (middle - start) / 1e6,
            (end - middle) / 1e6);
      }
    }
  }
}
