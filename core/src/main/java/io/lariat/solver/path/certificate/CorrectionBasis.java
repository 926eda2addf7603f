package io.lariat.solver.path.certificate;

import io.lariat.loss.family.Regularity;
import io.lariat.matrix.internal.linalg.Cholesky;
import io.lariat.matrix.internal.linalg.ColumnBasis;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The Gram matrix G of the positions that a {@link DualCorrection} corrects, sorted into a basis
 * and the columns that depend on it. Where responses share a Hessian, it is that of the first.
 */
final class CorrectionBasis {
  private final QuadraticModel model;
  private final WorkingSet set;
  private final boolean precise;
  private final int version;
  private final int corrected;

  /** The corrected positions, and after them, if it is precise, all the others. */
  private final int[] positions;

  final double[][] gram;
  final ColumnBasis basis;
  final List<ColumnBasis.Projection> dependent = new ArrayList<>();

  /** The most that a correction whose decrement is 1 changes any η. */
  final double leverage;

  /**
   * Whether the columns depend on each other in X itself, and not only through rows of no weight in
   * G.
   */
  final boolean structural;

  CorrectionBasis(QuadraticModel model, Datafit.Metric metric, boolean precise, int[] chosen) {
    this.model = model;
    this.precise = precise;
    set = model.set;
    version = version(model, metric);
    corrected = chosen.length;
    int responses = model.datafit.responses();
    positions =
        takesAll()
            ? IntStream.concat(
                    Arrays.stream(chosen), IntStream.range(0, slots()).map(i -> responses * i))
                .distinct()
                .toArray()
            : chosen;
    gram = gram(metric, Tuning.fitsInHeap(positions.length) ? positions.length : 0);
    basis = new ColumnBasis(gram);
    double most = 0;
    for (int i = 0; i < Math.min(corrected, gram.length); i++) {
      ColumnBasis.Projection column = basis.project(i);
      if (isIndependent(column, basis)) {
        most = Math.hypot(most, reachOfRemainder(column) / Math.sqrt(column.remainder()));
        basis.add(column);
      } else {
        dependent.add(column);
      }
    }
    leverage = most;
    // Other losses have no weight only in rows that have no loss either.
    structural =
        dependent.isEmpty()
            || model.datafit.regularity() != Regularity.SELF_CONCORDANT
            || rankUnderWeights() <= basis.size();
  }

  private static int version(QuadraticModel model, Datafit.Metric metric) {
    return metric == Datafit.Metric.CURVATURE ? model.references() : model.expansions();
  }

  private int slots() {
    return set.size() / model.datafit.responses();
  }

  private boolean takesAll() {
    return precise && Tuning.gramFits(slots());
  }

  /** Whether it is what would be made for these positions now. */
  boolean serves(Datafit.Metric metric, int[] chosen) {
    return version == version(model, metric)
        && positions.length == (takesAll() ? slots() : chosen.length)
        && Arrays.equals(chosen, 0, chosen.length, positions, 0, corrected);
  }

  /** Whether G covers the whole working set, so that {@link #others} can be had. */
  boolean isWhole() {
    return precise && gram.length == slots();
  }

  /** Every column outside the basis, projected on it. */
  List<ColumnBasis.Projection> others() {
    return Stream.concat(
            dependent.stream(),
            IntStream.range(corrected, positions.length).mapToObj(basis::project))
        .toList();
  }

  int positionOf(ColumnBasis.Projection column) {
    return positions[column.column()];
  }

  /** The position of the column at a place in the basis. */
  int positionOf(int place) {
    return positions[basis.member(place)];
  }

  private int rankUnderWeights() {
    var plain = new ColumnBasis(gram(Datafit.Metric.WEIGHTS, corrected));
    for (int i = 0; i < corrected; i++) {
      ColumnBasis.Projection column = plain.project(i);
      if (isIndependent(column, plain)) {
        plain.add(column);
      }
    }
    return plain.size();
  }

  private static boolean isIndependent(ColumnBasis.Projection column, ColumnBasis of) {
    return column.remainder() > 4 * Cholesky.rounding(of.size()) * column.size() + 1e-290;
  }

  /** The largest entry of what the basis leaves of a column. */
  private double reachOfRemainder(ColumnBasis.Projection column) {
    double[] a = column.coefficients();
    double bound = model.errors.extents.get(positions[column.column()]);
    for (int i = 0; i < a.length; i++) {
      bound += Math.abs(a[i]) * model.errors.extents.get(positionOf(i));
    }
    if (!precise || bound * bound < 1e4 * column.remainder()) {
      return bound;
    }
    double[] direction = new double[set.size()];
    direction[positions[column.column()]] = 1;
    for (int i = 0; i < a.length; i++) {
      direction[positionOf(i)] = -a[i];
    }
    return Math.min(bound, model.datafit.reach(set, direction) + 1e-15 * bound);
  }

  /** G for the leading positions. With none, the dual point is left uncorrected. */
  private double[][] gram(Datafit.Metric in, int count) {
    double[][] result = new double[count][count];
    if (count == 1 && in == Datafit.Metric.CURVATURE && model.hessian().surrogate().isEmpty()) {
      result[0][0] = model.diagonal.get(positions[0]);

    } else if (count > 0) {
      model.gram(in, positions, result);
    }
    return result;
  }
}
