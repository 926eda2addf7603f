package io.lariat.kernel.internal.support;

import java.util.SplittableRandom;

/** The Fisher–Yates shuffle. Seeded folds and batches depend on the order of its draws. */
public final class Shuffle {
  private Shuffle() {}

  public static void apply(int[] items, SplittableRandom random) {
    for (int i = items.length - 1; i > 0; i--) {
      int j = random.nextInt(i + 1);
      int swapped = items[i];
      items[i] = items[j];
      items[j] = swapped;
    }
  }
}
