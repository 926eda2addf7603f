import io.lariat.loss.LeastSquares;
import io.lariat.matrix.LinearOperator;
import io.lariat.prox.Box;
import io.lariat.prox.L21Norm;
import io.lariat.solver.Composite;
import io.lariat.solver.Solution;
import io.lariat.solver.Splitting;
import java.util.Arrays;
import java.util.Locale;

/** Undoes a blur, with a bound on each pixel and total variation. No matrix is ever stored. */
final class Deblurring {
  private Deblurring() {}

  public static void main(String[] args) {
    int height = Images.HEIGHT;
    int width = Images.WIDTH;
    double[][] kernel = new double[5][5];
    Arrays.stream(kernel).forEach(row -> Arrays.fill(row, 1.0 / 25));
    double[] clean = Images.shapes();
    double[] blurred = new double[clean.length];
    LinearOperator.convolution(height, width, kernel).times(clean, blurred);
    double[] observed = Images.withNoise(blurred, 0.01);
    double lambda = 0.002 / clean.length;

    LinearOperator blur = LinearOperator.convolution(height, width, kernel);
    Composite problem =
        Composite.of(LeastSquares.of(blur, observed))
            .plus(new Box(0, 1))
            .plus(L21Norm.strided(lambda, 2), LinearOperator.differences(height, width));
    Solution solution = Splitting.primalDual().tolerance(1e-3).minimize(problem, observed);

    System.out.printf(
        Locale.ROOT,
        "%s: the error falls from %.2f to %.2f%n",
        solution.convergence().status(),
        Images.error(observed, clean),
        Images.error(solution.x(), clean));
  }
}
