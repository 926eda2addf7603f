package io.lariat.kernel.internal;

import java.util.Optional;

/** The kernels in use, chosen once so that the JIT sees constants. */
public final class Dispatch {
  public static final boolean SIMD = Switch.decide("lariat.simd", Dispatch::obstacle);
  public static final boolean AVX_512 = vectorBits() >= 512;
  public static final VectorKernels VECTORS = SIMD ? new SimdVectors() : new ScalarVectors();
  public static final LossKernels LOSSES = SIMD ? new SimdLosses() : new ScalarLosses();
  public static final UpdateKernels UPDATES = SIMD ? new SimdUpdates() : new ScalarUpdates();

  static {
    // OpenBLAS loads only when a problem needs it, but a forced one must fail at once.
    if (Switch.read("lariat.blas") == Switch.ON) {
      BlasSupport.requireBlas();
    }
  }

  private Dispatch() {}

  /** The kernels for columns of floats or doubles whose entries lie {@code step} bytes apart. */
  public static ColumnKernels columns(boolean floats, long step) {
    if (SIMD && step == (floats ? Float.BYTES : Double.BYTES)) {
      return floats ? new SimdFloatColumns() : new SimdColumns();
    }
    return new ScalarColumns(floats, step);
  }

  /** The kernels for rows of this many floats or doubles. */
  public static RowKernels rows(boolean floats, int columns) {
    int bytes = floats ? Float.BYTES : Double.BYTES;
    var single = new RowByRow(columns(floats, bytes), columns, bytes);
    if (SIMD && columns >= Lanes.LANES) {
      return floats ? new SimdFloatRows(columns, single) : new SimdRows(columns, single);
    }
    return single;
  }

  /** The width of a vector, or 64 for scalar code. */
  public static int vectorBits() {
    return (SIMD ? Lanes.LANES : 1) * Double.SIZE;
  }

  private static Optional<String> obstacle() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return Optional.of(
          "the Vector API is absent; pass --add-modules=jdk.incubator.vector to java");
    }
    if (System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted).*")) {
      return Optional.of(
          "the Vector API needs the C2 compiler; drop -Xint and -XX:TieredStopAtLevel");
    }
    return Lanes.LANES < 2 || !Lanes.hasFma()
        ? Optional.of("this processor has no vector FMA instruction")
        : Optional.empty();
  }
}
