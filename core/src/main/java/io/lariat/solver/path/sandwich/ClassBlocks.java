package io.lariat.solver.path.sandwich;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.support.Memory;
import io.lariat.loss.likelihood.SoftmaxCurvature;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.StackedDesign;
import io.lariat.matrix.internal.linalg.CrossProducts;
import java.util.Arrays;
import java.util.Optional;

/**
 * A majorant of the softmax Hessian that has one block Zₖᵀ diag(w pₖ) Zₖ for each class, and
 * nothing between them. With many classes little is lost but this: the Hessian ignores a change
 * that they all share. So a slot that most classes have is centred over them.
 */
final class ClassBlocks implements Surrogate {
  private final Design design;
  private final SoftmaxCurvature curvature;
  private final int[] coordinates;
  private final int classes;

  // By class: its block, and the block's product with its change. The shared slots come first.
  private final double[][][] blocks;
  private final double[][] images;
  private int shared;

  /** Whether every slot is shared. */
  private boolean isUniform;

  /** By position: its place in its class's block. */
  private final int[] places;

  // The shared slot in use, or −1. By class, its curvature and the moves that the images lack.
  private int open = -1;
  private final double[] curvatures;
  private final double[] moves;
  private double totalCurvature;
  private double totalImage;

  ClassBlocks(StackedDesign design, SoftmaxCurvature curvature, int[] coordinates) {
    this.design = design.single;
    this.curvature = curvature;
    this.coordinates = coordinates;
    classes = design.predictors;
    blocks = new double[classes][0][];
    images = new double[classes][0];
    places = new int[coordinates.length];
    curvatures = new double[classes];
    moves = new double[classes];
  }

  @Override
  public void prepare(int from, int to, double[] diagonal) {
    var layout = new ClassSlots(coordinates, to, classes);
    if (from == 0 || layout.slots.length != shared || !isUniform) {
      isUniform = fillTogether(layout.slots);
      if (!isUniform) {
        fillApart(layout);
      }
    }
    if (isUniform) {
      System.arraycopy(layout.places, 0, places, 0, to);
    }
    double[] totals = new double[shared];
    for (int k = 0; k < classes; k++) {
      images[k] = new double[blocks[k].length];
      for (int place = 0; place < shared; place++) {
        totals[place] += blocks[k][place][place];
      }
    }
    for (int position = 0; position < to; position++) {
      int place = places[position];
      double own = blocks[coordinates[position] % classes][place][place];
      diagonal[position] =
          place < shared
              ? own * (1 + 1e-12 - own / Math.max(totals[place], Double.MIN_NORMAL))
              : own;
    }
  }

  /** Shares every slot, if they are so few that one product gives all the blocks. */
  private boolean fillTogether(int[] slots) {
    Optional<double[][]> triangles =
        design.classGrams(slots, curvature.weights(), curvature.probabilities());
    for (int k = 0; triangles.isPresent() && k < classes; k++) {
      blocks[k] =
          blocks[k].length == slots.length ? blocks[k] : new double[slots.length][slots.length];
      CrossProducts.unpack(triangles.get()[k], blocks[k]);
    }
    shared = slots.length;
    return triangles.isPresent();
  }

  private void fillApart(ClassSlots layout) {
    int[] users = new int[layout.slots.length];
    for (int place : layout.places) {
      users[place]++;
    }
    int[] slots = new int[users.length];
    int[] sharedPlaces = new int[users.length];
    shared = 0;
    for (int a = 0; a < users.length; a++) {
      sharedPlaces[a] = 2 * users[a] >= classes ? shared++ : -1;
      if (sharedPlaces[a] >= 0) {
        slots[sharedPlaces[a]] = layout.slots[a];
      }
    }
    double[] weights = new double[design.rows()];
    for (int k = 0; k < classes; k++) {
      int size = shared;
      for (int position : layout.positions[k]) {
        int a = layout.places[position];
        places[position] = sharedPlaces[a] >= 0 ? sharedPlaces[a] : size++;
        slots[places[position]] = layout.slots[a];
      }
      blocks[k] = Memory.vectors(size, size);
      VECTORS.multiply(
          1, curvature.weights(), curvature.probabilities()[k], weights, 0, weights.length);
      design.gram(slots, 0, size, weights, blocks[k]);
    }
  }

  @Override
  public void clear() {
    open = -1;
    Arrays.fill(moves, 0);
    for (double[] image : images) {
      Arrays.fill(image, 0);
    }
  }

  @Override
  public double dot(int position) {
    int k = coordinates[position] % classes;
    turnTo(places[position]);
    double own = images[k][places[position]];
    return open < 0 ? own : own + curvatures[k] * (moves[k] - totalImage / totalCurvature);
  }

  @Override
  public void add(int position, double amount) {
    int k = coordinates[position] % classes;
    turnTo(places[position]);
    if (open < 0) {
      move(k, places[position], amount);
    } else {
      moves[k] += amount;
      totalImage += amount * curvatures[k];
    }
  }

  private void move(int k, int place, double amount) {
    VECTORS.axpy(amount, blocks[k][place], images[k], 0, images[k].length);
  }

  /** On leaving a shared slot, it takes the common change that makes the majorant least. */
  private void turnTo(int place) {
    if (place == open) {
      return;
    }
    for (int k = 0; open >= 0 && k < classes; k++) {
      move(k, open, moves[k] - totalImage / totalCurvature);
      moves[k] = 0;
    }
    open = place < shared ? place : -1;
    totalCurvature = Double.MIN_NORMAL;
    totalImage = 0;
    for (int k = 0; open >= 0 && k < classes; k++) {
      curvatures[k] = blocks[k][open][open];
      totalCurvature += curvatures[k];
      totalImage += images[k][open];
    }
  }
}
