package io.lariat.solver.path;

import io.lariat.loss.Family;
import io.lariat.loss.Loss;
import java.util.Optional;

/**
 * The smooth part of a model, as the engine sees it. Vectors are indexed by position in a working
 * set. The last point evaluated is the centre, and the Hessian is that of a reference point, which
 * may be an earlier centre.
 */
public interface Objective {
  /** What is known of the loss, which decides the certificate. */
  enum Shape {
    /** The Newton model is exact. */
    QUADRATIC,
    /** |ℓ‴| ≤ ℓ″ and ℓ ≥ 0, so the Newton model's error has a bound. */
    SELF_CONCORDANT,
    /** Convex and never negative. */
    NON_NEGATIVE,
    /** Only convex: there is no certificate. */
    UNKNOWN;

    /** Whether the Newton model's minimiser can be certified without evaluating the loss there. */
    boolean certifiesModel() {
      return this == QUADRATIC || this == SELF_CONCORDANT;
    }

    public static Shape of(Loss loss) {
      return switch (loss) {
        case Family.GAUSSIAN -> QUADRATIC;
        case Family.BINOMIAL, Family.POISSON -> SELF_CONCORDANT;
        case Family.SQUARED_HINGE -> NON_NEGATIVE;
        default -> UNKNOWN;
      };
    }
  }

  Shape shape();

  /** The absolute rounding error of a value, where it is not small beside the value itself. */
  double noise();

  /** Makes a point the centre, and the reference too if {@code refresh}. Returns its value. */
  double evaluate(WorkingSet set, double[] point, boolean refresh, double[] gradient);

  /** The gradient at the centre, for the positions from {@code from} on. */
  void gradient(WorkingSet set, int from, double[] gradient);

  /** The Hessian's rows and columns for the positions from {@code from} on. */
  void hessian(WorkingSet set, int from, double[][] out);

  /** The largest change in any η from the reference to the centre. */
  double drift();

  /** A bound on the largest change in any η that a step makes, found without reading the rows. */
  double reachBound(WorkingSet set, double[] step);

  /**
   * Keeps, under an index, the Newton model's row slopes after a step from the centre. Returns a
   * bound on the largest change in any η, exact if the rows are at hand.
   */
  double keepDual(WorkingSet set, double[] step, int index);

  /** out[k][i] = the slope in {@code slots[i]} of kept dual {@code first + k}, for k below m. */
  void price(int[] slots, int count, int first, int m, double[][] out);

  /** This objective, if its rows are at hand. */
  Optional<RowObjective> rows();
}
