package io.lariat.promise;

import io.lariat.Samples;
import io.lariat.model.ElasticNet;
import io.lariat.model.ModelPath;
import io.lariat.prox.ElasticNetPenalty;
import io.lariat.prox.FusedLasso;
import io.lariat.prox.KnownConjugate;
import io.lariat.prox.L1Norm;
import io.lariat.prox.L2Norm;
import io.lariat.prox.ProximalOperator;
import io.lariat.prox.SortedL1Norm;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A hard problem under one of the other convex penalties. */
final class PenaltyVariant implements Variant {
  enum Kind {
    SPARSE_GROUP,
    SLOPE,
    FUSED,
    OWN_NORM_PER_GROUP,
    OWN_CONJUGATE,
    /** These couple features, some of which are held at 0. */
    OWN_FUSED,
    OWN_FUSED_PER_GROUP,
    OWN_FUSED_CONJUGATE
  }

  private static final double TAU = 0.5;

  /** The fused lasso, as an operator that does not say that it is a norm. */
  private record Undeclared(FusedLasso norm) implements KnownConjugate {
    @Override
    public double value(double[] x) {
      return norm.value(x);
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
      norm.prox(x, step, out);
    }

    @Override
    public double conjugate(double[] v) {
      return norm.conjugate(v);
    }

    @Override
    public double feasibleScale(double[] v) {
      return norm.feasibleScale(v);
    }
  }

  private static final FusedLasso FUSED = new FusedLasso(1 - TAU, TAU);

  private final HardProblem base;
  private final Kind kind;

  PenaltyVariant(long seed) {
    this(Kind.values()[(int) (seed % Kind.values().length)], seed);
  }

  /** SLOPE, on features enough for a working set. */
  static PenaltyVariant broadSlope(long seed) {
    HardProblem base =
        LongStream.iterate(seed, s -> s + 1_000_000)
            .mapToObj(s -> new HardProblem(s, HardProblem.Shape.VERY_BROAD))
            .filter(
                p ->
                    p.alpha > 0
                        && p.grouped
                        && (p.standardize || p.design != HardProblem.Design.SCALES))
            .findFirst()
            .orElseThrow();
    return new PenaltyVariant(Kind.SLOPE, base, seed);
  }

  private PenaltyVariant(Kind kind, long seed) {
    this(
        kind,
        LongStream.iterate(seed, s -> s + 1_000_000)
            .mapToObj(HardProblem::new)
            .filter(p -> suits(kind, p))
            .findFirst()
            .orElseThrow(),
        seed / Kind.values().length);
  }

  /**
   * An operator's steps cannot be scaled within its block, so unstandardised scales would crawl.
   */
  static boolean suits(Kind kind, HardProblem p) {
    return p.alpha > 0
        && p.grouped
        && p.x[0].length < 100
        && (kind == Kind.SPARSE_GROUP || p.standardize || p.design != HardProblem.Design.SCALES);
  }

  /** It may change the problem's factors, and make one column constant. */
  PenaltyVariant(Kind kind, HardProblem base, long column) {
    this.kind = kind;
    this.base = base;
    boolean whole =
        kind != Kind.SPARSE_GROUP
            && kind != Kind.OWN_NORM_PER_GROUP
            && kind != Kind.OWN_FUSED_PER_GROUP;
    if (whole) {
      Arrays.setAll(base.factors, g -> base.factors[g] == 2 ? 1 : base.factors[g]);
    }
    if (couples()) {
      int constant = (int) (column % base.group.length);
      Arrays.stream(base.x).forEach(row -> row[constant] = 1);
    }
  }

  private boolean couples() {
    return kind.compareTo(Kind.OWN_FUSED) >= 0;
  }

  @Override
  public HardProblem base() {
    return base;
  }

  @Override
  public boolean isBounded() {
    return kind == Kind.SPARSE_GROUP;
  }

  @Override
  public ElasticNet model() {
    ElasticNet whole =
        base.plain()
            .penaltyFactors(Samples.map(base.group.length, j -> base.factors[base.group[j]]));
    return switch (kind) {
      case SPARSE_GROUP -> base.model().sparseGroup(TAU);
      case SLOPE -> whole.slope(0.2);
      case FUSED -> whole.fused(TAU);
      case OWN_NORM_PER_GROUP ->
          base.plain().groups(base.group, base.factors).groupPenalty(_ -> new L2Norm(1));
      case OWN_CONJUGATE -> whole.penalty(new ElasticNetPenalty(1, 0.25));
      case OWN_FUSED -> whole.penalty(FUSED);
      case OWN_FUSED_PER_GROUP ->
          base.plain().groups(base.group, base.factors).groupPenalty(_ -> FUSED);
      case OWN_FUSED_CONJUGATE -> whole.penalty(new Undeclared(FUSED));
    };
  }

  @Override
  public ModelPath<?> fit(ElasticNet settings) {
    return base.fit(settings).asModelPath();
  }

  /** A group of weight 0 keeps the ℓ₁ part of the sparse group lasso. */
  private int[] penalised(ExactObjective units) {
    return IntStream.range(0, units.p)
        .filter(j -> units.scales[j].high() > 0)
        .filter(j -> kind == Kind.SPARSE_GROUP || base.factors[base.group[j]] > 0)
        .toArray();
  }

  /** λα. */
  private Wide level(ExactObjective units) {
    return Wide.of(units.lambda).times(base.alpha);
  }

  /** The runs of features that the user's fused lasso joins, each with its factor. */
  private record Chain(int from, int to, double factor) {}

  private List<Chain> chains(int p) {
    if (kind != Kind.OWN_FUSED_PER_GROUP) {
      return couples() ? List.of(new Chain(0, p, 1)) : List.of();
    }
    return IntStream.range(0, base.factors.length)
        .filter(g -> base.factors[g] > 0 && Double.isFinite(base.factors[g]))
        .mapToObj(g -> new Chain(3 * g, Math.min(3 * g + 3, p), base.factors[g]))
        .toList();
  }

  @Override
  public Wide objective(ExactObjective units, double[][] point) {
    return units.loss(point[0]).plus(penalty(units, point[0]));
  }

  Wide penalty(ExactObjective units, double[] beta) {
    int[] features = penalised(units);
    List<Wide> b = IntStream.of(features).mapToObj(j -> units.scales[j].times(beta[j])).toList();
    List<Wide> ranked =
        b.stream().map(Wide::abs).sorted((u, v) -> (int) Math.signum(v.minus(u).high())).toList();
    double[] weights = SortedL1Norm.benjaminiHochberg(units.p, 0.2);
    Wide sum = Wide.ZERO;
    for (int k = 0; k < features.length; k++) {
      Wide size = b.get(k).abs();
      sum =
          sum.plus(
              level(units)
                  .times(
                      switch (kind) {
                        case SPARSE_GROUP -> size.times(TAU);
                        case SLOPE -> ranked.get(k).times(weights[k]);
                        case FUSED ->
                            size.times(1 - TAU)
                                .plus(b.get(k).minus(b.get(Math.max(k - 1, 0))).abs().times(TAU));
                        case OWN_NORM_PER_GROUP,
                            OWN_FUSED,
                            OWN_FUSED_PER_GROUP,
                            OWN_FUSED_CONJUGATE ->
                            Wide.ZERO;
                        case OWN_CONJUGATE -> size.plus(size.times(size).times(0.25));
                      }));
    }
    IntFunction<Wide> padded =
        j -> Arrays.binarySearch(features, j) < 0 ? Wide.ZERO : units.scales[j].times(beta[j]);
    for (Chain chain : chains(units.p)) {
      for (int j = chain.from; j < chain.to; j++) {
        Wide jump = padded.apply(j).minus(padded.apply(Math.max(j - 1, chain.from))).abs();
        Wide term = padded.apply(j).abs().times(1 - TAU).plus(jump.times(TAU));
        sum = sum.plus(level(units).times(chain.factor).times(term));
      }
    }
    Wide[] norms = units.norms(beta);
    for (int g = 0; g < norms.length; g++) {
      sum =
          sum.plus(
              norms[g].times(
                  units.l1[g].times(groupShare()).plus(units.l2[g].times(norms[g]).times(0.5))));
    }
    return sum;
  }

  private double groupShare() {
    return kind == Kind.SPARSE_GROUP ? 1 - TAU : kind == Kind.OWN_NORM_PER_GROUP ? 1 : 0;
  }

  @Override
  public double[][] residuals(double[][] eta) {
    double total = Arrays.stream(base.weights).sum();
    return new double[][] {
      Samples.map(
          base.y.length,
          i ->
              base.weights[i] == 0
                  ? 0
                  : base.weights[i]
                      / total
                      * base.family
                          .at(base.parameter, base.y[i], Wide.of(eta[0][i] + base.offset[i]))
                          .first()
                          .high())
    };
  }

  @Override
  public void prox(ExactObjective units, double[][] b, double step) {
    int[] features = penalised(units);
    double level = features.length == 0 ? 0 : step * level(units).high();
    if (level > 0) {
      double[] part = Samples.map(features.length, k -> b[0][features[k]]);
      ProximalOperator g =
          switch (kind) {
            case SPARSE_GROUP -> new L1Norm(TAU);
            case SLOPE ->
                new SortedL1Norm(
                    Arrays.copyOf(SortedL1Norm.benjaminiHochberg(units.p, 0.2), part.length));
            case FUSED -> new FusedLasso(1 - TAU, TAU);
            case OWN_NORM_PER_GROUP, OWN_FUSED, OWN_FUSED_PER_GROUP, OWN_FUSED_CONJUGATE ->
                new L1Norm(0);
            case OWN_CONJUGATE -> new ElasticNetPenalty(1, 0.25);
          };
      g.prox(part, level, part);
      IntStream.range(0, part.length).forEach(k -> b[0][features[k]] = part[k]);
      chains(units.p).forEach(chain -> fuse(chain, features, level * chain.factor, b[0]));
    }
    Variant.shrinkGroups(units, b, step, groupShare());
  }

  /** The prox of a chain whose other entries are held at 0, by the method of multipliers. */
  private static void fuse(Chain chain, int[] features, double level, double[] b) {
    IntPredicate free = k -> Arrays.binarySearch(features, chain.from + k) >= 0;
    double[] padded = Samples.map(chain.to - chain.from, k -> free.test(k) ? b[chain.from + k] : 0);
    double[] result = new double[padded.length];
    for (int round = 0; round < 100; round++) {
      FUSED.prox(padded, level, result);
      Arrays.setAll(padded, k -> padded[k] - (free.test(k) ? 0 : result[k]));
    }
    IntStream.range(0, result.length).filter(free).forEach(k -> b[chain.from + k] = result[k]);
  }

  @Override
  public String toString() {
    return kind + " on " + base;
  }
}
