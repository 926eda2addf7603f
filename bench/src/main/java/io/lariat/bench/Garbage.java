package io.lariat.bench;

import com.sun.management.ThreadMXBean;
import io.lariat.kernel.Backend;
import io.lariat.kernel.SegmentKernels;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Products;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.management.ManagementFactory;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Runs every product and segment kernel in one warm JVM, on native memory and then on a mapped
 * file, and prints what a call takes and allocates. It exits 1 if any allocates.
 */
public final class Garbage {
  /** Enough entries for the widest kernels. */
  private static final int ROWS = 340_000;

  private static final int COLUMNS = 100;
  private static final int VECTORS = 8;
  private static final long SHORT_BYTES = 80_000;
  private static final long NANOS = 500_000_000;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private int allocating;

  private Garbage() {}

  public static void main(String[] args) throws IOException {
    Backend.warmUp();
    var garbage = new Garbage();
    long bytes = (long) Double.BYTES * ROWS * COLUMNS;
    try (var arena = Arena.ofShared();
        var file =
            FileChannel.open(
                Files.createTempFile("lariat", ".bin"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
      garbage.measure("native", arena.allocate(bytes, 64));
      garbage.measure("mapped", file.map(FileChannel.MapMode.READ_WRITE, 0, bytes, arena));
    }
    System.out.println(garbage.allocating + " allocate");
    System.exit(Math.min(garbage.allocating, 1));
  }

  private void measure(String memory, MemorySegment data) {
    // These bytes are an ordinary number as a float and as a double.
    data.fill((byte) 0x3f);
    for (DenseMatrix.Order order : DenseMatrix.Order.values()) {
      for (DenseMatrix.Precision precision : DenseMatrix.Precision.values()) {
        products(
            memory + " " + order + " " + precision + " ",
            Products.of(DenseMatrix.wrap(data, ROWS, COLUMNS, order, precision), 1));
      }
    }
    MemorySegment x = data.asSlice(0, SHORT_BYTES);
    MemorySegment y = data.asSlice(SHORT_BYTES, SHORT_BYTES);
    MemorySegment z = data.asSlice(2 * SHORT_BYTES, SHORT_BYTES);
    time(memory + " dot", () -> SegmentKernels.dot(x, y));
    time(memory + " axpy", () -> SegmentKernels.axpy(1e-9, x, y));
    time(memory + " l1Norm", () -> SegmentKernels.l1Norm(x));
    time(memory + " maxNorm", () -> SegmentKernels.maxNorm(x));
    time(memory + " softThreshold", () -> SegmentKernels.softThreshold(x, 1e-9, y));
    time(memory + " momentum", () -> SegmentKernels.momentum(x, 0.5, y));
    time(memory + " proximalStep", () -> SegmentKernels.proximalStep(y, z, x, 1e-9, 0, 0.5));
  }

  private void products(String name, Products products) {
    double[][] betas = new double[VECTORS][];
    Arrays.setAll(betas, _ -> new Generator().normals(COLUMNS));
    double[][] etas = new double[VECTORS][ROWS];
    double[][] sums = new double[VECTORS][COLUMNS];
    int[] some = IntStream.range(0, 7).map(j -> 13 * j).toArray();
    time(name + "times", () -> products.times(betas[0], etas[0]));
    time(name + "transposeTimes", () -> products.transposeTimes(etas[0], sums[0]));
    time(name + "times, several", () -> products.times(betas, etas));
    time(name + "transposeTimes, several", () -> products.transposeTimes(etas, sums));
    time(name + "times, some columns", () -> products.times(some, some.length, betas[0], etas[0]));
    time(
        name + "transposeTimes, some columns",
        () -> products.transposeTimes(some, some.length, etas[0], sums[0]));
  }

  /** The least of each measure over some calls. */
  private void time(String name, Runnable call) {
    long nanos = Long.MAX_VALUE;
    long bytes = Long.MAX_VALUE;
    for (long end = System.nanoTime() + NANOS;
        System.nanoTime() < end + (bytes > 0 ? 4 * NANOS : 0); ) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      long start = System.nanoTime();
      call.run();
      nanos = Math.min(nanos, System.nanoTime() - start);
      bytes = Math.min(bytes, THREADS.getCurrentThreadAllocatedBytes() - before);
    }
    allocating += bytes > 0 ? 1 : 0;
    System.out.printf(Locale.ROOT, "%-54s %10.4f ms %10d bytes%n", name, nanos / 1e6, bytes);
  }
}
