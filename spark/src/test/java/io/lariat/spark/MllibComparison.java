package io.lariat.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.kernel.Kernels;
import io.lariat.loss.Family;
import io.lariat.model.ElasticNet;
import io.lariat.model.LinearModel;
import io.lariat.model.RegularizationPath;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A benchmark, which {@code bench/spark} runs and the tests do not: a lasso path against MLlib. */
class MllibComparison {
  private static final int ROWS = 2_000_000;
  private static final int P = 100;
  private static final int SAMPLED = 10;

  /** An intercept and coefficients, fitted at one λ. */
  private record Fit(double lambda, double intercept, double[] beta) implements Serializable {}

  @ParameterizedTest
  @EnumSource(names = {"GAUSSIAN", "BINOMIAL"})
  void compare(Family family) {
    SparkSession spark = Frames.session("local[*]").getOrCreate();
    JavaRDD<Row> generated =
        spark
            .range(0, ROWS, 1, Runtime.getRuntime().availableProcessors())
            .javaRDD()
            .map(i -> row(family, i));
    Dataset<Row> frame = spark.createDataFrame(generated, Frames.SCHEMA).cache();
    assertEquals(ROWS, frame.count());
    long start = System.nanoTime();
    RegularizationPath path;
    try (var rows = SparkRows.of(frame, "features", "label")) {
      // MLlib's answers are good to about 1e-13 here, and Lariat's must be no worse.
      path =
          ElasticNet.of(family).tolerance(family == Family.GAUSSIAN ? 1e-6 : 1e-12).fitPath(rows);
    }
    double ours = (System.nanoTime() - start) / 1e9;
    List<Fit> fits = new ArrayList<>();
    start = System.nanoTime();
    for (int k = 100 / SAMPLED / 2; k < 100; k += 100 / SAMPLED) {
      LinearModel model = path.models().get(k);
      fits.add(new Fit(model.lambda(), model.intercept(), model.coefficients()));
      fits.add(mllib(family, frame, model.lambda()));
    }
    double theirs = (System.nanoTime() - start) / 1e9 * 100 / SAMPLED;
    start = System.nanoTime();
    for (int k = 0; k < fits.size(); k += 2) {
      new ElasticNetEstimator()
          .setFamily(family.name().toLowerCase(Locale.ROOT))
          .setElasticNetParam(1)
          .setRegParam(fits.get(k).lambda())
          .fit(frame);
    }
    double single = (System.nanoTime() - start) / 1e9 / SAMPLED;
    System.out.printf(
        "%s, one lambda: Lariat %.1f s, MLlib %.1f s%n", family, single, theirs / 100);

    double[] objectives = objectives(family, generated, fits);
    IntToDoubleFunction lead =
        k -> (objectives[2 * k + 1] - objectives[2 * k]) / path.nullObjective();
    var leads = IntStream.range(0, SAMPLED).mapToDouble(lead).summaryStatistics();
    System.out.printf(
        "%s: Lariat %.1f s, %d Newton steps, excess %.1e; MLlib %.0f s from %d fits, excess %.1e;"
            + " ratio %.1f%n",
        family,
        ours,
        path.models().stream().mapToInt(m -> m.convergence().iterations()).sum(),
        Math.max(-leads.getMin(), 0),
        theirs,
        SAMPLED,
        Math.max(leads.getMax(), 0),
        theirs / ours);
    spark.stop();
  }

  private static Fit mllib(Family family, Dataset<Row> frame, double lambda) {
    if (family == Family.GAUSSIAN) {
      var model = new LinearRegression().setElasticNetParam(1).setRegParam(lambda).fit(frame);
      return new Fit(lambda, model.intercept(), model.coefficients().toArray());
    }
    var model = new LogisticRegression().setElasticNetParam(1).setRegParam(lambda).fit(frame);
    return new Fit(lambda, model.intercept(), model.coefficients().toArray());
  }

  private static Row row(Family family, long index) {
    var random = new SplittableRandom(index).split();
    double[] x = new double[P];
    double signal = 0;
    for (int j = 0; j < P; j++) {
      x[j] =
          j == 0 ? random.nextGaussian() : 0.5 * x[j - 1] + Math.sqrt(0.75) * random.nextGaussian();
      signal += j % 5 == 0 ? (j % 2 == 0 ? 1 : -1) * Math.exp(-j / 50.0) * x[j] : 0;
    }
    double y =
        family == Family.GAUSSIAN
            ? signal + 0.75 * random.nextGaussian()
            : random.nextDouble() < family.response(0.9 * signal) ? 1 : 0;
    return RowFactory.create(Vectors.dense(x), y, 1.0, 0);
  }

  /** Each fit's objective, from its definition. */
  private static double[] objectives(Family family, JavaRDD<Row> rows, List<Fit> fits) {
    int m = fits.size();
    double[] means =
        rows.aggregate(
            new double[m + 2 * P],
            (sums, row) -> {
              double[] x = row.<Vector>getAs(0).toArray();
              for (int k = 0; k < m; k++) {
                sums[k] +=
                    family.value(
                            row.getDouble(1),
                            fits.get(k).intercept() + Kernels.dot(x, fits.get(k).beta()))
                        / ROWS;
              }
              for (int j = 0; j < P; j++) {
                sums[m + j] += x[j] / ROWS;
                sums[m + P + j] += x[j] * x[j] / ROWS;
              }
              return sums;
            },
            (a, b) -> IntStream.range(0, a.length).mapToDouble(i -> a[i] + b[i]).toArray());
    return IntStream.range(0, m)
        .mapToDouble(
            k ->
                means[k]
                    + fits.get(k).lambda()
                        * IntStream.range(0, P)
                            .mapToDouble(
                                j ->
                                    Math.abs(fits.get(k).beta()[j])
                                        * Math.sqrt(means[m + P + j] - means[m + j] * means[m + j]))
                            .sum())
        .toArray();
  }
}
