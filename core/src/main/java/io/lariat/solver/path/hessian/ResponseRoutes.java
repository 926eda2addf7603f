package io.lariat.solver.path.hessian;

import io.lariat.kernel.internal.BlasSupport;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.prox.internal.Penalty;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.tuning.Tuning;

/**
 * How one fit of several responses solves its model: by reweighting, by descent, or by a factor.
 */
public final class ResponseRoutes {
  private final int responses;

  private final WorkingSet set;

  // Each of these holds until its method has failed or proved slow.
  private boolean mayReweight;
  private boolean mayDescend;

  ResponseRoutes(int responses, Penalty penalty, WorkingSet set) {
    this.responses = responses;

    this.set = set;
    mayDescend =
        responses > 1 && penalty.isConvex() && !penalty.isOpaque() && penalty.threshold() > 0;
    mayReweight =
        mayDescend && penalty.asElasticNet().isPresent() && set.all.takesWholeSlots(responses);
  }

  private int slots() {
    return set.size() / responses;
  }

  private boolean canReweight() {
    return mayReweight
        && slots() >= Tuning.FEWEST_REWEIGHTED
        && !set.isBounded()
        && BlasSupport.hasLapack();
  }

  /** Whether to reweight through a matrix of so many dense rows, and hold no Gram matrix. */
  boolean prefersRows(int rows) {
    return slots() > Math.min(1.5 * rows, Math.max(Tuning.LARGEST_REWEIGHTED_GRAM, rows))
        && canReweight()
        && Tuning.gramFits(rows)
        && Memory.isAmple(48.0 * rows * slots());
  }

  public boolean prefersReweighting(Form form) {
    return form == Form.ROW_SPACE
        || (form == Form.KRONECKER && slots() <= Tuning.LARGEST_REWEIGHTED_GRAM && canReweight());
  }

  public void giveUpReweighting() {
    mayReweight = false;
  }

  /** A large Gram matrix is factored only if descent on it is slow. */
  boolean prefersDescent(Form form) {
    return form == Form.KRONECKER && mayDescend && slots() > Tuning.LARGEST_REWEIGHTED_GRAM;
  }

  /** Gives that up once so many sweeps have cost as much as Newton's method would, and says so. */
  boolean givesUpDescent(int sweeps) {
    mayDescend &= sweeps <= Tuning.SWEEPS_PER_MATRIX + slots() / Tuning.LAPACK_SPEEDUP / responses;
    return !mayDescend;
  }
}
