import io.lariat.kernel.Kernels;
import io.lariat.loss.Quadratic;
import io.lariat.prox.CappedSimplex;
import io.lariat.prox.L1Norm;
import io.lariat.prox.Operators;
import io.lariat.solver.Composite;
import io.lariat.solver.Splitting;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/** Rebalances a portfolio: risk less return, plus the cost of trading, with a cap on each asset. */
final class Portfolio {
  private static final int ASSETS = 40;

  private Portfolio() {}

  public static void main(String[] args) {
    // One market factor, and each asset's own risk.
    var random = new Random(1);
    double[] betas = random.doubles(ASSETS, 0.5, 1.5).toArray();
    double[] returns = random.doubles(ASSETS, 0, 0.1).toArray();
    double[][] covariance = new double[ASSETS][ASSETS];
    for (int i = 0; i < ASSETS; i++) {
      Kernels.scale(0.04 * betas[i], betas, covariance[i]);
      covariance[i][i] += 0.05;
    }
    double[] held = new double[ASSETS];
    Arrays.fill(held, 1.0 / ASSETS);

    Composite problem =
        Composite.of(new Quadratic(covariance, returns, 0))
            .plus(new CappedSimplex(0, 0.1, 1))
            .plus(Operators.translate(new L1Norm(0.02), held));
    double[] weights = Splitting.davisYin().minimize(problem).x();

    System.out.printf(
        Locale.ROOT,
        "the weights sum to %.4f, the largest is %.2f, and %d assets are traded%n",
        Kernels.l1Norm(weights),
        Kernels.maxNorm(weights),
        Arrays.stream(weights).filter(w -> Math.abs(w - held[0]) > 1e-5).count());
  }
}
