package io.lariat.solver.path.quadratic;

import io.lariat.prox.internal.WorkingSet;
import java.util.Arrays;

/**
 * A further step ρ that only the dual point takes, so that it is r + H Z(δ + ρ) while the model's
 * point stays. It is 0 again as soon as that point moves.
 */
public final class DualStep {
  /** The dual point's gradient, while it {@link #isTaken}. */
  public final VectorView gradient;

  private final QuadraticModel model;
  private final WorkingSet set;
  private double[] rho = {};
  private double[] sum = {};
  private final double[] image;
  private boolean taken;
  private double length;
  private double size;
  private double reach;

  DualStep(QuadraticModel model) {
    this.model = model;
    set = model.set;
    image = new double[set.capacity()];
    gradient = new VectorView(image, set);
  }

  public boolean isTaken() {
    return taken;
  }

  /** Makes it 0. */
  public void drop() {
    taken = false;
  }

  /** Starts from ρ = 0. The model's gradient must be up to date, and {@link #end} must follow. */
  public void begin() {
    if (rho.length == 0) {
      rho = new double[image.length];
      sum = new double[image.length];
    }
    Arrays.fill(rho, 0, set.size(), 0);
    taken = false;
  }

  /** Adds to one coordinate of ρ. Until the end, {@link QuadraticModel#gradientAt} follows it. */
  public void add(int position, double amount) {
    rho[position] += amount;
    model.cursor().move(position, amount);
  }

  /** Takes a whole ρ, without the cursor. The model's gradient must be up to date. */
  public void take(double[] whole) {
    begin();
    System.arraycopy(whole, 0, rho, 0, set.size());
    end();
  }

  /** Computes the gradient anew, and leaves the model as it was. */
  public void end() {
    System.arraycopy(rho, 0, sum, 0, set.size());
    model.step.addTo(1, sum);
    model.gradientAfter(sum, image);
    size = model.errors.roots.weightedAbs(rho);
    reach = model.errors.extents.weightedAbs(rho);
    taken = true;
    double squares = gradient.dot(rho, 0, set.size()) - model.gradient.dot(rho, 0, set.size());
    double error = 2 * (model.errors.ofStep() * size + model.errors.atCentre.weightedAbs(rho));
    length = Math.sqrt(Math.max(squares, 0) + error);
  }

  /** δ + ρ. */
  double[] whole() {
    return sum;
  }

  /** A bound on its length in the Hessian's norm. */
  public double length() {
    return taken ? length : 0;
  }

  /** Σ |ρ| √H, which bounds its rounding. */
  double size() {
    return taken ? size : 0;
  }

  /** A bound on its change in any η, found without reading the rows. */
  public double reachBound() {
    return taken ? reach : 0;
  }
}
