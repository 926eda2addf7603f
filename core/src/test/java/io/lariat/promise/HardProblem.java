package io.lariat.promise;

import io.lariat.Samples;
import io.lariat.SparseSamples;
import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.model.ElasticNet;
import io.lariat.model.PartitionedData;
import io.lariat.model.RegularizationPath;
import java.io.Serializable;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A small random problem that crosses every option with designs that are hard to certify. */
final class HardProblem {
  enum Design {
    PLAIN,
    NEAR_DUPLICATES,
    TOTAL,
    ALL_INDICATORS,
    RARE_INDICATOR,
    SCALES,
    LARGE_MEANS
  }

  /** All but the first are large enough for routes of their own. */
  enum Shape {
    SMALL,
    SPARSE,
    BROAD,
    VERY_BROAD,
    TABLE
  }

  enum Storage {
    DENSE,
    ROW_ORDER,
    FLOATS,
    SPARSE,
    PARTITIONED
  }

  final Definition family;
  final double parameter;
  final Design design;
  final Storage storage;
  final double[][] x;
  final double[] y;
  final double[] weights;
  final double[] offset;
  final double alpha;
  final boolean intercept;
  final boolean standardize;
  final double lower;
  final double upper;
  final boolean grouped;

  /** Each feature's group, and each group's factor as it is given. */
  final int[] group;

  final double[] factors;

  /** The values of λ, or none for a default grid. */
  final double[] lambdas;

  final double tolerance;
  private final int gridSize;

  HardProblem(long seed) {
    this(seed, Shape.SMALL);
  }

  HardProblem(long seed, Shape shape) {
    boolean wide = shape == Shape.SPARSE;
    var random = new Random(new SplittableRandom(seed).nextLong());
    family = pick(random, Definition.values());
    parameter = family.parameter(random);
    design = pick(random, Design.values());
    storage =
        switch (shape) {
          case SMALL -> pick(random, Storage.values());
          case SPARSE -> Storage.SPARSE;
          case VERY_BROAD -> pick(random, Storage.values());
          case BROAD ->
              pick(random, new Storage[] {Storage.DENSE, Storage.ROW_ORDER, Storage.FLOATS});
          case TABLE -> pick(random, new Storage[] {Storage.DENSE, Storage.FLOATS});
        };
    x =
        switch (shape) {
          case SMALL -> denseRows(random);
          case SPARSE -> sparseRows(random);
          case BROAD -> Samples.normals(random, 15 + random.nextInt(50), 16 + random.nextInt(25));
          case VERY_BROAD ->
              Samples.normals(random, 10 + random.nextInt(30), 205 + random.nextInt(30));
          case TABLE -> tableRows(random);
        };
    int n = x.length;
    int p = x[0].length;
    double[] eta =
        wide ? SparseSamples.signal(random, x) : Samples.map(n, i -> (x[i][0] - x[i][p - 1]) / 2);
    double size =
        family.hasLogLink() && random.nextInt(4) == 0 ? Math.pow(10, 3 + random.nextInt(10)) : 2;
    y = Samples.map(n, i -> family.draw(random, eta[i], size));
    if (family != Definition.GAUSSIAN && family != Definition.HUBER && size == 2) {
      y[0] = family == Definition.GAMMA ? y[0] : 0;
      y[1] = 1;
    }
    harden(random, wide || shape == Shape.TABLE ? 3 : p);
    boolean weighted = random.nextInt(3) == 0;
    weights = Samples.map(n, i -> weighted && i > 3 ? random.nextInt(5) : 1);
    double spread = new double[] {0, 0, 0, 0.3, 3}[random.nextInt(5)];
    offset = Samples.map(n, _ -> spread * random.nextGaussian());
    alpha = new double[] {1, 1, 1, 0.5, 0}[random.nextInt(5)];
    intercept = random.nextInt(4) > 0;
    standardize = random.nextInt(4) > 0;
    // Lanes take no bounds, groups or unpenalised features.
    boolean plain = shape != Shape.SMALL && random.nextBoolean();
    lower =
        plain || random.nextInt(3) > 0 ? Double.NEGATIVE_INFINITY : random.nextBoolean() ? 0 : -0.1;
    upper = plain || random.nextInt(5) > 0 ? Double.POSITIVE_INFINITY : 0.2;
    grouped = !plain && random.nextInt(4) == 0;
    group = IntStream.range(0, p).map(j -> grouped ? j / 3 : j).toArray();
    int unpenalised = plain || random.nextBoolean() ? 0 : grouped ? 1 : 1 + random.nextInt(3);
    factors =
        Samples.map(
            group[p - 1] + 1,
            g ->
                g < unpenalised
                    ? 0
                    : random.nextInt(12) == 0 ? Double.POSITIVE_INFINITY : 1 + g % 2);
    double lambda = Math.pow(10, -1 - 3 * random.nextDouble());
    lambdas =
        new double[][] {{}, {}, {lambda}, {lambda, 0}}
            [random.nextInt(wide && random.nextBoolean() ? 1 : shape == Shape.SMALL ? 4 : 3)];
    gridSize = random.nextInt(10) == 0 ? 100 : wide ? 20 : 10;
    tolerance = random.nextInt(3) > 0 ? 1e-6 : Math.pow(10, -1 - random.nextInt(10));
  }

  static <T> T pick(Random random, T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static double[][] denseRows(Random random) {
    int n = 10 + random.nextInt(40);
    // Past 200 columns a fit screens, and sparse ones are solved through the columns.
    int p = random.nextInt(100) == 0 ? 210 : 3 + random.nextInt(random.nextInt(10) == 0 ? 20 : 5);
    return Samples.normals(random, n, p);
  }

  private static double[][] sparseRows(Random random) {
    int p = 205 + random.nextInt(30);
    return random.nextInt(4) == 0
        ? SparseSamples.nested(random, 700, p)
        : SparseSamples.words(random, 40 + random.nextInt(260), p);
  }

  private static double[][] tableRows(Random random) {
    double[][] rows = Samples.normals(random, 520 + random.nextInt(60), 21 + random.nextInt(6));
    for (double[] row : rows) {
      Arrays.setAll(row, j -> j < 3 ? row[j] : random.nextInt(8 + j) == 0 ? 1 : 0);
    }
    return rows;
  }

  /** Only so many of the first columns may lose their zeros. */
  private void harden(Random random, int filled) {
    double noise = random.nextInt(4) == 0 ? 0 : Math.pow(10, -2 - random.nextInt(12));
    double mean = Math.pow(10, 2 + random.nextInt(5));
    double[] scales = Samples.map(x[0].length, _ -> Math.pow(10, random.nextInt(-8, 9)));
    for (int i = 0; i < x.length; i++) {
      double[] row = x[i];
      int index = i;
      switch (design) {
        case PLAIN -> Arrays.setAll(row, j -> j % 2 == 1 && random.nextBoolean() ? 0 : row[j]);
        case NEAR_DUPLICATES -> row[1] = 2 * row[0] + noise * row[1];
        case TOTAL -> row[2] = row[0] + row[1] + noise * row[2];
        case ALL_INDICATORS -> Arrays.setAll(row, j -> j > 2 ? row[j] : index % 3 == j ? 1 : 0);
        case RARE_INDICATOR -> row[0] = i == 0 || (i == 2 && noise < 1e-8) ? 1 : 0;
        case SCALES -> Arrays.setAll(row, j -> row[j] * scales[j]);
        case LARGE_MEANS -> Arrays.setAll(row, j -> j < filled ? row[j] + mean : row[j]);
      }
      Arrays.setAll(row, j -> storage == Storage.FLOATS ? (float) row[j] : row[j]);
    }
  }

  /** Every setting but the groups, the factors and the bounds. */
  ElasticNet plain() {
    ElasticNet model =
        ElasticNet.of(family.loss(parameter))
            .alpha(alpha)
            .intercept(intercept)
            .standardize(standardize)
            .tolerance(tolerance)
            .gridSize(gridSize);
    return lambdas.length == 0 ? model : model.lambdas(lambdas);
  }

  ElasticNet model() {
    return (grouped ? plain().groups(group, factors) : plain().penaltyFactors(factors))
        .lower(lower)
        .upper(upper);
  }

  RegularizationPath fit() {
    return fit(model());
  }

  RegularizationPath fit(ElasticNet model) {
    if (storage == Storage.PARTITIONED) {
      return model.fitPath(halves());
    }
    try (Matrix matrix = store()) {
      return model.fitPath(matrix, response(0, x.length));
    }
  }

  Response response(int from, int to) {
    return Response.of(Arrays.copyOfRange(y, from, to))
        .weights(Arrays.copyOfRange(weights, from, to))
        .offset(Arrays.copyOfRange(offset, from, to));
  }

  Matrix store() {
    if (storage == Storage.SPARSE) {
      return Samples.sparse(x);
    }
    int p = x[0].length;
    DenseMatrix matrix =
        DenseMatrix.wrap(
            Arena.ofAuto().allocate(8L * x.length * p, 8),
            x.length,
            p,
            storage == Storage.ROW_ORDER ? DenseMatrix.Order.ROWS : DenseMatrix.Order.COLUMNS,
            storage == Storage.FLOATS
                ? DenseMatrix.Precision.FLOAT32
                : DenseMatrix.Precision.FLOAT64);
    for (int j = 0; j < p; j++) {
      matrix.setColumn(j, 0, Samples.column(x, j), x.length);
    }
    return matrix;
  }

  private PartitionedData halves() {
    int n = x.length;
    Matrix first = DenseMatrix.copyOfRows(Arrays.copyOfRange(x, 0, n / 2));
    Matrix second = DenseMatrix.copyOfRows(Arrays.copyOfRange(x, n / 2, n));
    return new PartitionedData() {
      @Override
      public <T extends Serializable> T aggregate(Task<T> task) {
        return task.merge(
            task.apply(first, response(0, n / 2)), task.apply(second, response(n / 2, n)));
      }
    };
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s(%s) %s %s %dx%d alpha %s%s%s%s [%s, %s] free %d tol %.0e y<=%.0e %s",
        family,
        parameter,
        design,
        storage,
        x.length,
        x[0].length,
        alpha,
        intercept ? "" : " no-intercept",
        standardize ? "" : " raw",
        grouped ? " grouped" : "",
        lower,
        upper,
        Arrays.stream(factors).filter(v -> v == 0).count(),
        tolerance,
        Arrays.stream(y).max().orElseThrow(),
        Arrays.toString(lambdas));
  }
}
