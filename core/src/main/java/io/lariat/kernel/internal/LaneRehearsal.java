package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.LaneKernels.WIDTH;

import java.util.Arrays;

/** What {@link LaneKernels} are rehearsed on: columns of many lengths, of which some never move. */
final class LaneRehearsal {
  /** The kernels. */
  enum Kernel {
    TIMES(8),
    TRANSPOSE_TIMES(8),
    WEIGH(8),
    SWEEP(8),
    SWEEP_CLUSTERS(8),
    MEASURE(8),
    JUMP(8),
    DOT(4),
    ADD_DIFFERENCE(4);

    /** Once compiled, it takes no longer than adding this many numbers for each entry. */
    final int terms;

    Kernel(int terms) {
      this.terms = terms;
    }
  }

  private static final int COLUMNS = 64;
  private static final int ROWS = 48;

  private final LaneKernels.Entries x;
  private final LaneKernels.Band band;
  private final LaneKernels.Quadratics model = LaneKernels.Quadratics.withRoom(COLUMNS);
  private final LaneKernels.Clusters clusters;
  private final LaneKernels.Sweep sweep;
  private final LaneKernels.Jump jump;
  private final double[] b = new double[WIDTH * COLUMNS];
  private final double[] gradient = new double[b.length];
  private int calls;

  LaneRehearsal() {
    int[] starts = new int[COLUMNS + 1];
    float[][] each = new float[5][b.length];
    for (int j = 0; j < COLUMNS; j++) {
      starts[j + 1] = starts[j] + (j % 16 == 3 ? ROWS - j / 16 : j * 7 % 13);
      model.columns()[j] = j;
      float moves = j % 5 == 0 ? 0 : 1;
      Arrays.fill(b, WIDTH * j, WIDTH * (j + 1), moves);
      Arrays.fill(model.inverses(), WIDTH * j, WIDTH * (j + 1), moves);
      Arrays.fill(each[4], WIDTH * j, WIDTH * (j + 1), 2 * moves);
    }
    Arrays.fill(model.above(), -1);
    Arrays.fill(model.below(), -2);
    int count = starts[COLUMNS];
    x = new LaneKernels.Entries(starts, new int[count], new float[count]);
    band = new LaneKernels.Band(starts, x.rows(), new double[count]);
    for (int e = 0; e < count; e++) {
      x.rows()[e] = e % ROWS;
    }
    clusters =
        new LaneKernels.Clusters(new int[COLUMNS / 3], new int[COLUMNS / 3], new float[b.length]);
    for (int c = 0; c < clusters.starts().length; c++) {
      clusters.starts()[c] = 3 * c - c % 2;
    }
    sweep = new LaneKernels.Sweep(each[0], each[1], each[2], new float[WIDTH], new float[WIDTH]);
    jump = new LaneKernels.Jump(each[3], each[4], model.kinks(), new float[WIDTH]);
  }

  /** Calls a kernel on some columns. Its rows belong to this thread, as a fit's do. */
  void call(LaneKernels kernels, Kernel kernel, int count) {
    int from = count > WIDTH ? 0 : calls++ % (COLUMNS / 4 - WIDTH);
    int to = from + count;
    System.arraycopy(model.inverses(), 0, jump.step(), 0, b.length);
    try (var rows = new LaneRows(ROWS)) {
      switch (kernel) {
        case TIMES -> kernels.times(band, b, rows, from, to);
        case TRANSPOSE_TIMES -> kernels.transposeTimes(band, rows, gradient, from, to);
        case WEIGH ->
            kernels.weigh(x, model.columns(), rows, model.sums(), model.ridges(), from, to);
        case SWEEP -> kernels.sweep(x, model, sweep, rows, from, to);
        case SWEEP_CLUSTERS ->
            kernels.sweepClusters(x, model, clusters, sweep, rows, from, from + count / 3);
        case MEASURE -> kernels.measure(model, sweep, from, 4 * to);
        case JUMP -> kernels.jump(x, model, jump, rows, from, to);
        case DOT -> kernels.dot(sweep.start(), sweep.end(), sweep.gaps(), from, 4 * to);
        case ADD_DIFFERENCE ->
            kernels.addDifference(
                sweep.worst(), sweep.start(), sweep.start(), sweep.end(), from, 4 * to);
      }
    }
  }
}
