package io.lariat.solver.splitting;

import static io.lariat.kernel.internal.Dispatch.OFFSETS;
import static io.lariat.kernel.internal.Dispatch.SPLITS;

import io.lariat.kernel.internal.support.Buffers;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.internal.operator.GridDifferences;
import java.util.Arrays;

/**
 * The dual of denoising an image c by total variation: minimise ‖c − Dᵀy‖² / 2 over the fields y
 * whose vectors are no longer than λ. The denoised image is x = c − Dᵀy. Each pass takes one row
 * through all its steps while it is in cache.
 */
public final class DualField implements AutoCloseable {
  /** 1 / ‖D‖². */
  private static final double STEP = 1.0 / 8;

  private final GridDifferences differences;
  private final double[] image;
  private final int width;
  private final double lambda;
  private final Buffers spares;

  // The field, and where FISTA's momentum has taken it.
  private final double[] y;
  private final double[] z;

  // A row of x, the one below it, that row of Dx, and room for another.
  private double[] row;
  private double[] below;
  private final double[] gradient;
  private final double[] excess;

  private double objective;
  private double gap;

  /** At y = 0. The image is only read. The fields are borrowed until {@link #close}. */
  public DualField(double[] image, int height, int width, double lambda, Buffers spares) {
    differences = new GridDifferences(height, width);
    Require.length("the image", image.length, differences.columns());
    this.image = image;
    this.width = width;
    this.lambda = lambda;
    this.spares = spares;
    y = spares.take(differences.rows());
    z = spares.take(y.length);
    Arrays.fill(y, 0);
    Arrays.fill(z, 0);
    row = new double[width];
    below = new double[width];
    gradient = new double[2 * width];
    excess = new double[2 * width];
  }

  /** y′ = the projection of z + D(c − Dᵀz) / 8; z = y′ + θ (y′ − y). */
  public void step(double theta) {
    for (int at = 0; at < image.length; at += width) {
      // The row below is read from z before this row of z changes.
      load(z, at);
      for (int side = 0; side < 2; side++) {
        OFFSETS.combine(
            STEP,
            gradient,
            side * width,
            1,
            z,
            side * image.length + at,
            gradient,
            side * width,
            width);
      }
      SPLITS.shrinkGroups(gradient, 2, width, lambda, excess, 0, width);
      for (int side = 0; side < 2; side++) {
        int place = side * image.length + at;
        OFFSETS.combine(1, gradient, side * width, -1, excess, side * width, z, place, width);
        OFFSETS.advance(y, place, z, place, theta, width);
      }
    }
  }

  /** Writes the x of the present field, and measures it. */
  public void denoise(double[] x) {
    double squares = 0;
    double variation = 0;
    double inner = 0;
    for (int at = 0; at < image.length; at += width) {
      load(y, at);
      System.arraycopy(row, 0, x, at, width);
      OFFSETS.combine(1, row, 0, -1, image, at, excess, 0, width);
      squares += OFFSETS.dot(excess, 0, excess, 0, width);
      variation += SPLITS.sumOfNorms(gradient, 2, width, 0, width);
      inner +=
          OFFSETS.dot(gradient, 0, y, at, width)
              + OFFSETS.dot(gradient, width, y, image.length + at, width);
    }
    objective = squares / 2 + lambda * variation;
    gap = Math.max(lambda * variation - inner, 0);
  }

  /** ‖x − c‖² / 2 + λ TV(x), for the last x that was written. */
  public double objective() {
    return objective;
  }

  /** λ TV(x) − y·Dx, which bounds that objective's distance from the optimum. */
  public double gap() {
    return gap;
  }

  /** Finds a row of x and of Dx for a field. The rows must be taken in order. */
  private void load(double[] field, int at) {
    if (at == 0) {
      findRow(field, 0, below);
    }
    double[] held = row;
    row = below;
    below = held;
    if (at + width < image.length) {
      findRow(field, at + width, below);
      OFFSETS.combine(1, below, 0, -1, row, 0, gradient, 0, width);
    } else {
      Arrays.fill(gradient, 0, width, 0);
    }
    OFFSETS.combine(1, row, 1, -1, row, 0, gradient, width, width - 1);
    gradient[2 * width - 1] = 0;
  }

  private void findRow(double[] field, int at, double[] out) {
    differences.transposeRow(field, at, out, 0);
    OFFSETS.combine(1, image, at, -1, out, 0, out, 0, width);
  }

  @Override
  public void close() {
    spares.give(y);
    spares.give(z);
  }
}
