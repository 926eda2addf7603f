import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** A generated test image, with values from 0 to 1, held row by row. */
final class Images {
  static final int HEIGHT = 160;
  static final int WIDTH = 200;

  private Images() {}

  /** A disc, a square and some bars, on a ramp. */
  static double[] shapes() {
    return IntStream.range(0, HEIGHT * WIDTH)
        .mapToDouble(k -> shade(k / WIDTH, k % WIDTH))
        .toArray();
  }

  private static double shade(int row, int column) {
    if (Math.hypot(row - 60, column - 60) < 40) {
      return 0.9;
    } else if (Math.abs(row - 55) < 30 && Math.abs(column - 150) < 30) {
      return 0.1;
    }
    return Math.abs(row - 130) < 15 && column / 10 % 2 == 1 ? 0.8 : 0.25 + column / 600.0;
  }

  static double[] withNoise(double[] image, double deviation) {
    var random = new Random(1);
    return Arrays.stream(image).map(value -> value + deviation * random.nextGaussian()).toArray();
  }

  /** The root of the mean square difference. */
  static double error(double[] image, double[] truth) {
    return Math.sqrt(
        IntStream.range(0, image.length).mapToDouble(k -> Math.pow(image[k] - truth[k], 2)).sum()
            / image.length);
  }

  /** Writes images side by side, as a PNG. */
  static void write(Path file, double[]... images) throws IOException {
    var picture = new BufferedImage(images.length * WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_GRAY);
    for (int m = 0; m < images.length; m++) {
      int[] levels =
          Arrays.stream(images[m]).mapToInt(v -> Math.clamp(Math.round(255 * v), 0, 255)).toArray();
      picture.getRaster().setPixels(m * WIDTH, 0, WIDTH, HEIGHT, levels);
    }
    ImageIO.write(picture, "png", file.toFile());
  }
}
