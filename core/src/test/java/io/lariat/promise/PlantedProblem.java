package io.lariat.promise;

import io.lariat.Samples;
import io.lariat.kernel.Kernels;
import io.lariat.loss.LeastSquares;
import io.lariat.loss.Quadratic;
import io.lariat.loss.SmoothFunction;
import io.lariat.matrix.DenseMatrix;
import io.lariat.prox.Box;
import io.lariat.prox.FusedLasso;
import io.lariat.prox.KnownConjugate;
import io.lariat.prox.L1Norm;
import io.lariat.prox.L2Ball;
import io.lariat.prox.L2Norm;
import io.lariat.prox.NonNegativeL1Norm;
import io.lariat.prox.Operators;
import io.lariat.prox.ProximalOperator;
import io.lariat.prox.Simplex;
import io.lariat.prox.SquaredL2Norm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * A problem f + g that is built around its solution, in random units. Any w gives a point prox(w)
 * and a subgradient v of g there, and f is given the gradient −v at that point.
 */
final class PlantedProblem {
  enum Smooth {
    QUADRATIC,
    LEAST_SQUARES,
    /** A user's function whose gradient levels off. */
    LOG_COSH,
    /** A user's function whose gradient has no Lipschitz constant. */
    EXPONENTIAL
  }

  final int p;

  /** The size of x, the size of the objective, and their ratio, the size of a gradient. */
  final double length;

  final double height;
  final double slope;

  /** The curvature at the solution lies between height / length² and that over this. */
  final double condition;

  final Smooth smooth;
  final SmoothFunction f;
  final KnownConjugate g;
  final double[] solution;
  final double[] start;
  private final double[] v;

  /** Orthogonal rows A, so that f is a sum of functions of the entries of A (x − solution). */
  private final double[][] rows;

  /**
   * A further term h(Lx), translated so that it has a known subgradient at the solution.
   *
   * @param map L, or null for the identity
   */
  record Extra(ProximalOperator h, double[][] map) {}

  final List<Extra> extras = new ArrayList<>();

  PlantedProblem(Random random) {
    this(random, 0, false);
  }

  /** With some more terms, which may have linear operators. */
  PlantedProblem(Random random, int terms, boolean mapped) {
    p = 1 + random.nextInt(12);
    length = Math.pow(10, random.nextDouble(-8, 8));
    height = Math.pow(10, 2 * random.nextDouble(-8, 8));
    slope = height / length;
    condition = Math.pow(10, random.nextDouble(0, 3));
    g = operator(random, p);
    double[] w = Samples.map(p, _ -> length * random.nextGaussian());
    solution = new double[p];
    g.prox(w, length / slope, solution);
    v = Samples.map(p, j -> (w[j] - solution[j]) * slope / length);
    for (int k = 0; k < terms; k++) {
      plant(
          random,
          mapped && random.nextBoolean()
              ? Samples.normals(random, 1 + random.nextInt(8), p)
              : null);
    }
    rows = orthonormal(random);
    for (int i = 0; i < p; i++) {
      Kernels.scale(stretch(i) / length, rows[i], rows[i]);
    }
    smooth = HardProblem.pick(random, Smooth.values());
    f =
        switch (smooth) {
          case QUADRATIC -> quadratic(random.nextBoolean());
          case LEAST_SQUARES -> leastSquares();
          case LOG_COSH, EXPONENTIAL -> usersFunction(height * random.nextInt(2) * 1e3);
        };
    double spread = random.nextInt(3) == 0 ? length : 0;
    start = Samples.map(p, _ -> spread * random.nextGaussian());
  }

  private KnownConjugate operator(Random random, int size) {
    double lambda = slope * random.nextDouble(0.05, 1.5);
    return switch (random.nextInt(11)) {
      case 0 -> new L1Norm(0);
      case 1 -> new L1Norm(lambda, Samples.map(size, j -> j % 3));
      case 2 -> Box.nonNegative();
      case 3 -> new Box(-length / 2, length);
      case 4 -> new FusedLasso(0, lambda);
      case 5 -> new L2Ball(length);
      case 6 -> new Simplex(length);
      case 7 -> new NonNegativeL1Norm(lambda);
      case 8 -> new L2Norm(lambda);
      default -> new L1Norm(lambda);
    };
  }

  private void plant(Random random, double[][] map) {
    double[] image = map == null ? solution : Samples.times(map, solution);
    KnownConjugate h = operator(random, image.length);
    double[] w = Samples.map(image.length, _ -> length * random.nextGaussian());
    double[] u = new double[w.length];
    h.prox(w, length / slope, u);
    double[] y = Samples.map(w.length, i -> (w[i] - u[i]) * slope / length);
    Kernels.axpy(1, map == null ? y : Samples.times(Samples.transpose(map), y), v);
    extras.add(new Extra(Operators.translate(h, Samples.map(w.length, i -> image[i] - u[i])), map));
  }

  /** An operator with f's gradient at the solution, and its greatest curvature everywhere. */
  ProximalOperator standIn() {
    return Operators.tilt(
        Operators.translate(new SquaredL2Norm(slope / length / 2), solution),
        Samples.map(p, j -> -v[j]));
  }

  /** All the terms but f. */
  double terms(double[] x) {
    return g.value(x)
        + extras.stream()
            .mapToDouble(each -> each.h.value(each.map == null ? x : Samples.times(each.map, x)))
            .sum();
  }

  private double stretch(int i) {
    return Math.pow(condition, -0.5 * i / Math.max(p - 1, 1));
  }

  private double[][] orthonormal(Random random) {
    double[][] a = Samples.normals(random, p, p);
    for (int i = 0; i < p; i++) {
      for (int k = 0; k < 2 * i; k++) {
        Kernels.axpy(-Samples.dot(a[i], a[k % i]), a[k % i], a[i]);
      }
      Kernels.scale(1 / Kernels.l2Norm(a[i]), a[i], a[i]);
    }
    return a;
  }

  /** It is 0 either at 0 or at the solution, where its terms cancel. */
  private SmoothFunction quadratic(boolean cancels) {
    double[][] hessian = new double[p][p];
    for (int j = 0; j < p; j++) {
      for (int k = 0; k < p; k++) {
        hessian[j][k] = height * Samples.dot(Samples.column(rows, j), Samples.column(rows, k));
      }
    }
    double[] q = Samples.map(p, j -> Samples.dot(hessian[j], solution) + v[j]);
    double there = new Quadratic(hessian, q, 0).value(solution);
    return new Quadratic(hessian, q, cancels ? -there : 0);
  }

  private SmoothFunction leastSquares() {
    double root = Math.sqrt(p * height);
    double[][] x = new double[p][];
    Arrays.setAll(x, i -> Samples.map(p, j -> root * rows[i][j]));
    double[] y =
        Samples.map(
            p,
            i -> Samples.dot(x[i], solution) + p * Samples.dot(x[i], v) / Samples.dot(x[i], x[i]));
    return LeastSquares.of(DenseMatrix.copyOfRows(x), y);
  }

  private SmoothFunction usersFunction(double constant) {
    DoubleUnaryOperator derivative =
        smooth == Smooth.LOG_COSH
            ? t -> (Math.tanh(t) + t / 9) * 0.9
            : t -> (Math.expm1(t) + t) / 2;
    return new SmoothFunction() {
      @Override
      public int dimension() {
        return p;
      }

      @Override
      public double valueAndGradient(double[] x, double[] gradient) {
        double[] d = Samples.map(p, j -> x[j] - solution[j]);
        Kernels.scale(-1, v, gradient);
        for (double[] row : rows) {
          Kernels.axpy(height * derivative.applyAsDouble(Samples.dot(row, d)), row, gradient);
        }
        return constant + curved(d) - Samples.dot(v, d);
      }
    };
  }

  /** f above its tangent at the solution. */
  private double curved(double[] d) {
    double sum = 0;
    for (double[] row : rows) {
      double t = Samples.dot(row, d);
      sum +=
          switch (smooth) {
            case QUADRATIC, LEAST_SQUARES -> t * t / 2;
            case LOG_COSH ->
                0.9 * (Math.abs(t) + Math.log1p(Math.expm1(-2 * Math.abs(t)) / 2) + t * t / 18);
            case EXPONENTIAL -> (Math.expm1(t) - t + t * t / 2) / 2;
          };
    }
    return height * sum;
  }

  /** f(x) + g(x) − the optimum. */
  double excess(double[] x) {
    double[] d = Samples.map(p, j -> x[j] - solution[j]);
    return curved(d) - Samples.dot(v, d) + (g.value(x) - g.value(solution));
  }

  /** ‖x − solution‖, as a share of the size of x. */
  double error(double[] x) {
    return Kernels.l2Norm(Samples.map(p, j -> x[j] - solution[j])) / length;
  }

  @Override
  public String toString() {
    return "%s + %s, p = %d, x about %.0e, f about %.0e, condition %.0f"
        .formatted(smooth, g.getClass().getSimpleName(), p, length, height, condition);
  }
}
