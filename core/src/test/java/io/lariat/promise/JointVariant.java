package io.lariat.promise;

import io.lariat.Samples;
import io.lariat.matrix.Matrix;
import io.lariat.model.Classes;
import io.lariat.model.CoxNet;
import io.lariat.model.ElasticNet;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.model.MultiResponseNet;
import io.lariat.model.MultinomialNet;
import io.lariat.model.NetSettings;
import io.lariat.model.Responses;
import io.lariat.model.Survival;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Classes, several responses or survival times on a hard design. */
final class JointVariant implements Variant {
  enum Kind {
    MULTINOMIAL,
    GROUPED,
    MGAUSSIAN,
    EFRON,
    BRESLOW
  }

  /** weight · log Σ shares · exp η, one of Cox's terms. */
  private record Term(Wide weight, Wide[] shares) {}

  private final HardProblem base;
  private final Kind kind;
  private final JointPenalty penalty;
  private final double[][] offsets;
  private final boolean warm;
  private final int n;
  private final int[] classes;
  private final double[][] y;
  private final double[] start;
  private final double[] stop;
  private final boolean[] event;
  private final int[] strata;
  private final Wide[] weights;
  private final List<Term> terms = new ArrayList<>();

  JointVariant(long seed) {
    this(seed, HardProblem.Shape.SMALL);
  }

  /** A larger shape has the elastic net, and may have many classes. */
  JointVariant(long seed, HardProblem.Shape shape) {
    boolean small = shape == HardProblem.Shape.SMALL;
    boolean usual = seed % 2 == 0 || !small;
    // The gaussian family would scale the ridge term.
    base =
        LongStream.iterate(seed, s -> s + 1_000_000)
            .mapToObj(s -> new HardProblem(s, shape))
            .filter(
                p ->
                    p.family != Definition.GAUSSIAN
                        && p.x.length < 300
                        && (usual || JointPenalty.suits(p)))
            .findFirst()
            .orElseThrow();
    var random = new Random(new SplittableRandom(~seed).nextLong());
    kind = Kind.values()[random.nextInt(Kind.values().length)];
    n = base.x.length;
    int usualCount = 2 + random.nextInt(random.nextInt(8) == 0 ? 6 : 3);
    int count =
        small || random.nextInt(3) > 0 ? usualCount : shape == HardProblem.Shape.BROAD ? 18 : 9;
    double[] signal =
        Samples.map(n, i -> Math.signum(base.x[i][0] - base.x[0][0]) + random.nextGaussian());
    classes =
        IntStream.range(0, n)
            .map(
                i ->
                    i < 2
                        ? i * (count - 1)
                        : Math.floorMod(
                            (int) Math.floor(signal[i] * (count < 8 ? 1 : count)), count))
            .toArray();
    y =
        IntStream.range(0, count)
            .mapToObj(
                k ->
                    Samples.map(
                        n,
                        i ->
                            kind == Kind.MGAUSSIAN
                                ? k * signal[i] + random.nextGaussian()
                                : classes[i] == k ? 1 : 0))
            .toArray(double[][]::new);
    double grain = random.nextBoolean() ? 1 : 100;
    stop = Samples.map(n, i -> Math.ceil(grain * Math.exp(signal[i])));
    boolean late = random.nextInt(3) == 0;
    start = Samples.map(n, i -> late ? Math.floor(stop[i] * random.nextDouble()) : 0);
    event = new boolean[n];
    IntStream.range(0, n).forEach(i -> event[i] = i == 0 || random.nextInt(4) > 0);
    strata = random.ints(n, 0, 1 + random.nextInt(3)).toArray();
    weights = new ExactObjective(base, 0).weights;
    penalty = new JointPenalty(base, usual, kind == Kind.GROUPED || kind == Kind.MGAUSSIAN, random);
    double spread = random.nextInt(3);
    offsets =
        isCox()
            ? new double[][] {base.offset}
            : Stream.generate(() -> Samples.map(n, _ -> spread * random.nextGaussian()))
                .limit(count)
                .toArray(double[][]::new);
    warm = random.nextInt(3) == 0;
    for (int i = 0; isCox() && i < n; i++) {
      addTerm(i);
    }
  }

  /**
   * An event's own term, in which the events tied with it have partly gone, if ties are Efron's.
   */
  private void addTerm(int i) {
    int[] tied =
        IntStream.range(0, n)
            .filter(
                j ->
                    event[j] && base.weights[j] > 0 && stop[j] == stop[i] && strata[j] == strata[i])
            .toArray();
    int place = Arrays.binarySearch(tied, i);
    if (place >= 0) {
      double counted = (double) Arrays.stream(base.weights).filter(w -> w > 0).count();
      Wide left =
          kind == Kind.EFRON ? Wide.of(tied.length - place).over(Wide.of(tied.length)) : Wide.ONE;
      Wide[] shares =
          IntStream.range(0, n)
              .mapToObj(
                  j ->
                      strata[j] != strata[i] || start[j] >= stop[i] || stop[j] < stop[i]
                          ? Wide.ZERO
                          : weights[j]
                              .times(counted)
                              .times(Arrays.binarySearch(tied, j) >= 0 ? left : Wide.ONE))
              .toArray(Wide[]::new);
      terms.add(
          new Term(
              IntStream.of(tied)
                  .mapToObj(j -> weights[j])
                  .reduce(Wide.ZERO, Wide::plus)
                  .over(Wide.of(tied.length)),
              shares));
    }
  }

  private boolean isCox() {
    return kind == Kind.EFRON || kind == Kind.BRESLOW;
  }

  @Override
  public HardProblem base() {
    return base;
  }

  @Override
  public ElasticNet model() {
    return penalty.model();
  }

  @Override
  public boolean isBounded() {
    return penalty.takesBounds();
  }

  @Override
  public boolean hasIntercept() {
    return base.intercept && !isCox();
  }

  /** A third of the fits start from a rough model at a λ nearby. */
  @Override
  public ModelPath<?> fit(ElasticNet settings) {
    ModelPath<?> cold = fit(settings, Optional.empty());
    Model middle = cold.models().get(cold.models().size() / 2);
    return warm
        ? fit(
            settings,
            Optional.of(
                fit(settings.lambdas(1.3 * middle.lambda()).tolerance(1e-3), Optional.empty())
                    .models()
                    .getFirst()))
        : cold;
  }

  private static <N extends NetSettings<N>> N like(
      N family, ElasticNet settings, Optional<Model> start) {
    return start.map(family.like(settings)::warmStart).orElse(family.like(settings));
  }

  private ModelPath<?> fit(ElasticNet settings, Optional<Model> from) {
    Survival survival =
        Survival.of(stop, event)
            .start(start)
            .strata(strata)
            .weights(base.weights)
            .offset(base.offset);
    try (Matrix x = base.store()) {
      return switch (kind) {
        case MULTINOMIAL, GROUPED ->
            like(
                    kind == Kind.GROUPED ? MultinomialNet.grouped() : MultinomialNet.ungrouped(),
                    settings,
                    from)
                .fitPath(x, Classes.of(classes).weights(base.weights).offsets(offsets));
        case MGAUSSIAN ->
            like(MultiResponseNet.gaussian(), settings, from)
                .fitPath(x, Responses.of(y).weights(base.weights).offsets(offsets));
        case EFRON -> like(CoxNet.efron(), settings, from).fitPath(x, survival);
        case BRESLOW -> like(CoxNet.breslow(), settings, from).fitPath(x, survival);
      };
    }
  }

  @Override
  public Wide objective(ExactObjective units, double[][] point) {
    var eta = new Wide[n][point.length];
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < point.length; k++) {
        eta[i][k] = Wide.of(offsets[k][i]);
        for (int j = 0; j <= units.p; j++) {
          eta[i][k] =
              point[k][j] == 0
                  ? eta[i][k]
                  : eta[i][k].plus(Wide.of(units.entry(i, j)).times(point[k][j]));
        }
      }
    }
    Wide sum = units.mean(i -> rowLoss(i, eta[i]));
    Wide[] risks = Stream.of(eta).map(row -> row[0]).toArray(Wide[]::new);
    for (Term term : terms) {
      sum = sum.plus(term.weight.times(logSum(risks, term.shares)));
    }
    return sum.plus(penalty.value(units, point));
  }

  private Wide rowLoss(int i, Wide[] eta) {
    if (isCox()) {
      return event[i] ? eta[0].negated() : Wide.ZERO;
    }
    return kind == Kind.MGAUSSIAN
        ? IntStream.range(0, eta.length)
            .mapToObj(k -> eta[k].plus(-y[k][i]))
            .map(e -> e.times(e).times(0.5))
            .reduce(Wide.ZERO, Wide::plus)
        : logSum(eta, Collections.nCopies(eta.length, Wide.ONE).toArray(Wide[]::new))
            .minus(eta[classes[i]]);
  }

  private static Wide logSum(Wide[] eta, Wide[] shares) {
    int[] counted = IntStream.range(0, eta.length).filter(j -> shares[j].high() > 0).toArray();
    double top = IntStream.of(counted).mapToDouble(j -> eta[j].high()).max().orElseThrow();
    return IntStream.of(counted)
        .mapToObj(j -> eta[j].plus(-top).exp().times(shares[j]))
        .reduce(Wide.ZERO, Wide::plus)
        .log()
        .plus(top);
  }

  @Override
  public double[][] residuals(double[][] products) {
    double[][] eta =
        IntStream.range(0, products.length)
            .mapToObj(k -> Samples.map(n, i -> products[k][i] + offsets[k][i]))
            .toArray(double[][]::new);
    double[][] r = new double[eta.length][n];
    double top = Arrays.stream(eta[0]).max().orElseThrow();
    double[] risks = Samples.map(n, i -> Math.exp(eta[0][i] - top));
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < eta.length; k++) {
        double odds = 0;
        for (double[] other : eta) {
          odds += Math.exp(other[i] - eta[k][i]);
        }
        r[k][i] =
            weights[i].high()
                * (isCox()
                    ? (event[i] ? -1 : 0)
                    : (kind == Kind.MGAUSSIAN ? eta[k][i] : 1 / odds) - y[k][i]);
      }
    }
    for (Term term : terms) {
      double total = 0;
      for (int i = 0; i < n; i++) {
        total += term.shares[i].high() * risks[i];
      }
      for (int i = 0; i < n; i++) {
        r[0][i] += term.weight.high() * term.shares[i].high() * risks[i] / total;
      }
    }
    return r;
  }

  @Override
  public void prox(ExactObjective units, double[][] b, double step) {
    penalty.prox(units, b, step);
  }

  @Override
  public String toString() {
    return kind + " of " + y.length + " under " + penalty + (warm ? ", warm," : "") + " on " + base;
  }
}
