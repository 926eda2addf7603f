package io.lariat.solver.path.hessian;

import io.lariat.matrix.internal.design.SparseGram;
import io.lariat.matrix.internal.linalg.SparseCholesky;
import io.lariat.prox.internal.Penalty;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.RowAccess;
import io.lariat.solver.path.sandwich.Surrogate;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Optional;

/** Chooses the form of one fit's Hessian, by what it would cost and whether there is room. */
public final class HessianChooser {
  public final ResponseRoutes responseRoutes;
  private final Datafit datafit;
  private final Penalty penalty;
  private final WorkingSet set;

  /** The Hessian of the complete set, if it has been looked for and is sparse. */
  private Optional<SparseGram> sparse = Optional.empty();

  /** Room for its factor, if that has been looked for and is cheap. */
  private Optional<SparseCholesky> cholesky = Optional.empty();

  /** A descent of this many sweeps has it looked for. */
  private int sweepsToAnalyse = Tuning.SWEEPS_PER_MATRIX;

  /** Whether a descent has cost as much as a factor would have, and not finished. */
  private boolean descentIsSlow;

  /**
   * What that descent cost, and what the sparse factor's solves have since cost beyond its rate.
   */
  private double descentCost;

  private double factorDebt;

  /** The sparse factors that a solve is thought to take. It grows whenever that proves too few. */
  private double factorsPerSolve = Tuning.FACTORS_PER_SOLVE;

  /** Whether a solve has stalled without a matrix, whose factor copes with worse conditioning. */
  private boolean hasStalled;

  private Optional<Surrogate> surrogate = Optional.empty();
  private boolean hasSoughtSurrogate;

  public HessianChooser(Datafit datafit, Penalty penalty, WorkingSet set) {
    this.datafit = datafit;
    this.penalty = penalty;
    this.set = set;
    responseRoutes = new ResponseRoutes(datafit.responses(), penalty, set);
  }

  /**
   * The form for the working set as it is now.
   *
   * @param unpenalised whether λ is 0, where separation shows only in exact steps
   */
  public Form choose(boolean unpenalised) {
    boolean opaque = penalty.isOpaque();
    int responses = datafit.responses();
    Form matrix = responses > 1 ? Form.KRONECKER : Form.DENSE;
    RowAccess rows = datafit.rows().orElse(null);
    if (rows == null) {
      return matrix;
    }
    boolean needsMatrix = unpenalised || hasStalled;
    boolean needed = descentIsSlow || needsMatrix || (opaque && order() <= Tuning.CHEAP_GRAM);
    if (descentIsSlow && cholesky.isPresent() && !(needsMatrix && Tuning.gramFits(order()))) {
      return Form.SPARSE_FACTORED;
    }
    if (!needed && !rows.isSparse() && responseRoutes.prefersRows(rows.dualLength())) {
      return Form.ROW_SPACE;
    }
    if ((needed || isMatrixCheap(rows)) && Tuning.gramFits(order())) {
      return matrix;
    }
    if (sparse.isPresent() && set.isComplete()) {
      return Form.SPARSE;
    }
    return !opaque && surrogate(rows).isPresent() ? Form.SURROGATE : Form.IMPLICIT;
  }

  /** Whether to descend on a Hessian of this form, and take no Newton steps. */
  public boolean prefersDescent(Form form) {
    return !form.isFactored()
        || (!descentIsSlow && !hasStalled && responseRoutes.prefersDescent(form));
  }

  private boolean isMatrixCheap(RowAccess rows) {
    int responses = datafit.responses();
    if (rows.isSparse()) {
      return set.capacity() / responses
          <= (rows.couplesRows() ? Tuning.FEW_COUPLED_COLUMNS : Tuning.FEW_COLUMNS);
    }
    double order = order();
    double n = rows.dualLength();
    double classes = rows.predictors() / (double) responses;
    // For each λ, a matrix is built in part and factored; a descent takes some products.
    return classes < Tuning.MANY_CLASSES
        ? order <= Tuning.CHEAP_GRAM + 2 * n * classes
        : order * order * (n / 5 + order)
            <= Tuning.PRODUCTS_PER_DESCENT * n * (4 * order + Tuning.CLASS_COST * classes);
  }

  private Optional<Surrogate> surrogate(RowAccess rows) {
    if (!hasSoughtSurrogate) {
      surrogate = rows.surrogate(set);
      hasSoughtSurrogate = true;
    }
    return surrogate;
  }

  /** The order of the matrix that would be held. */
  private int order() {
    return set.size() / datafit.responses();
  }

  /** An empty Hessian. */
  public Hessian create(Form form) {
    return switch (form) {
      case DENSE -> new DenseHessian(datafit, set);
      case KRONECKER -> new KroneckerHessian(datafit, set);
      case SPARSE -> new SparseHessian(sparse.orElseThrow(), set, Optional.empty());
      case SPARSE_FACTORED -> new SparseHessian(sparse.orElseThrow(), set, cholesky);
      case SURROGATE -> {
        RowAccess rows = datafit.rows().orElseThrow();
        yield new SurrogateHessian(rows, set, surrogate(rows).orElseThrow());
      }
      case IMPLICIT, ROW_SPACE ->
          new ImplicitHessian(form, datafit.rows().orElseThrow(), set, datafit.responses());
    };
  }

  /**
   * Looks for a sparse Hessian of the complete set, and says whether it found one. If so, all the
   * other blocks must join next.
   */
  public boolean findSparse() {
    if (set.capacity() > Tuning.FEW_COLUMNS && datafit.rows().isPresent()) {
      sparse = datafit.rows().get().sparseHessian(set.coordinatesOnceComplete(), Tuning.SHORT_ROW);
    }
    return sparse.isPresent();
  }

  /**
   * Takes the sweeps of one descent so far, and says whether it now prefers another form. That is
   * one with a factor, once the sweeps have cost as much as it would, or else a sparse one.
   */
  public boolean changesForm(int sweeps, Hessian hessian) {
    if (hessian.form() == Form.KRONECKER) {
      return responseRoutes.givesUpDescent(sweeps);
    }
    double spent = sweeps * (hessian.productCost() + Tuning.COORDINATE_COST * (double) set.size());
    double dense =
        Tuning.gramFits(order())
            ? Math.pow(order(), 3) / (6 * Tuning.LAPACK_SPEEDUP)
            : Double.POSITIVE_INFINITY;
    if (cholesky.isEmpty() && sweeps >= sweepsToAnalyse && dense > spent) {
      sweepsToAnalyse = Tuning.FACTORS_PER_SOLVE * sweeps;
      analyse(Math.min(dense / 2, spent));
    }
    if (cholesky.isPresent()) {
      descentIsSlow = spent > factorsPerSolve * cholesky.get().cost();
      descentCost = spent;
      boolean grows = !set.isComplete();
      set.addAll();
      return descentIsSlow || grows;
    }
    int building =
        Tuning.SWEEPS_PER_MATRIX + order() / datafit.responses() / Tuning.COLUMNS_PER_SWEEP;
    descentIsSlow |= sweeps >= building && spent > dense;
    return descentIsSlow && spent > dense;
  }

  /** Notes that a solve has stalled, and says whether there is still a matrix to try. */
  public boolean fallsBackOnMatrix(Hessian hessian) {
    boolean descended = prefersDescent(hessian.form());
    hasStalled = true;
    Form next = choose(false);
    return next != hessian.form() || descended != prefersDescent(next);
  }

  /** Notes the end of a solve, and goes back to descent if a sparse factor proves dearer. */
  public void noteSolve() {
    if (cholesky.isPresent() && descentIsSlow) {
      // The descent that was given up was an unusually slow one.
      factorDebt = Math.max(factorDebt + cholesky.get().takeSpent() - descentCost / 2, 0);
      if (factorDebt > descentCost) {
        descentIsSlow = false;
        factorDebt = 0;
        factorsPerSolve *= 2;
      }
    }
  }

  /**
   * Looks for a sparse factor within a budget, where longer rows are worth a sparse Hessian too.
   */
  private void analyse(double budget) {

    int[] coordinates = set.coordinatesOnceComplete();
    Optional<SparseGram> gram =
        sparse.isPresent()
            ? sparse
            : datafit.rows().orElseThrow().sparseHessian(coordinates, Tuning.FACTORED_ROW);
    cholesky = gram.flatMap(found -> SparseCholesky.analyse(found.matrix(), budget));
    if (cholesky.isPresent()) {
      sparse = gram;
    }
  }
}
