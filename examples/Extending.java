import io.lariat.loss.EmpiricalLoss;
import io.lariat.loss.Loss;
import io.lariat.loss.SmoothFunction;
import io.lariat.matrix.DenseMatrix;
import io.lariat.model.ElasticNet;
import io.lariat.model.LinearModel;
import io.lariat.prox.Separable;
import io.lariat.solver.ProximalGradient;
import io.lariat.solver.Solution;
import java.util.Arrays;
import java.util.Locale;

/** A loss and an operator of one's own. */
final class Extending {
  private Extending() {}

  /** log cosh(η − y): least squares near 0, and absolute error far from it. */
  record LogCosh() implements Loss {
    @Override
    public double value(double y, double eta) {
      double size = Math.abs(eta - y);
      return size + Math.log1p(Math.exp(-2 * size)) - Math.log(2);
    }

    @Override
    public double derivative(double y, double eta) {
      return Math.tanh(eta - y);
    }

    @Override
    public double curvature(double y, double eta) {
      return 1 - Math.pow(Math.tanh(eta - y), 2);
    }
  }

  /** λ Σ max(xⱼ, 0): only positive coefficients pay. */
  record PositivePart(double lambda) implements Separable {
    @Override
    public double value(double[] x) {
      return lambda * Arrays.stream(x).filter(v -> v > 0).sum();
    }

    @Override
    public double prox(int index, double x, double step) {
      return x - Math.clamp(x, 0, step * lambda);
    }
  }

  public static void main(String[] args) {
    // The line y = 2x, with one wild point.
    double[] y = {-6, -4, -2, 500, 2, 4, 6};
    try (var x = DenseMatrix.copyOfColumns(new double[][] {{-3, -2, -1, 0, 1, 2, 3}})) {
      LinearModel model = ElasticNet.of(new LogCosh()).fit(x, y, 0.001);
      SmoothFunction f = EmpiricalLoss.of(new LogCosh(), x, y).withIntercept();
      Solution solution = ProximalGradient.fista().minimize(f, new PositivePart(0.002));
      System.out.printf(
          Locale.ROOT, "coefficients %.2f and %.2f%n", model.coefficient(0), solution.x()[0]);
    }
  }
}
