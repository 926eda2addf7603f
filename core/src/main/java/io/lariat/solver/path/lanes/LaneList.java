package io.lariat.solver.path.lanes;

import static io.lariat.kernel.internal.LaneDispatch.LANES;
import static io.lariat.kernel.internal.LaneKernels.WIDTH;
import static io.lariat.solver.path.lanes.LaneTuning.BLOCK_COLUMNS;

import io.lariat.kernel.internal.LaneKernels;
import io.lariat.kernel.internal.LaneRows;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.matrix.internal.sparse.ColumnClusters;
import io.lariat.matrix.internal.sparse.LaneColumns;
import java.util.List;

/** The working set of one round: the columns that any lane may move, the clustered ones first. */
final class LaneList {
  private final LaneColumns columns;
  private final boolean[] wanted;
  private final int[] order;
  private int size;
  private long entries;

  private ColumnClusters all;

  /** The entries to sweep before a search for clusters is worth its cost. */
  private double untilClustering;

  // The clusters that have two columns in the list, and their pairs' numbers among all the pairs.
  private LaneKernels.Clusters clusters =
      new LaneKernels.Clusters(new int[1], new int[1], new float[0]);
  private int clusterCount;
  private int[] pairs = {};
  private float[] unused = {};

  LaneList(LaneColumns columns) {
    this.columns = columns;
    wanted = new boolean[columns.count()];
    order = new int[columns.count() + 1];
    all = ColumnClusters.none(columns);
    untilClustering = LaneTuning.ENTRIES_PER_PAIR * ColumnClusters.cost(columns);
  }

  int size() {
    return size;
  }

  /** The listed columns' entries. */
  long entries() {
    return entries;
  }

  void copyTo(int[] out) {
    System.arraycopy(order, 0, out, 0, size);
  }

  LaneKernels.Clusters clusters() {
    return clusters;
  }

  int clusterCount() {
    return clusterCount;
  }

  void noteSweep() {
    untilClustering -= entries;
  }

  /** Lists the columns that are not 0 in some lane, or that are near their threshold there. */
  void choose(List<Lane> lanes, LaneProducts products) {
    if (untilClustering < 0) {
      findClusters();
    }
    for (Lane lane : lanes) {
      markWanted(lane, products);
    }
    size = 0;
    clusterCount = 0;
    for (int cluster = 0; cluster < all.count(); cluster++) {
      addCluster(cluster);
    }
    addTheRest();
  }

  private void findClusters() {
    untilClustering = Double.POSITIVE_INFINITY;
    all = ColumnClusters.find(columns);
    pairs = new int[all.firstPair(all.count())];
    Memory.requireGrowth(2.0 * Float.BYTES * WIDTH * pairs.length);
    unused = new float[WIDTH * pairs.length];
    clusters =
        new LaneKernels.Clusters(
            new int[all.count() + 1], new int[all.count() + 1], new float[unused.length]);
  }

  private void markWanted(Lane lane, LaneProducts products) {
    double near = LaneTuning.NEAR * lane.goal.lambda() * lane.problem.penalty.alpha();
    double[] weights = lane.problem.weights;
    for (int c = 0; c < wanted.length; c++) {
      if (!wanted[c]) {
        wanted[c] = lane.point[c] != 0 || Math.abs(products.gradient(c, lane)) > near * weights[c];
      }
    }
  }

  private void addCluster(int cluster) {
    int count = 0;
    int filled = clusters.triangles()[clusterCount];
    for (int i = 0; i < all.size(cluster); i++) {
      if (wanted[all.member(cluster, i)]) {
        order[size + count++] = all.member(cluster, i);
        for (int j = 0; j <= i; j++) {
          if (wanted[all.member(cluster, j)]) {
            pairs[filled++] = all.firstPair(cluster) + i * (i + 1) / 2 + j;
          }
        }
      }
    }
    if (count > 1) {
      for (int i = 0; i < count; i++) {
        wanted[order[size++]] = false;
      }
      clusters.starts()[++clusterCount] = size;
      clusters.triangles()[clusterCount] = filled;
    }
  }

  private void addTheRest() {
    for (int c = 0; c < wanted.length; c++) {
      order[size] = c;
      size += wanted[c] ? 1 : 0;
      wanted[c] = false;
    }
    int[] starts = columns.entries().starts();
    entries = 0;
    for (int k = 0; k < size; k++) {
      entries += starts[order[k] + 1] - starts[order[k]];
    }
  }

  /** Finds the clusters' products, under the curvatures in some rows. */
  void weighClusters(LaneRows rows) {
    int count = clusters.triangles()[clusterCount];
    for (int from = 0; from < count; from += BLOCK_COLUMNS) {
      int to = Math.min(from + BLOCK_COLUMNS, count);
      LANES.weigh(all.pairs(), pairs, rows, clusters.products(), unused, from, to);
    }
  }
}
