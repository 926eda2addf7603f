package io.lariat.model.internal.fitting;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.dense.RowSpace;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.matrix.internal.storage.Columns;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.model.internal.outcome.Standardization;
import io.lariat.model.internal.settings.Settings;
import io.lariat.model.internal.source.InMemory;
import io.lariat.prox.internal.Blocks;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import io.lariat.solver.path.PathPoint;
import io.lariat.solver.path.PathSolver;
import io.lariat.solver.path.datafit.StandardRows;
import io.lariat.solver.path.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A ridge path on more columns than rows, solved in the n dimensions that its solutions span. The
 * rounding of that change is added to each gap, as docs/theory.md derives.
 */
final class WideRidge<M extends Model> {
  /** Narrower data gains too little to repay the change. */
  private static final double LEAST_WIDTH = 1.5;

  /** The share of the tolerance that is kept for that rounding. */
  private static final double MARGIN = 0.1;

  /** This many models share a pass over the columns. */
  private static final int BATCH = 16;

  private final Settings settings;
  private final Training<M> training;
  private final InMemory rows;
  private final Standardization units;
  private final DenseMatrix x;

  /** The penalised slots, rising. */
  private final int[] slots;

  /** By feature: the root of its factor. */
  private final double[] roots;

  private WideRidge(
      Settings settings, Training<M> training, InMemory rows, DenseMatrix x, Blocks blocks) {
    this.settings = settings;
    this.training = training;
    this.rows = rows;
    this.x = x;
    units = training.units;
    roots = new double[units.features()];
    for (int block = 0; block < blocks.count(); block++) {
      for (int m = blocks.starts()[block]; m < blocks.starts()[block + 1]; m++) {
        roots[blocks.members()[m] - 1] = Math.sqrt(blocks.factors()[block]);
      }
    }
    slots = Arrays.stream(blocks.members()).sorted().toArray();
  }

  /** The route, if every feature has a plain ridge penalty and they far outnumber the rows. */
  static <M extends Model> Optional<WideRidge<M>> of(Settings settings, Training<M> training) {
    InMemory rows = training.source.inMemory().orElse(null);
    DenseMatrix x = rows == null ? null : Columns.of(rows.x()).strided().orElse(null);
    if (settings.alpha > 0
        || settings.stopsEarly
        || rows == null
        || x == null
        || settings.maxFeatures < x.columns()
        || training.outcome.predictors() > 1
        || training.outcome.ignoresShift()
        || !training.outcome.regularity().isNonNegative()
        || !Tuning.gramFits(x.rows())
        || !settings.isUnbounded()
        || (settings.lambdas != null && settings.lambdas[settings.lambdas.length - 1] == 0)) {
      return Optional.empty();
    }
    Blocks blocks = training.units.blocks(settings, false);
    return blocks.members().length
                >= Math.max(LEAST_WIDTH * training.units.summary().rows(), Tuning.FEW_COLUMNS)
            && Arrays.stream(blocks.factors()).allMatch(factor -> factor > 0)
        ? Optional.of(new WideRidge<>(settings, training, rows, x, blocks))
        : Optional.empty();
  }

  /** The path, unless λ is so small that the change loses digits that the tolerance needs. */
  Optional<ModelPath<M>> fit(IntPredicate proceed) {
    Scaling scaling = units.scaling();
    double[] scales = new double[roots.length];
    Arrays.setAll(scales, j -> scaling.scales()[j] * roots[j]);
    double[] weights = rows.weights();
    int[] counted = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    var scaled = new Scaling(scaling.centres(), scales, scaling.deviations());
    double[] lambdas = grid();
    Optional<RowSpace> made =
        Cancellation.attempt(() -> new RowSpace(x, scaled, slots, counted, rows.workers()));
    if (made.isEmpty()) {
      return Optional.empty();
    }
    try (RowSpace space = made.get();
        PathSolver solver = Cancellation.attempt(() -> solver(space.matrix())).orElse(null)) {
      if (solver == null) {
        return Optional.empty();
      }
      List<PathPoint> points = solver.solve(lambdas, proceed, (_, point) -> point);
      var models = new ArrayList<M>();
      double[][] coefficients = {{}};
      for (int first = 0; first < lambdas.length; first += BATCH) {
        List<PathPoint> batch = points.subList(first, Math.min(first + BATCH, lambdas.length));
        double[][] rowWeights =
            batch.stream()
                .map(point -> space.rowWeights(theta(point, counted.length)))
                .toArray(double[][]::new);
        boolean repeats =
            first > 0 && points.get(first - 1).convergence().status() == Status.CANCELLED;
        double[] last = coefficients[coefficients.length - 1];
        coefficients =
            repeats
                ? Collections.nCopies(batch.size(), last).toArray(double[][]::new)
                : space.coefficients(rowWeights);
        for (int k = 0; k < batch.size(); k++) {
          double lambda = lambdas[first + k];
          Convergence c = batch.get(k).convergence();
          double ridge = lambda * units.elasticNet(settings).ridge();
          double size = batch.get(k).dualSize() + ridge * Kernels.l1Norm(rowWeights[k]);
          double rounding = space.error() * size * size / (2 * ridge);
          if (!(rounding
                  <= MARGIN
                      * settings.tolerance
                      * Math.min(solver.nullObjective(), 100 * c.objective()))
              && c.status() != Status.CANCELLED) {
            return Optional.empty();
          }
          var convergence =
              new Convergence(
                  c.status(),
                  c.iterations(),
                  c.objective(),
                  c.gap() + rounding,
                  c.gradientMappingNorm());
          models.add(
              training.described(
                  settings,
                  lambda,
                  expanded(batch.get(k), coefficients[k]).with(convergence),
                  solver));
        }
      }
      return Optional.of(new ModelPath<>(models, solver.nullObjective()));
    }
  }

  /**
   * The default grid is that of the least α that sets one, whose screening finds it in one pass.
   */
  private double[] grid() {
    if (settings.lambdas != null) {
      return settings.lambdas;
    }
    try (PathSolver solver =
        training.solver(settings.with(s -> s.alpha = PathSolver.LEAST_THRESHOLD))) {
      return settings.grid(solver.lambdaMax(), true);
    }
  }

  private PathSolver solver(DenseMatrix reduced) {
    int n = reduced.columns();
    StandardRows whole = units.rows();
    ColumnStatistics columns = ColumnStatistics.of(reduced, rows.weights(), rows.workers());
    var standard =
        new StandardRows(
            whole.count(), columns, Scaling.none(n), 1, whole.offset(), whole.responseCentre());
    return training.solver(
        settings.with(s -> s.tolerance *= 1 - MARGIN),
        units.elasticNet(settings),
        Blocks.single(units.intercept() ? 0 : 1, n),
        rows.datafits(training.outcome, units, reduced, standard).get());
  }

  private static double[] theta(PathPoint point, int n) {
    double[] theta = new double[n];
    for (int k = 0; k < point.values().length; k++) {
      if (point.coordinates()[k] > 0) {
        theta[point.coordinates()[k] - 1] = point.values()[k];
      }
    }
    return theta;
  }

  /** The solution in the data's own slots. */
  private PathPoint expanded(PathPoint reduced, double[] b) {
    int[] coordinates = new int[slots.length + 1];
    double[] values = new double[coordinates.length];
    boolean hasIntercept = reduced.coordinates().length > 0 && reduced.coordinates()[0] == 0;
    values[0] = hasIntercept ? reduced.values()[0] : 0;
    int count = 1;
    for (int k = 0; k < slots.length; k++) {
      if (b[k] != 0) {
        coordinates[count] = slots[k];
        values[count++] = b[k] / roots[slots[k] - 1];
      }
    }
    return reduced.with(Arrays.copyOf(coordinates, count), Arrays.copyOf(values, count));
  }
}
