package io.lariat.blas;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.invoke.MethodHandle;

/** The BLAS routines that Lariat uses. An output must not overlap an input. */
public final class Blas {
  private static final int COLUMN_MAJOR = 102;
  private static final int PLAIN = 111;
  private static final int TRANSPOSED = 112;
  private static final int UPPER = 121;

  // Linking a routine takes tens of milliseconds, so each has a class that links it on first use.
  private static final class Dgemv {
    static final MethodHandle CALL =
        OpenBlas.function(
            "cblas_dgemv",
            JAVA_INT,
            JAVA_INT,
            JAVA_INT,
            JAVA_INT,
            JAVA_DOUBLE,
            ADDRESS,
            JAVA_INT,
            ADDRESS,
            JAVA_INT,
            JAVA_DOUBLE,
            ADDRESS,
            JAVA_INT);
  }

  private static final class Dsyrk {
    static final MethodHandle CALL =
        OpenBlas.function(
            "cblas_dsyrk",
            JAVA_INT,
            JAVA_INT,
            JAVA_INT,
            JAVA_INT,
            JAVA_INT,
            JAVA_DOUBLE,
            ADDRESS,
            JAVA_INT,
            JAVA_DOUBLE,
            ADDRESS,
            JAVA_INT);
  }

  private static final class Dgemm {
    static final MethodHandle CALL =
        OpenBlas.function(
            "cblas_dgemm",
            JAVA_INT,
            JAVA_INT,
            JAVA_INT,
            JAVA_INT,
            JAVA_INT,
            JAVA_INT,
            JAVA_DOUBLE,
            ADDRESS,
            JAVA_INT,
            ADDRESS,
            JAVA_INT,
            JAVA_DOUBLE,
            ADDRESS,
            JAVA_INT);
  }

  private Blas() {}

  /** {@code dgemv}: y = Ax, or Aᵀx if {@code transposed}, for single columns x and y. */
  public static void gemv(NativeMatrix a, boolean transposed, NativeMatrix x, NativeMatrix y) {
    requireInner(transposed ? a.rows() : a.columns(), x.rows());
    y.requireOutput(transposed ? a.columns() : a.rows(), 1);
    OpenBlas.enter();
    try {
      Dgemv.CALL.invokeExact(
          COLUMN_MAJOR,
          flag(transposed),
          a.rows(),
          a.columns(),
          1.0,
          a.data(),
          a.stride(),
          x.data(),
          1,
          0.0,
          y.data(),
          1);
    } catch (Throwable thrown) {
      throw OpenBlas.unchecked(thrown);
    } finally {
      OpenBlas.leave();
    }
  }

  /**
   * {@code dsyrk}: C = AᵀA + keep · C, or with AAᵀ if not {@code transposed}, in C's upper
   * triangle.
   */
  public static void syrk(NativeMatrix a, boolean transposed, double keep, NativeMatrix c) {
    int size = transposed ? a.columns() : a.rows();
    int inner = transposed ? a.rows() : a.columns();
    c.requireOutput(size, size);
    OpenBlas.enter();
    try {
      Dsyrk.CALL.invokeExact(
          COLUMN_MAJOR,
          UPPER,
          flag(transposed),
          size,
          inner,
          1.0,
          a.data(),
          a.stride(),
          keep,
          c.data(),
          c.stride());
    } catch (Throwable thrown) {
      throw OpenBlas.unchecked(thrown);
    } finally {
      OpenBlas.leave();
    }
  }

  /** {@code dgemm}: C = AB + keep · C, with either factor transposed first if asked. */
  public static void gemm(
      NativeMatrix a,
      boolean transposeA,
      NativeMatrix b,
      boolean transposeB,
      double keep,
      NativeMatrix c) {
    int inner = transposeA ? a.rows() : a.columns();
    requireInner(inner, transposeB ? b.columns() : b.rows());
    c.requireOutput(transposeA ? a.columns() : a.rows(), transposeB ? b.rows() : b.columns());
    OpenBlas.enter();
    try {
      Dgemm.CALL.invokeExact(
          COLUMN_MAJOR,
          flag(transposeA),
          flag(transposeB),
          c.rows(),
          c.columns(),
          inner,
          1.0,
          a.data(),
          a.stride(),
          b.data(),
          b.stride(),
          keep,
          c.data(),
          c.stride());
    } catch (Throwable thrown) {
      throw OpenBlas.unchecked(thrown);
    } finally {
      OpenBlas.leave();
    }
  }

  private static int flag(boolean transposed) {
    return transposed ? TRANSPOSED : PLAIN;
  }

  private static void requireInner(int left, int right) {
    if (left != right) {
      throw new IllegalArgumentException("inner dimensions differ: " + left + " and " + right);
    }
  }
}
