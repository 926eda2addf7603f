package io.lariat.solver.path.hessian;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.matrix.internal.linalg.RowProducts;
import io.lariat.matrix.internal.linalg.SquareMatrices;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.Datafit;
import java.util.Arrays;
import java.util.Optional;

/**
 * The Hessian G ⊗ I of K responses, held as the one Gram matrix G of the working set's slots.
 * Position K i + k is slot i in response k. Inside, a vector is an array for each response.
 */
final class KroneckerHessian implements Hessian, Hessian.Entries {
  private final Datafit datafit;
  private final WorkingSet set;
  private final int responses;
  private final RowProducts products = new RowProducts();

  /** The first response's coordinate in each slot. */
  private final int[] coordinates;

  private double[][] gram = {};
  private int slots;

  // Hδ, and room for a vector and its product.
  private final double[][] image;
  private final double[][] input;
  private final double[][] output;

  KroneckerHessian(Datafit datafit, WorkingSet set) {
    this.datafit = datafit;
    this.set = set;
    responses = datafit.responses();
    coordinates = new int[set.capacity() / responses];
    image = new double[responses][coordinates.length];
    input = new double[responses][coordinates.length];
    output = new double[responses][coordinates.length];
  }

  @Override
  public Form form() {
    return Form.KRONECKER;
  }

  /** A row of G. */
  double[] row(int slot) {
    return gram[slot];
  }

  @Override
  public void extend(int from, double[] step) {
    int known = from / responses;
    slots = set.size() / responses;
    for (int i = known; i < slots; i++) {
      coordinates[i] = set.coordinates[responses * i];
    }
    gram = SquareMatrices.grown(gram, known, slots, coordinates.length);
    datafit.gram(Datafit.Metric.CURVATURE, coordinates, known, slots, gram);
    if (from > 0) {
      multiplyRows(known, step);
    }
  }

  private void multiplyRows(int from, double[] step) {
    split(step, slots, input);
    for (int i = from; i < slots; i++) {
      for (int k = 0; k < responses; k++) {
        image[k][i] = VECTORS.dot(gram[i], input[k], 0, slots);
      }
    }
  }

  private void split(double[] byPosition, int count, double[][] out) {
    for (int k = 0; k < responses; k++) {
      for (int i = 0; i < count; i++) {
        out[k][i] = byPosition[responses * i + k];
      }
    }
  }

  private void addTo(double[][] byResponse, double[] out) {
    for (int k = 0; k < responses; k++) {
      for (int i = 0; i < slots; i++) {
        out[responses * i + k] += byResponse[k][i];
      }
    }
  }

  private void multiply(double[] x, double[][] out) {
    split(x, slots, input);
    for (double[] each : out) {
      Arrays.fill(each, 0, slots, 0);
    }
    products.addCombinations(gram, input, out, slots);
  }

  @Override
  public double diagonal(int position) {
    return gram[position / responses][position / responses];
  }

  /** One feature's block is a multiple of I, so a step on it lands on its minimum. */
  @Override
  public double blockBound(int from, int to) {
    return SquareMatrices.eigenvalueBound(gram, from / responses, to / responses);
  }

  @Override
  public void addProduct(double[] x, double[] y) {
    multiply(x, output);
    addTo(output, y);
  }

  @Override
  public double productCost() {
    return (double) responses * slots * slots;
  }

  @Override
  public Optional<Entries> entries() {
    return Optional.of(this);
  }

  @Override
  public void gather(int row, int[] columns, int from, int to, double[] out) {
    double[] entries = gram[row / responses];
    for (int i = from; i < to; i++) {
      out[i] = columns[i] % responses == row % responses ? entries[columns[i] / responses] : 0;
    }
  }

  @Override
  public Optional<Factor> newFactor(Support support) {
    return Optional.of(new WoodburyFactor(this, responses, support, set));
  }

  @Override
  public void moveTo(double[] step) {
    multiply(step, image);
  }

  @Override
  public boolean assume(double[] step, double[] product, int known) {
    split(product, known / responses, image);
    multiplyRows(known / responses, step);
    return true;
  }

  @Override
  public void move(int position, double amount) {
    VECTORS.axpy(amount, gram[position / responses], image[position % responses], 0, slots);
  }

  @Override
  public double product(int position) {
    return image[position % responses][position / responses];
  }

  @Override
  public void product(double[] out) {
    Arrays.fill(out, 0, set.size(), 0);
    addTo(image, out);
  }

  @Override
  public double[] save(double[] room) {
    double[] state = room.length == set.size() ? room : new double[set.size()];
    for (int k = 0; k < responses; k++) {
      System.arraycopy(image[k], 0, state, k * slots, slots);
    }
    return state;
  }

  @Override
  public void restore(double[] state) {
    for (int k = 0; k < responses; k++) {
      System.arraycopy(state, k * slots, image[k], 0, slots);
    }
  }
}
