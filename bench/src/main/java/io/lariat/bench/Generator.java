package io.lariat.bench;

import io.lariat.kernel.Kernels;
import io.lariat.loss.Family;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.Products;
import io.lariat.matrix.SparseMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Seeded standard normal columns, and responses from a few alternating, decaying coefficients. */
final class Generator {
  /** Zipf's law sets in after about this many words. */
  private static final double COMMON_WORDS = 20;

  private final SplittableRandom random = new SplittableRandom(2004);

  /**
   * Columns with correlation 0.5^|i − j|, or with {@code shared} between every pair if it is not 0.
   */
  DenseMatrix dense(int n, int p, double shared, DenseMatrix.Precision precision) {
    DenseMatrix x = DenseMatrix.zeros(n, p, precision);
    double[] base = normals(n);
    double carried = shared == 0 ? 0.5 : Math.sqrt(shared);
    double[] column = shared == 0 ? base : new double[n];
    for (int j = 0; j < p; j++) {
      for (int i = 0; i < n; i++) {
        column[i] = carried * base[i] + Math.sqrt(1 - carried * carried) * random.nextGaussian();
      }
      x.setColumn(j, 0, column, n);
    }
    return x;
  }

  /** A shape written as 442x64, for timing alone: either order is a view of the same bytes. */
  DenseMatrix dense(String shape, DenseMatrix.Order order, DenseMatrix.Precision precision) {
    String[] sides = shape.split("x", -1);
    DenseMatrix x = dense(Integer.parseInt(sides[0]), Integer.parseInt(sides[1]), 0, precision);
    return order == DenseMatrix.Order.COLUMNS
        ? x
        : DenseMatrix.wrap(x.segment(), x.rows(), x.columns(), order, precision);
  }

  SparseMatrix sparse(int n, int p, double fill) {
    int[] starts = new int[p + 1];
    IntStream.Builder rows = IntStream.builder();
    for (int j = 0; j < p; j++) {
      starts[j + 1] = starts[j];
      for (int i = skip(fill); i < n; i += 1 + skip(fill)) {
        rows.add(i);
        starts[j + 1]++;
      }
    }
    return SparseMatrix.copyOfColumns(n, starts, rows.build().toArray(), normals(starts[p]));
  }

  /**
   * Whether each text has each word. Their frequencies follow Zipf's law, with this many in a text.
   */
  SparseMatrix words(int n, int p, double length) {
    int[] starts = new int[p + 1];
    IntStream.Builder builder = IntStream.builder();
    double scale = length / Math.log1p(p / COMMON_WORDS);
    for (int j = 0; j < p; j++) {
      double fill = -Math.expm1(-scale / (j + COMMON_WORDS));
      starts[j + 1] = starts[j];
      for (int i = skip(fill); i < n; i += 1 + skip(fill)) {
        builder.add(i);
        starts[j + 1]++;
      }
    }
    double[] ones = new double[starts[p]];
    Arrays.fill(ones, 1);
    return SparseMatrix.copyOfColumns(n, starts, builder.build().toArray(), ones);
  }

  private int skip(double fill) {
    return (int) (random.nextExponential() / -Math.log1p(-fill));
  }

  /** Noise has a third of the signal's deviation; labels come from a signal of deviation 2. */
  double[] response(Matrix x, Family family, int nonzero, boolean decaying) {
    double[] beta = new double[x.columns()];
    for (int i = 0; i < nonzero; i++) {
      beta[i * (beta.length / nonzero)] =
          (i % 2 == 0 ? 1 : -1) * (decaying ? Math.exp(-2.0 * i / nonzero) : 1);
    }
    double[] signal = new double[x.rows()];
    Products.of(x).times(beta, signal);
    double deviation = Kernels.l2Norm(signal) / Math.sqrt(signal.length);
    return Arrays.stream(signal)
        .map(
            s ->
                family == Family.GAUSSIAN
                    ? s + deviation / 3 * random.nextGaussian()
                    : random.nextDouble() < family.response(2 * s / deviation) ? 1 : 0)
        .toArray();
  }

  /** K responses, one after another, that depend on the same 50 features. */
  double[] responses(Matrix x, int count) {
    return IntStream.range(0, count)
        .mapToObj(_ -> signal(x, Math.min(50, x.columns())))
        .flatMapToDouble(Arrays::stream)
        .map(s -> s + random.nextGaussian())
        .toArray();
  }

  /** Classes drawn from a multinomial model on 20 features. */
  double[] classes(Matrix x, int count) {
    double[] best = new double[x.rows()];
    double[] labels = new double[x.rows()];
    for (int k = 0; k < count; k++) {
      double[] eta = signal(x, 20);
      for (int i = 0; i < eta.length; i++) {
        // The largest η plus Gumbel noise has the softmax's probabilities.
        double score = eta[i] - Math.log(random.nextExponential());
        if (k == 0 || score > best[i]) {
          best[i] = score;
          labels[i] = k;
        }
      }
    }
    return labels;
  }

  /** Exponential times, and then whether each is an event, as about half are. */
  double[] survival(Matrix x) {
    double[] eta = signal(x, 10);
    double[] y = new double[2 * eta.length];
    for (int i = 0; i < eta.length; i++) {
      double event = random.nextExponential() * Math.exp(-eta[i]);
      y[i] = Math.min(event, random.nextExponential());
      y[eta.length + i] = y[i] == event ? 1 : 0;
    }
    return y;
  }

  /** A response for any family, by the name that a {@link Specification} has for it. */
  double[] response(Matrix x, String family, int predictors) {
    return switch (family) {
      case "multinomial", "multinomial-grouped" -> classes(x, predictors);
      case "mgaussian" -> responses(x, predictors);
      case "cox" -> survival(x);
      default -> Arrays.stream(signal(x, 20)).map(eta -> draw(family, eta)).toArray();
    };
  }

  private double draw(String family, double eta) {
    return switch (family) {
      case "gaussian", "huber" -> eta + random.nextGaussian();
      case "binomial", "squared-hinge" ->
          random.nextDouble() < Family.BINOMIAL.response(eta) ? 1 : 0;
      case "gamma" -> Math.exp(eta) * random.nextExponential();
      default -> Math.floor(Math.exp(eta) * random.nextExponential());
    };
  }

  /** Xβ for normal coefficients on evenly spaced features, with a deviation of about 1. */
  private double[] signal(Matrix x, int nonzero) {
    double[] beta = new double[x.columns()];
    for (int i = 0; i < nonzero; i++) {
      beta[i * (beta.length / nonzero)] = random.nextGaussian() / Math.sqrt(nonzero);
    }
    double[] signal = new double[x.rows()];
    Products.of(x).times(beta, signal);
    return signal;
  }

  double[] normals(int n) {
    return DoubleStream.generate(random::nextGaussian).limit(n).toArray();
  }
}
