package io.lariat.solver.path.descent;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.solver.path.certificate.Certificate;
import io.lariat.solver.path.quadratic.QuadraticModel;

/** The gap that one solve of the quadratic model is to reach, and whether it still can. */
public final class StoppingRule {
  private static final int MOST_CHECKS = 20_000;
  private static final int MOST_IDLE_CHECKS = 12;

  private final QuadraticModel model;
  private final Certificate certificate;
  private double target;
  private double gap;
  private double bestGap;
  private double bestObjective;
  private int checks;
  private int idle;

  public StoppingRule(QuadraticModel model, Certificate certificate) {
    this.model = model;
    this.certificate = certificate;
  }

  public void begin(double target) {
    this.target = target;
    bestGap = Double.POSITIVE_INFINITY;
    bestObjective = Double.POSITIVE_INFINITY;
    checks = 0;
    idle = 0;
  }

  public double target() {
    return target;
  }

  /** The gap that {@link #isMet} last measured. */
  public double gap() {
    return gap;
  }

  /** Whether the target is met, or the fit is cancelled. The gradient must be up to date. */
  public boolean isMet() {
    gap = certificate.modelGap();
    return gap <= target || Cancellation.isRequested();
  }

  /** Whether neither the gap nor the objective has improved by more than rounding for some time. */
  public boolean isOutOfReach() {
    double objective = model.objective() - model.expansion().loss().value();
    boolean improved = gap < 0.9 * bestGap || objective < bestObjective - model.errors.ofLoss();
    idle = improved ? 0 : idle + 1;
    bestGap = improved ? Math.min(bestGap, gap) : bestGap;
    bestObjective = improved ? Math.min(bestObjective, objective) : bestObjective;
    return idle >= MOST_IDLE_CHECKS || ++checks >= MOST_CHECKS;
  }

  /** The same for a descent, which goes on while its last sweep moved by more than rounding. */
  public boolean isOutOfReach(double change) {
    double resolution = model.errors.resolution();
    idle = change > resolution * resolution ? 0 : idle;
    return isOutOfReach();
  }
}
