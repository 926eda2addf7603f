package io.lariat.kernel.internal;

import io.lariat.kernel.internal.LaneRehearsal.Kernel;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Decides when the {@link LaneKernels} are compiled. A fit has a faster way than their twins, so it
 * leaves them alone until then.
 */
final class TieredLanes extends Tiered {
  /**
   * A little less than compiling them takes. They wait until fits have spent as long without them.
   */
  private static final long WAIT_NANOS = 700_000_000;

  /** Time that is only expected counts for this share. */
  private static final double CREDIT = 0.5;

  private static final List<Kernel> KERNELS = List.of(Kernel.values());

  private final AtomicLong nanosWithout = new AtomicLong();

  /** Loads the Vector API only when it is first wanted. */
  private static final class Stage {
    static final LaneKernels SIMD = new SimdLanes();

    static final LaneRehearsal REHEARSAL = new LaneRehearsal();
  }

  TieredLanes() {
    super(KERNELS.size());
  }

  boolean areReady(long spent, long expected) {
    if (kernelsOnSimd() < kernels()
        && nanosWithout.addAndGet(spent) + CREDIT * expected > WAIT_NANOS) {
      Tiering.warmUp(List.of(this), 0);
    }
    return kernelsOnSimd() == kernels();
  }

  boolean wereWanted() {
    return nanosWithout.get() > 0;
  }

  @Override
  void rehearse(int kernel, boolean simd, Rehearsal r, int n) {
    if (simd) {
      Stage.REHEARSAL.call(Stage.SIMD, KERNELS.get(kernel), n / 16);
    } else {
      r.addUp(KERNELS.get(kernel).terms * n);
    }
  }
}
