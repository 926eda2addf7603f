package io.lariat.bench;

import io.lariat.kernel.Backend;
import io.lariat.matrix.LinearOperator;
import io.lariat.prox.L21Norm;
import io.lariat.prox.Operators;
import io.lariat.prox.SquaredL2Norm;
import io.lariat.solver.Composite;
import io.lariat.solver.IterateListener;
import io.lariat.solver.Solution;
import io.lariat.solver.Splitting;
import io.lariat.solver.TotalVariation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Times how soon total variation reaches a peer's objective, from the image to the result. */
public final class Denoise {
  private static final double WARM_UP_SECONDS = 3;
  private static final double TIMED_SECONDS = 1;

  private Denoise() {}

  /**
   * {@code FOLDER SIDE LAMBDA OBJECTIVE}. It reads the doubles of "noisy", and for each method
   * writes its result and prints its name and median seconds.
   */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    int side = Integer.parseInt(args[1]);
    double lambda = Double.parseDouble(args[2]);
    double target = Double.parseDouble(args[3]);
    double[] noisy = new double[side * side];
    ByteBuffer.wrap(Files.readAllBytes(folder.resolve("noisy")))
        .order(ByteOrder.nativeOrder())
        .asDoubleBuffer()
        .get(noisy);
    IterateListener untilTarget = (_, objective, _) -> objective > target;

    TotalVariation fused = TotalVariation.isotropic(lambda);
    int steps = fused.listener(untilTarget).denoise(noisy, side, side).convergence().iterations();
    TotalVariation limited = fused.maxIterations(steps);
    time(folder, "fused", () -> limited.denoise(noisy, side, side));

    Composite problem =
        Composite.ofDimension(noisy.length)
            .plus(Operators.translate(new SquaredL2Norm(0.5), noisy))
            .plus(L21Norm.strided(lambda, 2), LinearOperator.differences(side, side));
    Splitting general = Splitting.primalDual();
    int iterations = general.listener(untilTarget).minimize(problem).convergence().iterations();
    time(folder, "general", () -> general.maxIterations(iterations).minimize(problem));
  }

  private static void time(Path folder, String name, Supplier<Solution> run) throws IOException {
    Backend.warmUp(() -> Objects.requireNonNull(run.get()));
    calls(run, WARM_UP_SECONDS);
    double[] seconds = calls(run, TIMED_SECONDS);
    double[] x = run.get().x();
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * x.length).order(ByteOrder.nativeOrder());
    bytes.asDoubleBuffer().put(x);
    Files.write(folder.resolve(name), bytes.array());
    System.out.println(name + " " + seconds[seconds.length / 2]);
  }

  /** The sorted times of the calls that fill some seconds. */
  private static double[] calls(Supplier<Solution> run, double seconds) {
    DoubleStream.Builder times = DoubleStream.builder();
    for (double spent = 0; spent < seconds; ) {
      long start = System.nanoTime();
      Objects.requireNonNull(run.get());
      double taken = (System.nanoTime() - start) / 1e9;
      times.add(taken);
      spent += taken;
    }
    return times.build().sorted().toArray();
  }
}
