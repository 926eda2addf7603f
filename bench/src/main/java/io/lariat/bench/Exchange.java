package io.lariat.bench;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import io.lariat.formats.DataReader;
import io.lariat.kernel.Backend;
import io.lariat.loss.Family;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.SparseMatrix;
import io.lariat.model.ModelPath;
import io.lariat.model.PrecisionMatrix;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Passes workloads and answers to and from the peers, as raw doubles in a folder. */
public final class Exchange {
  private Exchange() {}

  /**
   * {@code DIR fit}, {@code DIR export NAME}, or {@code DIR export FILE FAMILY --target|--y VALUE}.
   */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    if (args[1].equals("fit")) {
      fit(folder);
    } else if (args.length == 3) {
      export(Workload.of(args[2]), folder);
    } else {
      DataReader reader =
          args[4].equals("--y")
              ? DataReader.create().responseFile(Path.of(args[5]))
              : DataReader.create().target(args[5]);
      export(
          Workload.read(Family.valueOf(args[3].toUpperCase(Locale.ROOT)), reader, Path.of(args[2])),
          folder);
    }
  }

  static void export(Workload w, Path folder) throws IOException {
    int n = w.x().rows();
    int p = w.x().columns();
    Specification model = w.specification();
    Files.writeString(
        folder.resolve("shape"),
        String.join(
                " ", w.task(), model.family(), "" + n, "" + p, "" + model.alpha(), model.penalty())
            + "\n");
    write(folder.resolve("y"), Stream.of(w.y()));
    write(folder.resolve("lambda"), Stream.of(w.grid()));
    if (w.x() instanceof SparseMatrix x) {
      write(
          folder.resolve("starts"),
          Stream.of(IntStream.rangeClosed(0, p).mapToDouble(x::start).toArray()));
      write(
          folder.resolve("rows"),
          Stream.of(IntStream.of(x.rowIndices().toArray(JAVA_INT)).asDoubleStream().toArray()));
      write(folder.resolve("x"), Stream.of(x.values().toArray(JAVA_DOUBLE)));
    } else {
      write(
          folder.resolve("x"),
          IntStream.range(0, p)
              .mapToObj(j -> IntStream.range(0, n).mapToDouble(i -> w.x().get(i, j)).toArray()));
    }
  }

  static Workload load(Path folder) throws IOException {
    String[] shape = Files.readString(folder.resolve("shape")).strip().split(" ", -1);
    int n = Integer.parseInt(shape[2]);
    Matrix x;
    if (Files.exists(folder.resolve("starts"))) {
      x =
          SparseMatrix.copyOfColumns(
              n,
              integers(folder.resolve("starts")),
              integers(folder.resolve("rows")),
              read(folder.resolve("x")));
    } else {
      DenseMatrix dense =
          DenseMatrix.zeros(n, Integer.parseInt(shape[3]), DenseMatrix.Precision.FLOAT64);
      try (var file = FileChannel.open(folder.resolve("x"))) {
        for (int j = 0; j < dense.columns(); j++) {
          ByteBuffer column = dense.segment().asSlice(dense.offset(0, j), 8L * n).asByteBuffer();
          while (column.hasRemaining() && file.read(column) >= 0) {
            // A read may be short.
          }
        }
      }
      x = dense;
    }
    return new Workload(
        shape[0],
        new Specification(
            shape[1], Double.parseDouble(shape[4]), shape[5], integers(folder.resolve("groups"))),
        x,
        read(folder.resolve("y")),
        read(folder.resolve("lambda")));
  }

  /** Times this JVM's first fit, writes its answer, and prints the time and the backend. */
  private static void fit(Path folder) throws IOException {
    Workload w = load(folder);
    long start = System.nanoTime();
    Object result = w.run(Runtime.getRuntime().availableProcessors());
    System.out.println((System.nanoTime() - start) / 1e9);
    System.out.println(PeakMemory.megabytes());
    System.out.println(
        Backend.vectorBits() + "-bit vectors, " + Backend.openBlas().orElse("no OpenBLAS"));
    write(
        folder.resolve("lariat"),
        result instanceof PrecisionMatrix theta
            ? Stream.of(theta.toArray())
            : rows((ModelPath<?>) result));
  }

  private static Stream<double[]> rows(ModelPath<?> path) {
    return path.models().stream()
        .flatMap(model -> model.predictors().stream())
        .flatMap(model -> Stream.of(new double[] {model.intercept()}, model.coefficients()));
  }

  private static void write(Path file, Stream<double[]> pieces) throws IOException {
    try (var out = new BufferedOutputStream(Files.newOutputStream(file))) {
      for (Iterator<double[]> each = pieces.iterator(); each.hasNext(); ) {
        out.write(MemorySegment.ofArray(each.next()).toArray(JAVA_BYTE));
      }
    }
  }

  /** A file that is missing has no numbers. */
  private static double[] read(Path file) throws IOException {
    return !Files.exists(file)
        ? new double[0]
        : MemorySegment.ofArray(Files.readAllBytes(file)).toArray(JAVA_DOUBLE_UNALIGNED);
  }

  private static int[] integers(Path file) throws IOException {
    return Arrays.stream(read(file)).mapToInt(value -> (int) value).toArray();
  }
}
