package io.lariat.solver.path.certificate;

import io.lariat.kernel.Kernels;
import io.lariat.loss.family.Regularity;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.DualAccess;
import io.lariat.solver.path.datafit.Estimate;
import io.lariat.solver.path.datafit.Expansion;
import io.lariat.solver.path.datafit.Trial;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.tuning.Tuning;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the distance of the model's point from the optimum over the working set. The gap is the
 * loss's Fenchel gap plus the penalty's, at a dual point made from the quadratic model's residuals.
 * Every rounding error is added to it. docs/theory.md derives each term.
 */
public final class Certificate {
  /** The relative error that a reported objective may have before it is computed from the rows. */
  private static final double OBJECTIVE_ACCURACY = 1e-9;

  /**
   * The weights to try for the dual point with its correction magnified, in its mixture with the
   * uncorrected one. A small one suits a small correction, and keeps less of the first-order bound.
   */
  private static final List<Double> MIXTURES = List.of(1e-2, 1e-4, 1e-6);

  /** A column whose entries are all under this has not been standardised. */
  private static final double SMALL_COLUMN = 0.5;

  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Where to look for a dual point. */
  public enum Effort {
    /** Take that of {@link Certificate#modelGap}, since which nothing has changed. */
    REUSE,

    /** Make one in the usual way. */
    QUICK,

    /**
     * Then try a precise correction, and one that takes in the weakly penalised coordinates too.
     * Each takes a Gram matrix of the working set.
     */
    THOROUGH
  }

  private final QuadraticModel model;
  private final Regularity regularity;

  /** For a step of the model. */
  private final DualCandidate stepped;

  /** For the gap: the same, or for the centre itself if the quadratic model has no error bound. */
  private final DualCandidate quick;

  private @Nullable DualCandidate precise;

  /** Whether {@link Trial#fenchelGap} has always given a bound. */
  private boolean hasConjugate = true;

  private double dualError;
  private DualCandidate.@Nullable Feasible latest;

  public Certificate(QuadraticModel model) {
    this.model = model;
    regularity = model.certification();
    stepped = new DualCandidate(model, Datafit.Metric.CURVATURE, false);
    quick = regularity.certifiesModel() ? stepped : new DualCandidate(model, metric(), false);
  }

  private Datafit.Metric metric() {
    return regularity.certifiesModel() ? Datafit.Metric.CURVATURE : Datafit.Metric.RESIDUALS;
  }

  /**
   * About the gap that the point would have if the model were exact. It tells a solver when to
   * stop. For a penalty that is not convex, it is the gradient mapping's norm.
   */
  public double modelGap() {
    if (!model.penalty.isConvex()) {
      return gradientMappingNorm();
    }
    double loss = regularity.isNonNegative() ? Math.max(model.loss(), 0) : pearson();
    DualCandidate.Feasible dual = stepped.makeFeasible(NONE);
    latest = dual;
    double apart = dual.correction().decrement() + model.dualStep.length();
    double lossGap =
        regularity == Regularity.QUADRATIC
            ? Inequalities.leastSquaresGap(loss, apart, dual.scale())
            : hasConjugate
                ? Inequalities.leastSquaresGap(Math.max(loss, pearson()), apart, dual.scale())
                : Inequalities.scaledGap(apart * apart / 2, loss, dual.scale());
    return dual.penaltyGap() + lossGap;
  }

  /** About what the gap gains as the dual point is scaled down, for each unit of 1 − s. */
  public double costOfScaling() {
    boolean secondOrder = regularity == Regularity.QUADRATIC || hasConjugate;
    return model.penaltyValue() + (secondOrder ? 0 : Math.max(model.loss(), 0));
  }

  /**
   * About half of Pearson's χ², which is to a loss's conjugate what the loss is to least squares'.
   */
  private double pearson() {
    Expansion at = model.expansion();
    return at.residualNorm() * at.residualNorm() / Math.max(at.totalCurvature(), 1e-300);
  }

  /**
   * A bound on the point's objective less the optimum. Unless the loss {@link
   * Regularity#certifiesModel certifies its model}, the point must be the centre.
   *
   * @param target the gap that is wanted: no pass over the rows is spent on going below it
   * @param effort where to look for a dual point
   */
  public double gap(Trial trial, double target, Effort effort) {
    dualError = 0;
    if (regularity == Regularity.UNKNOWN) {
      return NONE;
    }
    double penalty = model.penaltyValue();
    double rounding = model.datafit.geometry().rounding() * penalty;
    boolean reuses = effort == Effort.REUSE && quick == stepped;
    double gap =
        gapAt(
            reuses ? Objects.requireNonNull(latest) : quick.makeFeasible(NONE),
            trial,
            target - rounding);
    if (effort == Effort.THOROUGH) {
      precise = precise == null ? new DualCandidate(model, metric(), true) : precise;
      double weak =
          Math.min(target / penalty, Math.sqrt(target / Math.max(model.loss(), pearson()))) / 8;
      for (double weakness : new double[] {NONE, weak, 0}) {
        if (gap + rounding > target && (weakness == NONE || affordsGram())) {
          double error = dualError;
          double other = gapAt(precise.makeFeasible(weakness), trial, target - rounding);
          dualError = other < gap ? dualError : error;
          gap = Math.min(gap, other);
        }
      }
    }
    return gap + rounding;
  }

  /**
   * How far the gradient of the last gap's dual point can be from the one that {@link
   * DualAccess#gradients} computes, for each unit of a coordinate's extent.
   */
  public double dualError() {
    return dualError;
  }

  /** A bound on the ℓ₁ norm of the last gap's dual point. */
  public double dualSize() {
    Expansion at = model.expansion();
    return dualError
        + (regularity == Regularity.QUADRATIC
            ? Math.sqrt(2 * Math.max(model.loss() + model.errors.ofLoss(), 0))
            : at.residualNorm() + Math.sqrt(at.totalCurvature() * model.curvatureAlongStep()));
  }

  /** Whether a basis of the whole support would take about as long as the solve itself. */
  private boolean affordsGram() {
    return model.hessian().form().holdsGram() || model.set.size() <= Tuning.CHEAP_GRAM;
  }

  private double gapAt(DualCandidate.Feasible dual, Trial trial, double target) {
    Expansion at = model.expansion();
    double room = target - dual.penaltyGap();
    double gap =
        dual.penaltyGap()
            + (regularity.certifiesModel()
                ? afterStep(dual, trial, room)
                : atCentre(dual, trial, room));
    double rounding = model.datafit.geometry().rounding() * at.residualNorm();
    double correction =
        regularity.certifiesModel()
            ? (dual.correction().decrement() + model.errors.ofStep())
                * Math.sqrt(at.totalCurvature())
            : dual.correction().reach() * at.residualNorm();
    // A dual point that is scaled to 0 is feasible whatever its gradient was.
    dualError = gap < NONE && dual.scale() > 0 ? rounding + correction : 0;
    return gap < NONE ? gap : NONE;
  }

  /** The loss's Fenchel gap where its model has an error bound. */
  private double afterStep(DualCandidate.Feasible dual, Trial trial, double room) {
    double s = dual.scale();
    if (regularity == Regularity.QUADRATIC) {
      return Inequalities.leastSquaresGap(
          model.loss() + model.errors.ofLoss(),
          dual.correction().decrement() + etaErrorLength() + model.dualStep.length(),
          s);
    }
    double reach = model.errors.reachBound() + model.dualStep.reachBound();
    double gap = byModelError(dual, 1, reach);
    // No step moves η by less than its root mean square, so this is the best that a pass could
    // show.
    double leastReach = Math.sqrt(model.curvatureAlongStep() / model.expansion().totalCurvature());
    if (gap > room
        && byModelError(dual, 1, leastReach) - (hasConjugate ? (1 - s) * model.loss() : 0)
            <= room) {
      reach = Math.min(reach, trial.reach());
      gap = byModelError(dual, 1, reach);
      if (gap > room && gap < NONE && s < 1 && hasConjugate) {
        double exact = trial.fenchelGap(s);
        hasConjugate = exact < NONE;
        for (double mixture : MIXTURES) {
          gap = Math.min(gap, exact + mixture * byModelError(dual, 1 / mixture, reach));
        }
      }
    }
    return gap;
  }

  /** The same from self-concordance alone, with the correction and η's error magnified. */
  private double byModelError(DualCandidate.Feasible dual, double magnification, double stepReach) {
    double apart =
        magnification * (dual.correction().decrement() + etaErrorLength())
            + model.dualStep.length();
    double reach = stepReach + magnification * (dual.correction().reach() + model.errors.ofEta());
    double length = Math.sqrt(model.curvatureAlongStep() + model.errors.ofCurvature()) + apart;
    double drift = model.expansion().drift();
    double loss =
        model.loss()
            + model.errors.ofLoss()
            + Inequalities.valueError(length * length, drift, reach)
            + lossOfRounding();
    double gap = Inequalities.modelError(length * length, apart, drift, reach);
    return gap < NONE ? Inequalities.scaledGap(gap, loss, dual.scale()) : NONE;
  }

  /**
   * The loss's Fenchel gap at the centre, whose residuals have each shrunk by at most a factor θ.
   */
  private double atCentre(DualCandidate.Feasible dual, Trial trial, double room) {
    double theta = dual.scale() * (1 - dual.correction().reach());
    if (!(theta >= 0)) {
      return NONE;
    }
    double error = model.errors.ofEta();
    double fromEta =
        (1 - theta) * model.expansion().residualNorm() * error
            + Math.max(model.expansion().totalCurvature(), 1) * error * error / 2;
    double gap =
        regularity.isNonNegative()
            ? Inequalities.scaledGap(0, model.loss() + model.errors.ofLoss(), theta)
            : NONE;
    return fromEta
        + (gap + fromEta > room && room > 0
            ? Math.min(gap, Math.max(trial.fenchelGap(theta), 0))
            : gap);
  }

  /** The length of the rounding error in η, in the Hessian's norm. */
  public double etaErrorLength() {
    return model.errors.ofEta() * Math.sqrt(model.expansion().totalCurvature());
  }

  /**
   * The objective at the point. It is read from the model where that is within 10⁻⁹ of it,
   * relatively, and small beside the target. Otherwise it takes a pass over the rows.
   *
   * @param rough whether the model's value will do, however far the loss is from quadratic, since
   *     the caller will compute the objective later. The error is then that of the later value.
   */
  public Estimate objective(Trial trial, double target, boolean rough) {
    double penalty = model.penaltyValue();
    double objective = model.loss() + penalty;
    double allowed = Math.min(OBJECTIVE_ACCURACY * Math.abs(objective), target / 20);
    double error = model.errors.ofLoss();
    double q = model.curvatureAlongStep();
    double reach = model.errors.reachBound();
    if (regularity == Regularity.SELF_CONCORDANT && !rough) {
      error += Inequalities.valueError(q, model.expansion().drift(), reach);
    }
    if (error <= allowed || reach == 0) {
      return new Estimate(objective, error);
    }
    Estimate loss = trial.loss();
    double residualNorm =
        regularity == Regularity.QUADRATIC
            ? Math.sqrt(2 * loss.value())
            : model.expansion().residualNorm();
    return new Estimate(
        loss.value() + penalty, loss.error() + model.errors.ofLossFromEta(residualNorm));
  }

  /** The gap at the dual point 0, which needs only that the objective is never negative. */
  public double trivialGap(Estimate objective) {
    return regularity.isNonNegative()
        ? Math.max(objective.value(), 0) + objective.error() + lossOfRounding()
        : NONE;
  }

  /** How much the loss can rise when the model is put on the data's own scale. */
  private double lossOfRounding() {
    double length = etaErrorLength();
    return length * (length + Math.sqrt(model.curvatureAlongStep()))
        + model.expansion().residualNorm() * model.errors.ofEta();
  }

  /**
   * ‖x − prox(x − gradient)‖ at the model's point. Columns of small entries have small gradients
   * however far off they are, so they are measured as if their largest entry were 1.
   */
  public double gradientMappingNorm() {
    WorkingSet set = model.set;
    double[] moved = model.point.toArray();
    model.gradient.addTo(-1, moved);
    for (int block = 0; block < set.blocks(); block++) {
      if (set.starts[block + 1] - set.starts[block] == 1) {
        model.penalty.prox(set, block, model.lambda() * set.factors[block], moved);
      } else {
        model.penalty.blockMinimum(set, block, model.lambda(), 1, model.point.norm(block), moved);
      }
    }
    model.point.addTo(-1, moved);
    double[] pull = new double[moved.length];
    model.gradient.negateTo(pull);
    for (int block = 0; block < set.blocks(); block++) {
      double extent = model.errors.extents.maxAbs(block);
      if (extent > 0 && extent < SMALL_COLUMN) {

        model.subgradient(block, pull, moved);
        for (int k = set.starts[block]; k < set.starts[block + 1]; k++) {
          double step = (pull[k] - moved[k]) / (extent * extent);
          moved[k] = extent * (set.clamp(k, model.point.get(k) + step) - model.point.get(k));
        }
      }
    }
    return Kernels.l2Norm(moved);
  }
}
