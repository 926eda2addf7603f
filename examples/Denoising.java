import io.lariat.solver.Solution;
import io.lariat.solver.TotalVariation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Denoises an image by total variation. Given a file's name, it also draws the result there. */
final class Denoising {
  private Denoising() {}

  public static void main(String[] args) throws IOException {
    int height = Images.HEIGHT;
    int width = Images.WIDTH;
    double[] clean = Images.shapes();
    double[] noisy = Images.withNoise(clean, 0.15);

    Solution solution = TotalVariation.isotropic(0.15).denoise(noisy, height, width);

    System.out.printf(
        Locale.ROOT,
        "%s: the error falls from %.2f to %.2f%n",
        solution.convergence().status(),
        Images.error(noisy, clean),
        Images.error(solution.x(), clean));
    if (args.length > 0) {
      Images.write(Path.of(args[0]), clean, noisy, solution.x());
    }
  }
}
