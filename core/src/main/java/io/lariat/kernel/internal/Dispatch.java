package io.lariat.kernel.internal;

import java.util.List;

/**
 * The kernels in use, chosen once so that the JIT sees constants: scalar, SIMD, or by default
 * {@link Tiered} ones that move from the first to the second.
 */
public final class Dispatch {
  /** Whether SIMD is wanted, and its module is there. {@link SimdSupport} looks further. */
  static final boolean MAY_USE_SIMD = Switch.decide("lariat.simd", Switch.missingModule());

  private static final boolean FORCED =
      Switch.read("lariat.simd") == Switch.ON && SimdSupport.AVAILABLE;

  private static final TieredVectors TIERED_VECTORS = new TieredVectors();
  private static final TieredLosses TIERED_LOSSES = new TieredLosses();
  private static final TieredUpdates TIERED_UPDATES = new TieredUpdates();
  private static final TieredOffsets TIERED_OFFSETS = new TieredOffsets();
  private static final TieredSplits TIERED_SPLITS = new TieredSplits();
  private static final TieredSegments TIERED_SEGMENTS = new TieredSegments();
  private static final TieredClasses TIERED_CLASSES = new TieredClasses();
  private static final TieredColumns DOUBLE_COLUMNS = new TieredColumns(false);
  private static final TieredColumns FLOAT_COLUMNS = new TieredColumns(true);
  private static final TieredRows DOUBLE_ROWS = new TieredRows(false);
  private static final TieredRows FLOAT_ROWS = new TieredRows(true);

  /** The tiered kernels, if they are the ones in use. */
  static final List<Tiered> TIERED =
      FORCED || !MAY_USE_SIMD
          ? List.of()
          : List.of(
              TIERED_VECTORS,
              TIERED_LOSSES,
              TIERED_UPDATES,
              TIERED_OFFSETS,
              TIERED_SPLITS,
              TIERED_SEGMENTS,
              TIERED_CLASSES,
              DOUBLE_COLUMNS,
              FLOAT_COLUMNS,
              DOUBLE_ROWS,
              FLOAT_ROWS);

  public static final VectorKernels VECTORS =
      FORCED ? new SimdVectors() : MAY_USE_SIMD ? TIERED_VECTORS : new ScalarVectors();
  public static final LossKernels LOSSES =
      FORCED ? new SimdLosses() : MAY_USE_SIMD ? TIERED_LOSSES : new ScalarLosses();
  public static final UpdateKernels UPDATES =
      FORCED ? new SimdUpdates() : MAY_USE_SIMD ? TIERED_UPDATES : new ScalarUpdates();

  public static final OffsetKernels OFFSETS =
      FORCED ? new SimdOffsets() : MAY_USE_SIMD ? TIERED_OFFSETS : new ScalarOffsets();
  public static final SplitKernels SPLITS =
      FORCED ? new SimdSplits() : MAY_USE_SIMD ? TIERED_SPLITS : new ScalarSplits();
  public static final SegmentRangeKernels SEGMENTS =
      FORCED ? new SimdSegments() : MAY_USE_SIMD ? TIERED_SEGMENTS : new ScalarSegments();

  static {
    // OpenBLAS loads only when a problem needs it, but a forced one must fail at once.
    if (Switch.read("lariat.blas") == Switch.ON) {
      BlasSupport.hasBlas();
    }
  }

  private Dispatch() {}

  /** The kernels for columns of floats or doubles whose entries lie {@code step} bytes apart. */
  public static ColumnKernels columns(boolean floats, long step) {
    if (step != (floats ? Float.BYTES : Double.BYTES)) {
      return new ScalarColumns(floats, step);
    } else if (!MAY_USE_SIMD) {
      return new BufferedColumns(floats);
    } else if (FORCED) {
      return floats ? new SimdFloatColumns() : new SimdColumns();
    }
    return floats ? FLOAT_COLUMNS : DOUBLE_COLUMNS;
  }

  /** The kernels for several classes of a sparse column. */
  public static ClassKernels classes() {
    return FORCED ? new SimdClasses() : MAY_USE_SIMD ? TIERED_CLASSES : new ScalarClasses();
  }

  /** The kernels for rows of this many floats or doubles. */
  public static RowKernels rows(boolean floats, int columns) {
    int bytes = floats ? Float.BYTES : Double.BYTES;
    var single = new RowByRow(columns(floats, bytes), columns, bytes);
    if (FORCED) {
      return simdRows(floats, columns, single);
    }
    return MAY_USE_SIMD ? (floats ? FLOAT_ROWS : DOUBLE_ROWS).of(columns, single) : single;
  }

  static RowKernels simdRows(boolean floats, int columns, RowKernels single) {
    if (columns < Shape.LANES) {
      return single;
    }
    return floats ? new SimdFloatRows(columns, single) : new SimdRows(columns, single);
  }

  /** Whether this process is still on its first kernels, having done too little work to move. */
  public static boolean isStarting() {
    return !TIERED.isEmpty() && !Tiering.hasMoved();
  }

  /** Notes that a fit of this many entries is starting, as a sign of how much work is to come. */
  public static void noteFit(double entries) {
    Tiering.noteFit(entries);
  }

  /** Returns once every kernel that can run on SIMD does. */
  public static void warmUp() {
    if (!TIERED.isEmpty()) {
      Tiering.warmUp(TIERED, 0);
      Tiering.warmUp(List.of(Lanes.TIERED), 0);
      Tiering.recompile(TIERED);
    }
  }

  /** Returns once every kernel that has been called does. */
  public static void warmUpUsed() {
    Tiering.warmUp(TIERED, 1);
    if (!TIERED.isEmpty() && Lanes.TIERED.wereWanted()) {
      Tiering.warmUp(List.of(Lanes.TIERED), 0);
    }
    Tiering.recompile(TIERED);
  }

  /**
   * Whether the {@link LaneKernels} are fast now. Once fits have spent long enough without them, it
   * has them compiled.
   *
   * @param spent the nanoseconds that this fit has spent so since it last asked
   * @param expected those that it would still spend
   */
  public static boolean lanesAreReady(long spent, long expected) {
    return FORCED || (MAY_USE_SIMD && Lanes.TIERED.areReady(spent, expected));
  }

  /** Leaves them unloaded until a sparse fit asks. */
  private static final class Lanes {
    static final TieredLanes TIERED = new TieredLanes();
  }

  /** Whether SIMD can be used. If it is forced and cannot, that is an error. */
  public static boolean isSimdAvailable() {
    return MAY_USE_SIMD && SimdSupport.AVAILABLE;
  }
}
