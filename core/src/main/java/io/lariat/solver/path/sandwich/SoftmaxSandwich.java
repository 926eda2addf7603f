package io.lariat.solver.path.sandwich;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.loss.likelihood.SoftmaxCurvature;
import io.lariat.matrix.internal.design.StackedDesign;
import io.lariat.matrix.internal.linalg.CrossProducts;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Optional;

/**
 * ZᵀHZ for K classes. Where they share most of their slots, it is a sum of a Gram matrix for each
 * pair of them. Otherwise all that lies between classes is one product −MᵀM, whose columns are √w
 * pₖ ∘ z, and the cost follows the coordinates and not K². Nothing cancels in either.
 */
final class SoftmaxSandwich extends Sandwich {
  private final SoftmaxCurvature curvature;
  private final double[] scratch;

  SoftmaxSandwich(StackedDesign design, SoftmaxCurvature curvature, RowRanges ranges) {
    super(design, curvature, ranges);
    this.curvature = curvature;
    scratch = new double[design.single.rows()];
  }

  @Override
  public Optional<Surrogate> surrogate(int[] coordinates) {
    return design.single.isSparse()
        ? Optional.empty()
        : Optional.of(new ClassBlocks(design, curvature, coordinates));
  }

  @Override
  public Optional<TileRows> tiles() {
    return TileRows.of(design, curvature.weights(), curvature);
  }

  @Override
  boolean fillAll(int[] coordinates, int count, double[][] out) {
    var layout = new ClassSlots(coordinates, count, design.predictors);
    boolean byPairs =
        design.single.isSparse() ? layout.slots.length > 1 : pairsCostLess(layout, count);
    if (byPairs) {
      addPairs(layout, count, out);
    } else {
      fillBetweenClasses(coordinates, count, out);
      fillWithinClasses(layout, out);
    }
    return true;
  }

  /** A Gram matrix of m columns costs about m (m + the cost of packing one) for each row. */
  private boolean pairsCostLess(ClassSlots layout, int count) {
    double classes = design.predictors;
    double union = Math.min(layout.slots.length, 2 * count / classes);
    double each =
        union * (union + (union > Tuning.PACKING_COST ? Tuning.PACKING_COST : 0))
            + Tuning.PACKING_COST;
    return classes * (classes - 1) / 2 * each
        < count * (count * (1 + 1 / classes) + 2 * Tuning.PACKING_COST);
  }

  private void fillBetweenClasses(int[] coordinates, int count, double[][] out) {
    int[] slots = new int[count];
    double[][] p = new double[count][];
    for (int a = 0; a < count; a++) {
      slots[a] = coordinates[a] / design.predictors;
      p[a] = curvature.probabilities()[coordinates[a] % design.predictors];
    }
    design.single.scaledGram(slots, curvature.weights(), p, out);
    for (int a = 0; a < count; a++) {
      VECTORS.combine(-1, out[a], 0, out[a], out[a], 0, count);
    }
  }

  private void fillWithinClasses(ClassSlots layout, double[][] out) {
    for (int k = 0; k < design.predictors; k++) {
      int[] positions = layout.positions[k];
      int[] slots = new int[positions.length];
      for (int a = 0; a < slots.length; a++) {
        slots[a] = layout.slots[layout.places[positions[a]]];
      }
      double[][] block = new double[slots.length][slots.length];
      curvature.variances(k, scratch);
      if (slots.length == 1 && slots[0] == 0) {
        block[0][0] = VECTORS.sum(scratch, 0, scratch.length);
      } else {
        design.single.gram(slots, 0, slots.length, scratch, block);
      }
      for (int a = 0; a < slots.length; a++) {
        for (int b = 0; b < slots.length; b++) {
          out[positions[a]][positions[b]] = block[a][b];
        }
      }
    }
  }

  private void addPairs(ClassSlots layout, int count, double[][] out) {
    double[] weights = curvature.weights();
    double[][] p = curvature.probabilities();
    ClassSlots.clear(out, count);
    Optional<double[][]> all = design.single.pairGrams(layout.slots, weights, p);
    int[] places = layout.places.clone();
    double[][] pair = new double[layout.slots.length][layout.slots.length];
    for (int k = 0, index = 0; k < p.length; k++) {
      for (int l = 0; l < k; l++) {
        Cancellation.check();
        if (all.isPresent()) {
          CrossProducts.unpack(all.get()[index++], pair);
        } else {
          int[] slots = layout.slotsOf(k, l, places);
          VECTORS.multiply(1, p[k], p[l], scratch, 0, scratch.length);
          VECTORS.multiply(1, scratch, weights, scratch, 0, scratch.length);
          design.single.gram(slots, 0, slots.length, scratch, pair);
        }
        layout.addBlock(k, k, 1, places, pair, out);
        layout.addBlock(l, l, 1, places, pair, out);
        layout.addBlock(k, l, -1, places, pair, out);
        layout.addBlock(l, k, -1, places, pair, out);
      }
    }
  }
}
