package io.lariat.solver.path.tuning;

import io.lariat.kernel.internal.support.Memory;

/**
 * The constants that decide the engine's speed. None of them can make a gap false. Unless it says
 * otherwise, each was set by PathBenchmark.
 */
public final class Tuning {
  // The path.

  /** A long drop in λ is taken in halvings, at this looser tolerance, to keep the set small. */
  public static final double WAYPOINT_TOLERANCE = 1e-4;

  // Screening.

  /** The fewest blocks that may join at once. Beyond that the set at most doubles. */
  public static final int FEWEST_JOINERS = 64;

  /** With this few columns a Hessian matrix is cheap, and screening dense ones does not pay. */
  public static final int FEW_COLUMNS = 200;

  /** With up to this many, screening stops paying once half of them are in the set. */
  public static final int MODEST_COLUMNS = 1500;

  /** Sparse columns are screened until this share of them are in the set. */
  public static final double CROWDED = 0.75;

  /**
   * A score of this share of a batch's first threshold always makes a candidate. A miss there costs
   * a pass, while a later one only passes the end of the batch on to the next.
   */
  public static final double CLOSE = 0.85;

  /** The {@link Horizon#span} where bounds clear most blocks unread; set on microarrays. */
  public static final double SHORT_SPAN = 0.78;

  /**
   * How far screening looks ahead.
   *
   * @param batch the most values of λ that share a pass
   * @param span the least ratio of the last of them to the first
   * @param candidates a score of this share of a batch's lowest threshold makes a candidate
   * @param admission a candidate joins once its score is on course for this share of the threshold
   */
  public record Horizon(int batch, double span, double candidates, double admission) {
    public static final Horizon DENSE = new Horizon(16, 0.68, 1, 1);

    /** Several predictors have many more scores near the threshold, and a dearer solve. */
    public static final Horizon STACKED = new Horizon(16, 0.68, 1.25, 0.98);

    /** Descent through sparse columns starts again after a late arrival, so it is more wary. */
    public static final Horizon SPARSE = new Horizon(4, 0.78, 0.75, 0.99);
  }

  /**
   * A coordinate of SLOPE joins once its score is on course to enter at this share of the next λ.
   */
  public static final double RANK_ADMISSION = 0.98;

  // Proximal Newton.

  /** A pass over the rows costs about as much as this many columns of a Hessian. */
  public static final int COLUMNS_PER_PASS = 40;

  /** A Hessian is replaced once a step's δᵀHδ is more than this share of the last one's. */
  public static final double SLOW_CONTRACTION = 0.05;

  /** It is also replaced once any η has moved this far since it was taken. */
  public static final double STALE_DRIFT = 2;

  /** A Hessian of a lower order costs little more to compute than to update. */
  public static final int SMALLEST_UPDATED_HESSIAN = 48;

  /** When a Hessian is updated, a row whose η has moved further than this gets a new curvature. */
  public static final double TOLERATED_DRIFT = 0.25;

  /** With a larger share of such rows, a new Hessian costs less than an update. */
  public static final double MOST_UPDATED_ROWS = 0.5;

  /** The share of the gap that the subproblem may use, leaving the rest for its model's error. */
  public static final double SUBPROBLEM_SHARE = 0.8;

  /** The damping of a kinked loss, until a step has to be cut short. */
  public static final double LEAST_DAMPING = 1e-7;

  // The subproblem.

  /** The largest working set whose Hessian and factor are ever stored: 270 MB in all. */
  public static final int LARGEST_GRAM = 4096;

  /** A dense working set has a Hessian matrix up to this size plus twice the number of rows. */
  public static final int CHEAP_GRAM = 1500;

  /** With this many classes, their blocks alone are a good majorant of the Hessian. */
  public static final int MANY_CLASSES = 16;

  /** A descent on them takes about so many products with the Hessian for each λ. */
  public static final int PRODUCTS_PER_DESCENT = 20;

  /**
   * In such a product, a class of a row costs this many multiplications besides its coefficients.
   */
  public static final int CLASS_COST = 100;

  /**
   * Each column of a matrix for coupled rows reads them all, so sparse data has one only up to this
   * size.
   */
  public static final int FEW_COUPLED_COLUMNS = 32;

  /** Packing an entry for a Gram matrix costs as much as this many of its products. */
  public static final int PACKING_COST = 48;

  /** A sparse entry costs about as much to multiply as this many dense ones. */
  public static final int SPARSE_ENTRY_COST = 6;

  /** A sweep's visit to a coordinate costs as much as this many, besides its entries. */
  public static final int COORDINATE_COST = 150;

  /** Rows of up to this many entries, as the average entry sees them, get a sparse Hessian. */
  public static final int SHORT_ROW = 16;

  /** Rows of up to this many get one if descent is slow, and it has a cheap factor. */
  public static final int FACTORED_ROW = 64;

  /** Newton's method takes about the time of so many sparse factors for each solve. */
  public static final int FACTORS_PER_SOLVE = 4;

  /** Building a Hessian matrix costs as much as this many sweeps through the columns. */
  public static final int SWEEPS_PER_MATRIX = 30;

  /** It costs one more for every so many positions. */
  public static final int COLUMNS_PER_SWEEP = 8;

  /** A Hessian is computed again once updates have multiplied its rounding errors by this. */
  public static final double MOST_ERROR_GROWTH = 1e3;

  /** A step that gains this many times the wanted gap is too long for its model to be exact. */
  public static final double ROUGH_GAP = 30;

  /** Such a step is taken as it is once the last sweep has added less than this share to it. */
  public static final double ROUGH_SHARE = 1e-2;

  /** A Newton step is expected to save this many sweeps, besides those spent in its place. */
  public static final int EXPECTED_SWEEPS = 9;

  /** The most Newton steps on the support, before the centre moves. */
  public static final int MOST_SUPPORT_STEPS = 30;

  /**
   * A Newton step on a curved penalty is itself inexact, so its system is solved only to this
   * share.
   */
  public static final double FORCING = 0.01;

  /** Overshooting shortens a descent through nearly orthogonal columns. */
  public static final double OVERSHOOT = 1.15;

  /**
   * A descent of more sweeps than this shows correlated columns, and all later ones are
   * accelerated.
   */
  public static final int QUICK_SWEEPS = 10;

  /** A cycle through correlated columns spirals, and undershooting damps that. */
  public static final double UNDERSHOOT = 0.9;

  /** However large its changes are, a descent measures the gap after this many sweeps. */
  public static final int LONGEST_WAIT = 16;

  /** A repair is tried once it would leave this share of the wanted gap. */
  public static final double REPAIRABLE = 0.7;

  /** It leaves each gradient so far beyond its threshold that scaling costs this share again. */
  public static final double REPAIR_SHARE = 0.35;

  /** It goes this many times as far as it must. Without that, it closes in only by degrees. */
  public static final double REPAIR_OVERSHOOT = 1.7;

  /** However much gap is wanted, it leaves a gradient at most this share beyond its threshold. */
  public static final double WIDEST_REPAIR = 0.01;

  /** A repair that has not closed in after this many sweeps is left to the certificate. */
  public static final int MOST_REPAIR_SWEEPS = 30;

  /** A sweep goes through the classes of one slot at most this many times. */
  public static final int SLOT_VISITS = 3;

  /** It moves on sooner, once a visit has changed them by this share of what the first did. */
  public static final double SETTLED_SLOT = 0.05;

  /**
   * A move that a slot's classes share has at least this share of the curvature of their own moves.
   */
  public static final double SHARED_MOVE_DAMPING = 1e-2;

  /**
   * A descent through tiles takes an Anderson step after so many sweeps, since one costs half of
   * one.
   */
  public static final int TILE_ANDERSON_PERIOD = 3;

  /** A reweighting may give a variance to any slot whose score is this share of its threshold. */
  public static final double NEAR_THRESHOLD = 0.97;

  /** It solves each Newton system until the residual's square has shrunk by this factor. */
  public static final double VARIANCE_FORCING = 3e-3;

  // It serves from this many slots on, and from their Gram matrix up to this many.
  public static final int FEWEST_REWEIGHTED = 16;
  public static final int LARGEST_REWEIGHTED_GRAM = 320;

  /** The sweeps behind each Anderson step. */
  public static final int ANDERSON_DEPTH = 8;

  /**
   * Conjugate gradients stop, at the latest, once the residual's square has shrunk by this factor.
   */
  public static final double CONJUGATE_GRADIENT_ACCURACY = 1e-12;

  /** The most earlier solutions that a ridge path keeps. */
  public static final int RECYCLED_VECTORS = 40;

  /** How much faster a multiplication is in LAPACK's factorisation than in a solve. */
  public static final int LAPACK_SPEEDUP = 3;

  // Penalties that are known only by their prox.

  /** The fewest proximal-gradient steps between two Newton steps. */
  public static final int FEWEST_PROX_STEPS = 10;

  /** The most of them before the centre moves. */
  public static final int MOST_PROX_STEPS = 5000;

  /** The gap is measured after this many at the latest, and a quarter of those so far. */
  public static final int LONGEST_PROX_WAIT = 200;

  /** Each tries a curvature this much lower than the last. */
  public static final double PROX_RELAXATION = 0.95;

  /** {@link #ROUGH_GAP}, for these steps. */
  public static final double ROUGH_PROX_GAP = 1e3;

  private Tuning() {}

  /** Whether a Hessian of this order, with its factor, may be stored. */
  public static boolean gramFits(int order) {
    return order <= LARGEST_GRAM && fitsInHeap(order);
  }

  /** Whether the heap has ample room for a few matrices of this order. */
  public static boolean fitsInHeap(int order) {
    return order <= 256 || Memory.isAmple(48.0 * order * order);
  }
}
