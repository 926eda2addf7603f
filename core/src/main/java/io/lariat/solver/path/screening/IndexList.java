package io.lariat.solver.path.screening;

import io.lariat.prox.internal.Blocks;

/** Some blocks, and their coordinates in one array. */
final class IndexList {
  final int[] blocks;
  final int[] coordinates;
  int count;
  int size;
  private final Blocks all;

  IndexList(Blocks all) {
    this.all = all;
    blocks = new int[all.count()];
    coordinates = new int[all.members().length];
  }

  void clear() {
    count = 0;
    size = 0;
  }

  void add(int block) {
    blocks[count++] = block;
    for (int m = all.starts()[block]; m < all.starts()[block + 1]; m++) {
      coordinates[size++] = all.members()[m];
    }
  }
}
