package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.Lanes.LANES;
import static io.lariat.kernel.internal.Lanes.SPECIES;
import static io.lariat.kernel.internal.Lanes.fma;
import static io.lariat.kernel.internal.Lanes.load;
import static io.lariat.kernel.internal.Lanes.splat;
import static io.lariat.kernel.internal.Lanes.total;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;

/** {@link ColumnKernels} for contiguous doubles. */
final class SimdColumns implements ColumnKernels {
  private static final ScalarColumns TAIL = new ScalarColumns(false, Double.BYTES);
  private static final ByteOrder ORDER = ByteOrder.nativeOrder();

  private static DoubleVector entries(MemorySegment x, long column, int row) {
    return DoubleVector.fromMemorySegment(SPECIES, x, column + 8L * row, ORDER);
  }

  @Override
  public void dot4(
      MemorySegment x,
      long[] columns,
      double[] centres,
      int first,
      double[] v,
      int from,
      int to,
      double[] out) {
    long x0 = columns[first];
    long x1 = columns[first + 1];
    long x2 = columns[first + 2];
    long x3 = columns[first + 3];
    DoubleVector c0 = splat(centres[first]);
    DoubleVector c1 = splat(centres[first + 1]);
    DoubleVector c2 = splat(centres[first + 2]);
    DoubleVector c3 = splat(centres[first + 3]);
    DoubleVector s0 = splat(0);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    int end = to - (to - from) % LANES;
    for (int i = from; i < end; i += LANES) {
      DoubleVector u = load(v, i);
      s0 = fma(entries(x, x0, i).sub(c0), u, s0);
      s1 = fma(entries(x, x1, i).sub(c1), u, s1);
      s2 = fma(entries(x, x2, i).sub(c2), u, s2);
      s3 = fma(entries(x, x3, i).sub(c3), u, s3);
    }
    out[first] += total(s0);
    out[first + 1] += total(s1);
    out[first + 2] += total(s2);
    out[first + 3] += total(s3);
    TAIL.dot4(x, columns, centres, first, v, end, to, out);
  }

  @Override
  public void axpy4(
      MemorySegment x,
      long[] columns,
      double[] centres,
      int first,
      double[] a,
      double[] y,
      int from,
      int to) {
    long x0 = columns[first];
    long x1 = columns[first + 1];
    long x2 = columns[first + 2];
    long x3 = columns[first + 3];
    DoubleVector c0 = splat(centres[first]);
    DoubleVector c1 = splat(centres[first + 1]);
    DoubleVector c2 = splat(centres[first + 2]);
    DoubleVector c3 = splat(centres[first + 3]);
    DoubleVector a0 = splat(a[first]);
    DoubleVector a1 = splat(a[first + 1]);
    DoubleVector a2 = splat(a[first + 2]);
    DoubleVector a3 = splat(a[first + 3]);
    int end = to - (to - from) % LANES;
    for (int i = from; i < end; i += LANES) {
      DoubleVector sum = fma(entries(x, x0, i).sub(c0), a0, load(y, i));
      sum = fma(entries(x, x1, i).sub(c1), a1, sum);
      sum = fma(entries(x, x2, i).sub(c2), a2, sum);
      fma(entries(x, x3, i).sub(c3), a3, sum).intoArray(y, i);
    }
    TAIL.axpy4(x, columns, centres, first, a, y, end, to);
  }

  @Override
  public void read(MemorySegment x, long column, double centre, int from, int to, double[] out) {
    int end = to - (to - from) % LANES;
    for (int i = from; i < end; i += LANES) {
      entries(x, column, i).sub(centre).intoArray(out, i - from);
    }
    for (int i = end; i < to; i++) {
      out[i - from] = x.get(JAVA_DOUBLE_UNALIGNED, column + 8L * i) - centre;
    }
  }

  @Override
  public void pack(
      MemorySegment x,
      long column,
      double centre,
      double[] scales,
      int from,
      int to,
      MemorySegment panel,
      long at) {
    int end = to - (to - from) % LANES;
    long origin = at - 8L * from;
    for (int i = from; i < end; i += LANES) {
      entries(x, column, i)
          .sub(centre)
          .mul(load(scales, i))
          .intoMemorySegment(panel, origin + 8L * i, ORDER);
    }
    TAIL.pack(x, column, centre, scales, end, to, panel, origin + 8L * end);
  }
}
