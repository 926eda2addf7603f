package io.lariat.solver.path.tiles;

import static io.lariat.kernel.internal.ClassKernels.WIDTH;

import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.sandwich.TileRows;
import java.util.ArrayList;
import java.util.Arrays;

/**
 * The working set, tile after tile in the order of a sweep. A tile's members are its positions. All
 * that a sweep reads is indexed by member, so that it streams through the cache.
 */
final class TileLayout {
  final TileRows.Tile[] tiles;

  // By tile: where its members begin, and where its block of the Hessian does.
  final int[] firsts;
  final int[] corners;

  // By member.
  final int[] positions;
  final byte[] lanes;
  final double[] factors;

  TileLayout(WorkingSet set, TileRows rows, int predictors) {
    int[] rising = set.positionsInOrder();
    int[] slots = new int[rising.length];
    int[] starts = new int[rising.length + 1];
    int count = 0;
    for (int i = 0; i < rising.length; i++) {
      int slot = set.coordinates[rising[i]] / predictors;
      if (count == 0 || slot != slots[count - 1]) {
        slots[count++] = slot;
      }
      starts[count] = i + 1;
    }
    int[] order = rows.arrange(Arrays.copyOf(slots, count));
    positions = new int[rising.length];
    lanes = new byte[rising.length];
    var found = new ArrayList<TileRows.Tile>();
    int[] ends = new int[rising.length + 1];
    // The intercepts are the longest column, and so the first. They go last, since the certificate
    // charges most for them.
    for (int turn = 0, member = 0; turn < count; turn++) {
      int place = order[(turn + 1) % count];
      for (int i = starts[place], band = -1; i < starts[place + 1]; i++, member++) {
        int k = set.coordinates[rising[i]] % predictors;
        if (k / WIDTH != band) {
          band = k / WIDTH;
          found.add(rows.tile(slots[place], band));
        }
        positions[member] = rising[i];
        lanes[member] = (byte) (k % WIDTH);
        ends[found.size()] = member + 1;
      }
    }
    tiles = found.toArray(new TileRows.Tile[0]);
    firsts = Arrays.copyOf(ends, tiles.length + 1);
    corners = new int[firsts.length];
    for (int t = 0; t < tiles.length; t++) {
      corners[t + 1] = corners[t] + size(t) * size(t);
    }
    factors = factors(set, positions);
  }

  private static double[] factors(WorkingSet set, int[] positions) {
    double[] byPosition = new double[positions.length];
    for (int block = 0; block < set.blocks(); block++) {
      Arrays.fill(byPosition, set.starts[block], set.starts[block + 1], set.factors[block]);
    }
    double[] factors = new double[positions.length];
    Arrays.setAll(factors, member -> byPosition[positions[member]]);
    return factors;
  }

  int size(int tile) {
    return firsts[tile + 1] - firsts[tile];
  }

  int members() {
    return positions.length;
  }
}
