package io.lariat.solver.path.certificate;

import io.lariat.matrix.internal.linalg.Cholesky;
import io.lariat.matrix.internal.linalg.ColumnBasis;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.QuadraticModel;
import io.lariat.solver.path.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Bounds the change to a dual point that gives it exactly the wanted gradient in some coordinates.
 * An unpenalised coordinate needs that, since no scaling makes its gradient 0. The change is to add
 * m ∘ Z G⁻¹e, where e is what the gradient lacks, m is a metric's row weights, and G is the Gram
 * matrix of those coordinates in that metric. It is bounded, and never made.
 */
final class DualCorrection {
  /**
   * The size of a correction.
   *
   * @param decrement a bound on √(eᵀG⁻¹e)
   * @param reach a bound on the largest entry of Z G⁻¹e
   */
  record Size(double decrement, double reach) {}

  private final QuadraticModel model;
  private final Datafit.Metric metric;
  private final List<ColumnBasis.Projection> dependent = new ArrayList<>();

  // What the basis was made for.
  private int[] positions = {};
  private int version = -1;
  private ColumnBasis basis = new ColumnBasis(new double[0][]);

  DualCorrection(QuadraticModel model, Datafit.Metric metric) {
    this.model = model;
    this.metric = metric;
  }

  /**
   * Bounds the correction for the first {@code count} of some positions.
   *
   * @param lacking e, by position
   * @param errors bounds on its errors, by position
   * @param exact is told each position whose gradient the correction makes exact
   */
  Size bound(int[] chosen, int count, double[] lacking, double[] errors, IntConsumer exact) {
    follow(chosen, count);
    double[] solved = new double[basis.size()];
    for (int i = 0; i < solved.length; i++) {
      solved[i] = lacking[positionOf(i)];
    }
    basis.solve(solved);
    double squares = 0;
    double fromErrors = 0;
    double reach = 0;
    for (int i = 0; i < solved.length; i++) {
      int k = positionOf(i);
      double root = Math.sqrt(basis.inverseDiagonal(i));
      squares += solved[i] * lacking[k];
      fromErrors += errors[k] * root;
      reach += model.extents[k] * root;
      exact.accept(k);
    }
    for (ColumnBasis.Projection column : dependent) {
      if (followsFromTheBasis(column, lacking, errors)) {
        exact.accept(positions[column.column()]);
      }
    }
    // The basis leaves out any column whose pivot the rounding of G could halve.
    double decrement = 2 * (Math.sqrt(Math.abs(squares)) + fromErrors);
    return new Size(decrement, decrement * reach);
  }

  /**
   * Whether an unpenalised column agrees with a combination of the basis to the last digits, both
   * in G and in the gradient. It is then taken to be that combination.
   */
  private boolean followsFromTheBasis(
      ColumnBasis.Projection column, double[] lacking, double[] errors) {
    int k = positions[column.column()];
    double left = lacking[k];
    double error = errors[k];
    for (int i = 0; i < column.coefficients().length; i++) {
      left -= column.coefficients()[i] * lacking[positionOf(i)];
      error += Math.abs(column.coefficients()[i]) * errors[positionOf(i)];
    }
    return (model.lambda() == 0 || k < model.set.leadingUnpenalised()) && Math.abs(left) <= error;
  }

  private int positionOf(int place) {
    return positions[basis.member(place)];
  }

  private void follow(int[] chosen, int count) {
    int current = metric == Datafit.Metric.CURVATURE ? model.hessians() : model.expansions();
    if (current == version && Arrays.equals(chosen, 0, count, positions, 0, positions.length)) {
      return;
    }
    version = current;
    positions = Arrays.copyOf(chosen, count);
    double[][] gram = gram();
    basis = new ColumnBasis(gram);
    dependent.clear();
    for (int i = 0; i < gram.length; i++) {
      ColumnBasis.Projection column = basis.project(i);
      if (column.remainder() > 4 * Cholesky.rounding(basis.size()) * column.size() + 1e-290) {
        basis.add(column);
      } else {
        dependent.add(column);
      }
    }
  }

  /** G, or no rows if it would not fit, which leaves the dual point uncorrected. */
  private double[][] gram() {
    int count = Tuning.fitsInHeap(positions.length) ? positions.length : 0;
    double[][] gram = new double[count][count];
    if (count == 1 && metric == Datafit.Metric.CURVATURE) {
      gram[0][0] = model.diagonal[positions[0]];
    } else if (count > 0) {
      int[] coordinates = new int[count];
      Arrays.setAll(coordinates, i -> model.set.coordinates[positions[i]]);
      model.datafit.gram(metric, coordinates, 0, count, gram);
    }
    return gram;
  }
}
