package io.lariat.model;

import io.lariat.Samples;
import io.lariat.loss.Family;
import io.lariat.loss.Response;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** A random problem using every option, and its objective written out from the definition. */
final class RandomModel {
  final double[][] rows;
  final Response response;
  final ElasticNet settings;
  final double lower;
  final double upper;
  private final Family family;
  private final double[] y;
  private final double[] w;
  private final double[] offset;
  private final double alpha;
  private final int[] group;
  private final double[] factors;
  private final double[] scales;
  private final double c;

  RandomModel(Family family, boolean grouped, Random random) {
    this.family = family;
    int n = 30 + random.nextInt(30);
    int p = random.nextInt(8) == 0 ? 230 : 1 + random.nextInt(random.nextBoolean() ? 10 : 70);
    double shared = random.nextInt(3);
    rows = new double[n][];
    Arrays.setAll(
        rows,
        _ -> {
          double common = shared * random.nextGaussian();
          return Samples.map(
              p,
              j ->
                  j % 4 == 1 && random.nextBoolean()
                      ? 0
                      : (1 + j % 3) * (common + random.nextGaussian()) + j % 2);
        });
    y = Samples.response(random, family, rows);
    boolean weighted = random.nextBoolean();
    double[] weights = Samples.map(n, i -> weighted && i > 1 ? random.nextInt(5) : 1);
    double total = Arrays.stream(weights).sum();
    w = Samples.map(n, i -> weights[i] / total);
    offset = Samples.map(n, _ -> weighted ? random.nextGaussian() / 3 : 0);
    response = Response.of(y).weights(weights).offset(offset);
    alpha = new double[] {1, 1, 0.5, 0}[random.nextInt(4)];
    lower =
        new double[] {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, -0.05}
            [random.nextInt(4)];
    upper = random.nextInt(3) == 0 ? 0.1 : Double.POSITIVE_INFINITY;
    boolean intercept = random.nextInt(4) > 0;
    boolean standardize = random.nextInt(4) > 0;
    scales = Samples.map(p, j -> standardize ? spread(Samples.column(rows, j), true) : 1);
    c = family == Family.GAUSSIAN ? spread(Samples.map(n, i -> y[i] - offset[i]), intercept) : 1;
    ElasticNet base =
        ElasticNet.of(family)
            .alpha(alpha)
            .lower(lower)
            .upper(upper)
            .intercept(intercept)
            .standardize(standardize);
    group = IntStream.range(0, p).map(j -> grouped ? j % (p / 3 + 1) : j).toArray();
    boolean free = random.nextBoolean();
    double[] given = Samples.map(p, j -> j == 2 && free ? 0 : 1 + j % 2);
    factors =
        Samples.map(
            p,
            g ->
                grouped
                    ? Math.sqrt((double) IntStream.of(group).filter(k -> k == g).count())
                    : given[g] * p / Arrays.stream(given).sum());
    settings = grouped ? base.groups(group) : base.penaltyFactors(given);
  }

  private double spread(double[] values, boolean centred) {
    double mean = centred ? Samples.dot(w, values) : 0;
    return Math.sqrt(Samples.dot(w, Samples.map(w.length, i -> Math.pow(values[i] - mean, 2))));
  }

  double objective(LinearModel model) {
    double[] beta = model.coefficients();
    double[] squares = new double[beta.length];
    for (int j = 0; j < beta.length; j++) {
      squares[group[j]] += Math.pow(scales[j] * beta[j], 2);
    }
    double penalty =
        Samples.dot(
            factors,
            Samples.map(
                beta.length,
                g -> alpha * Math.sqrt(squares[g]) + (1 - alpha) * squares[g] / (2 * c)));
    return model.lambda() * penalty
        + Samples.dot(
            w,
            Samples.map(
                w.length,
                i ->
                    w[i] == 0
                        ? 0
                        : Samples.loss(
                            family,
                            y[i],
                            model.intercept() + Samples.dot(rows[i], beta) + offset[i])));
  }
}
