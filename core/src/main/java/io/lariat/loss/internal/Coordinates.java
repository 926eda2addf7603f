package io.lariat.loss.internal;

import io.lariat.loss.SmoothFunction;

/** A smooth function at a point that changes one coordinate at a time. */
public interface Coordinates {
  /** Follows x, which {@link #set} changes in place. */
  static Coordinates of(SmoothFunction f, double[] x) {
    if (f instanceof RowSum rows) {
      return rows.coordinates(x);
    }
    double[] gradient = new double[x.length];
    double lipschitz = f.lipschitz();
    return new Coordinates() {
      private double value = f.valueAndGradient(x, gradient);

      @Override
      public double value() {
        return value;
      }

      @Override
      public double derivative(int j) {
        return gradient[j];
      }

      @Override
      public double curvatureBound(int j) {
        return lipschitz;
      }

      @Override
      public void set(int j, double coordinate) {
        x[j] = coordinate;
        value = f.valueAndGradient(x, gradient);
      }
    };
  }

  double value();

  double derivative(int j);

  /** A bound on ∂²f/∂xⱼ², or +∞. */
  double curvatureBound(int j);

  void set(int j, double coordinate);

  /**
   * Takes a coordinate back from a trial, which may have been so far off that it swamped the rest.
   */
  default void undo(int j, double coordinate) {
    set(j, coordinate);
  }
}
