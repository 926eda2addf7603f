package io.lariat.promise;

import io.lariat.Samples;
import io.lariat.model.ElasticNet;
import io.lariat.model.ModelPath;
import io.lariat.prox.ElasticNetPenalty;
import io.lariat.prox.FusedLasso;
import io.lariat.prox.L1Norm;
import io.lariat.prox.L2Norm;
import io.lariat.prox.ProximalOperator;
import io.lariat.prox.SortedL1Norm;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A hard problem under one of the other convex penalties. */
final class PenaltyVariant implements Variant {
  enum Kind {
    SPARSE_GROUP,
    SLOPE,
    FUSED,
    OWN_NORM_PER_GROUP,
    OWN_CONJUGATE
  }

  private static final double TAU = 0.5;

  private final HardProblem base;
  private final Kind kind;

  PenaltyVariant(long seed) {
    kind = Kind.values()[(int) (seed % Kind.values().length)];
    boolean whole = kind != Kind.SPARSE_GROUP && kind != Kind.OWN_NORM_PER_GROUP;
    // An operator's steps cannot be scaled within its block, so unstandardised scales would crawl.
    base =
        LongStream.iterate(seed, s -> s + 1_000_000)
            .mapToObj(HardProblem::new)
            .filter(
                p ->
                    p.alpha > 0
                        && p.grouped
                        && p.x[0].length < 100
                        && (kind == Kind.SPARSE_GROUP
                            || p.standardize
                            || p.design != HardProblem.Design.SCALES))
            .findFirst()
            .orElseThrow();
    if (whole) {
      Arrays.setAll(base.factors, g -> base.factors[g] == 2 ? 1 : base.factors[g]);
    }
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
    };
  }

  @Override
  public ModelPath<?> fit(ElasticNet settings) {
    return base.fit(settings).asModelPath();
  }

  private int[] penalised(ExactObjective units) {
    return IntStream.range(0, units.p)
        .filter(j -> units.scales[j].high() > 0 && base.factors[base.group[j]] > 0)
        .toArray();
  }

  /** λα. */
  private Wide level(ExactObjective units, int feature) {
    return units.l1[base.group[feature]].over(Wide.of(base.factors[base.group[feature]]));
  }

  @Override
  public Wide objective(ExactObjective units, double[][] point) {
    int[] features = penalised(units);
    List<Wide> b =
        IntStream.of(features).mapToObj(j -> units.scales[j].times(point[0][j])).toList();
    List<Wide> ranked =
        b.stream().map(Wide::abs).sorted((u, v) -> (int) Math.signum(v.minus(u).high())).toList();
    double[] weights = SortedL1Norm.benjaminiHochberg(units.p, 0.2);
    Wide sum = units.loss(point[0]);
    for (int k = 0; k < features.length; k++) {
      Wide size = b.get(k).abs();
      sum =
          sum.plus(
              level(units, features[k])
                  .times(
                      switch (kind) {
                        case SPARSE_GROUP -> size.times(TAU);
                        case SLOPE -> ranked.get(k).times(weights[k]);
                        case FUSED ->
                            size.times(1 - TAU)
                                .plus(b.get(k).minus(b.get(Math.max(k - 1, 0))).abs().times(TAU));
                        case OWN_NORM_PER_GROUP -> Wide.ZERO;
                        case OWN_CONJUGATE -> size.plus(size.times(size).times(0.25));
                      }));
    }
    Wide[] norms = units.norms(point[0]);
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
    double level = features.length == 0 ? 0 : step * level(units, features[0]).high();
    if (level > 0) {
      double[] part = Samples.map(features.length, k -> b[0][features[k]]);
      ProximalOperator g =
          switch (kind) {
            case SPARSE_GROUP -> new L1Norm(TAU);
            case SLOPE ->
                new SortedL1Norm(
                    Arrays.copyOf(SortedL1Norm.benjaminiHochberg(units.p, 0.2), part.length));
            case FUSED -> new FusedLasso(1 - TAU, TAU);
            case OWN_NORM_PER_GROUP -> new L1Norm(0);
            case OWN_CONJUGATE -> new ElasticNetPenalty(1, 0.25);
          };
      g.prox(part, level, part);
      IntStream.range(0, part.length).forEach(k -> b[0][features[k]] = part[k]);
    }
    Variant.shrinkGroups(units, b, step * groupShare());
    for (int j : features) {
      double l2 = step * units.l2[base.group[j]].high();
      b[0][j] *= (1 + groupShare() * l2) / (1 + l2);
    }
  }

  @Override
  public String toString() {
    return kind + " on " + base;
  }
}
