package io.lariat.bench;

import io.lariat.loss.LeastSquares;
import io.lariat.loss.SmoothFunction;
import io.lariat.matrix.LinearOperator;
import io.lariat.prox.CappedSimplex;
import io.lariat.prox.L1Ball;
import io.lariat.prox.L1Norm;
import io.lariat.prox.L21Norm;
import io.lariat.prox.Operators;
import io.lariat.prox.SquaredL2Norm;
import io.lariat.solver.Composite;
import io.lariat.solver.Solution;
import io.lariat.solver.Splitting;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Runs of each splitting method, of a fixed length. With {@code -prof gc}, equal bytes at both
 * lengths show that an iteration allocates nothing.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 12, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsPrepend = "-Dlariat.simd=on")
public class SplittingBenchmark {
  private static final int SIDE = 12;
  private static final int P = SIDE * SIDE;

  @Param({"1000", "3000"})
  public int iterations;

  private final double[] image = new Generator().normals(P);
  private final SmoothFunction misfit =
      LeastSquares.of(LinearOperator.convolution(P, new double[] {1, 2, 1}), image);
  private final Composite pair =
      Composite.ofDimension(P)
          .plus(new L1Ball(5))
          .plus(Operators.translate(new SquaredL2Norm(1), image));
  private final Composite triple =
      Composite.of(misfit).plus(new L1Norm(1e-3)).plus(new CappedSimplex(-1, 1, 0));
  private final Composite mapped =
      triple.plus(L21Norm.strided(1e-3, 2), LinearOperator.differences(SIDE, SIDE));

  @Benchmark
  public Solution douglasRachford() {
    return run(Splitting.douglasRachford(), pair);
  }

  @Benchmark
  public Solution davisYin() {
    return run(Splitting.davisYin(), triple);
  }

  @Benchmark
  public Solution primalDual() {
    return run(Splitting.primalDual(), mapped);
  }

  @Benchmark
  public Solution admm() {
    return run(Splitting.admm(), mapped);
  }

  @Benchmark
  public Solution admmByConjugateGradients() {
    return run(Splitting.admm(), pair);
  }

  private Solution run(Splitting method, Composite problem) {
    return method.tolerance(0).maxIterations(iterations).minimize(problem);
  }
}
