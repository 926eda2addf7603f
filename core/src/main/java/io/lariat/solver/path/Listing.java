package io.lariat.solver.path;

/** Some groups, and their slots in one array. */
final class Listing {
  final int[] groups;
  final int[] slots;
  int count;
  int size;

  Listing(Penalty penalty) {
    groups = new int[penalty.groups()];
    slots = new int[penalty.members().length];
  }

  void clear() {
    count = 0;
    size = 0;
  }

  void add(Penalty penalty, int group) {
    groups[count++] = group;
    for (int m = penalty.starts()[group]; m < penalty.starts()[group + 1]; m++) {
      slots[size++] = penalty.members()[m];
    }
  }
}
