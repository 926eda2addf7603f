package io.lariat.model;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.linalg.SquareMatrices;
import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.matrix.internal.moments.WeightedRows;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.matrix.internal.storage.Columns;
import io.lariat.model.internal.settings.Settings;
import io.lariat.prox.L1Norm;
import io.lariat.prox.LogDeterminant;
import io.lariat.solver.graph.Admm;
import io.lariat.solver.graph.BlockDescent;
import io.lariat.solver.graph.Components;
import io.lariat.solver.graph.GraphProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates a sparse precision matrix: minimises −log det Θ + tr(SΘ) + λ Σ_{i≠j} |Θᵢⱼ|. It is
 * immutable: each setting returns a new one.
 */
public final class GraphicalLasso {
  /** What the settings are, besides the method. */
  private record Options(
      boolean standardize,
      boolean penalizeDiagonal,
      double tolerance,
      int maxIterations,
      int threads,
      Executor executor) {}

  private final Options settings;
  private final boolean admm;

  private GraphicalLasso(Options settings, boolean admm) {
    this.settings = settings;
    this.admm = admm;
  }

  /** By block coordinate descent: the fast method. */
  public static GraphicalLasso blockDescent() {
    return new GraphicalLasso(
        new Options(true, false, 1e-6, 2000, Workers.defaultThreads(), Workers.COMMON_POOL), false);
  }

  /** By ADMM on {@link LogDeterminant} and {@link L1Norm}. */
  public static GraphicalLasso admm() {
    return new GraphicalLasso(
        new Options(true, false, 1e-6, 20_000, Workers.defaultThreads(), Workers.COMMON_POOL),
        true);
  }

  /** Whether the diagonal is penalised too. By default it is not. */
  public GraphicalLasso penalizeDiagonal(boolean penalize) {
    return with(
        s ->
            new Options(
                s.standardize, penalize, s.tolerance, s.maxIterations, s.threads, s.executor));
  }

  /**
   * Whether S, from data, is the correlation matrix (the default) or the covariance with divisor n.
   */
  public GraphicalLasso standardize(boolean standardize) {
    return with(
        s ->
            new Options(
                standardize,
                s.penalizeDiagonal,
                s.tolerance,
                s.maxIterations,
                s.threads,
                s.executor));
  }

  /** Stops at a duality gap of this times the number of variables. The default is 10⁻⁶. */
  public GraphicalLasso tolerance(double tolerance) {
    Require.positive("the tolerance", tolerance);
    return with(
        s ->
            new Options(
                s.standardize,
                s.penalizeDiagonal,
                tolerance,
                s.maxIterations,
                s.threads,
                s.executor));
  }

  /** With another limit on the iterations for each λ. */
  public GraphicalLasso maxIterations(int limit) {
    Require.positive("maxIterations", limit);
    return with(
        s ->
            new Options(
                s.standardize, s.penalizeDiagonal, s.tolerance, limit, s.threads, s.executor));
  }

  /** On at most this many threads. The default is every processor. */
  public GraphicalLasso threads(int threads) {
    Require.positive("threads", threads);
    return with(
        s ->
            new Options(
                s.standardize,
                s.penalizeDiagonal,
                s.tolerance,
                s.maxIterations,
                threads,
                s.executor));
  }

  /** With helpers from this executor, in place of the common pool. */
  public GraphicalLasso executor(Executor executor) {
    Objects.requireNonNull(executor);
    return with(
        s ->
            new Options(
                s.standardize,
                s.penalizeDiagonal,
                s.tolerance,
                s.maxIterations,
                s.threads,
                executor));
  }

  private GraphicalLasso with(UnaryOperator<Options> change) {
    return new GraphicalLasso(change.apply(settings), admm);
  }

  /** Fits the columns of x. */
  public PrecisionMatrix fit(Matrix x, double lambda) {
    return fitPath(x, lambda).getFirst();
  }

  /** Fits a symmetric covariance matrix, which may be singular. */
  public PrecisionMatrix fit(double[][] covariance, double lambda) {
    return fitPath(covariance, lambda).getFirst();
  }

  /** Fits the columns of x at each λ, and returns the results largest λ first. */
  public List<PrecisionMatrix> fitPath(Matrix x, double... lambdas) {
    int p = x.columns();
    requireRoom(p, lambdas.length);
    Workers workers = Columns.of(x).workers(settings.threads, settings.executor);
    Optional<Moments> summary =
        Cancellation.interruptibly(
            () ->
                Moments.of(
                    new WeightedRows(x, new double[1][x.rows()], null, null, new double[0][]),
                    workers));
    double[] variances =
        summary
            .map(moments -> IntStream.range(0, p).mapToDouble(moments::variance).toArray())
            .orElseGet(() -> variances(x, workers));
    double[] factors = new double[p];
    for (int j = 0; j < p; j++) {
      if (variances[j] == 0 && (settings.standardize || !settings.penalizeDiagonal)) {
        throw new IllegalArgumentException(
            "column " + j + " (counting from 0) is constant, so it has no finite precision");
      }
      factors[j] = settings.standardize ? 1 / Math.sqrt(variances[j]) : 1;
    }
    double[][] s = new double[p][p];
    for (int j = 0; j < p; j++) {
      if (summary.isPresent()) {
        Moments moments = summary.get();
        VECTORS.multiply(factors[j] / moments.weight(), moments.products()[j], factors, s[j], 0, p);
      } else {
        s[j][j] = factors[j] * variances[j] * factors[j];
      }
    }
    List<PrecisionMatrix> path = fitPath(s, lambdas);
    return summary.isPresent()
        ? path
        : path.stream().map(diagonal -> diagonal.standingInFor(diagonal.lambda())).toList();
  }

  private static double[] variances(Matrix x, Workers workers) {
    double[] weights = new double[x.rows()];
    Arrays.fill(weights, 1.0 / x.rows());
    return Arrays.stream(ColumnStatistics.of(x, weights, workers).deviations())
        .map(deviation -> deviation * deviation)
        .toArray();
  }

  /**
   * Fits a covariance matrix at each λ, each from the last, and returns them largest λ first. After
   * an interrupt the rest repeat the last estimate, as {@code CANCELLED} and with an infinite gap.
   */
  public List<PrecisionMatrix> fitPath(double[][] covariance, double... lambdas) {
    requireRoom(covariance.length, lambdas.length);
    double[][] s = SquareMatrices.symmetricCopy("the covariance matrix", covariance);
    var path = new ArrayList<PrecisionMatrix>();
    GraphProblem.Estimate last = null;
    for (double lambda : Settings.falling(lambdas)) {
      if (!path.isEmpty() && Thread.currentThread().isInterrupted()) {
        path.add(path.getLast().standingInFor(lambda));
        continue;
      }
      // Θ's diagonal is positive, so penalising it is adding λ to S's.
      var problem =
          new GraphProblem(
              settings.penalizeDiagonal ? SquareMatrices.shifted(1, s, lambda) : s,
              lambda,
              settings.tolerance,
              settings.maxIterations);
      for (int j = 0; j < s.length; j++) {
        if (!(problem.s()[j][j] > 0)) {
          throw new IllegalArgumentException(
              "there is no solution: variable " + j + " (counting from 0) has variance " + s[j][j]);
        }
      }
      GraphProblem.Estimate start = last;
      double larger = path.isEmpty() ? 0 : path.getLast().lambda();
      last =
          Cancellation.interruptibly(() -> solve(problem, start, larger))
              .orElseGet(problem::cancelled);
      path.add(new PrecisionMatrix(lambda, last.precision(), last.convergence()));
    }
    return List.copyOf(path);
  }

  private GraphProblem.Estimate solve(
      GraphProblem problem, GraphProblem.@Nullable Estimate last, double lastLambda) {
    return Components.solve(
        problem,
        (part, members) -> {
          var descent =
              new BlockDescent(part); // For ADMM too: it refuses a problem with no solution.
          if (admm) {
            return Admm.solve(part);
          }
          if (last != null && lastLambda > 0) {
            descent.startFrom(
                Components.block(last.precision(), members),
                Components.block(last.covariance(), members),
                lastLambda);
          }
          return descent.solve();
        });
  }

  private static void requireRoom(int p, int results) {
    Memory.require("the graphical lasso on " + p + " variables", 8.0 * p * p * (10 + results));
  }
}
