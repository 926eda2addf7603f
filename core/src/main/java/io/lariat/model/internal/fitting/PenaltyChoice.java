package io.lariat.model.internal.fitting;

import io.lariat.kernel.internal.Require;
import io.lariat.prox.FoldedPenalty;
import io.lariat.prox.FusedLasso;
import io.lariat.prox.KnownConjugate;
import io.lariat.prox.Norm;
import io.lariat.prox.SortedL1Norm;
import io.lariat.prox.internal.BlockOperator;
import io.lariat.prox.internal.Blocks;
import io.lariat.prox.internal.Embedded;
import io.lariat.prox.internal.FoldedElasticNet;
import io.lariat.prox.internal.GroupElasticNet;
import io.lariat.prox.internal.OperatorPenalty;
import io.lariat.prox.internal.Penalty;
import io.lariat.prox.internal.SparseGroupPenalty;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Which penalty a model has. */
public sealed interface PenaltyChoice {
  /**
   * For an α above 0. The blocks are those of the penalised and unpenalised slots of p features.
   */
  Penalty create(double alpha, double ridge, Blocks blocks, int p);

  /** Whether all the penalised features form one block. */
  default boolean isWhole() {
    return false;
  }

  default boolean takesBounds() {
    return !isWhole();
  }

  default boolean takesGroups() {
    return !isWhole();
  }

  /** The elastic net, or the group lasso. */
  record Usual() implements PenaltyChoice {
    @Override
    public Penalty create(double alpha, double ridge, Blocks blocks, int p) {
      return new GroupElasticNet(alpha, ridge);
    }
  }

  record SparseGroup(double tau) implements PenaltyChoice {
    public SparseGroup {
      Require.that(tau >= 0 && tau <= 1, "the sparse group's tau must be in [0, 1], not " + tau);
    }

    @Override
    public Penalty create(double alpha, double ridge, Blocks blocks, int p) {
      return tau == 0
          ? new GroupElasticNet(alpha, ridge)
          : new SparseGroupPenalty(alpha, ridge, tau);
    }
  }

  record Folded(FoldedPenalty shape) implements PenaltyChoice {
    @Override
    public Penalty create(double alpha, double ridge, Blocks blocks, int p) {
      return new FoldedElasticNet(shape, alpha, ridge);
    }

    @Override
    public boolean takesGroups() {
      return false;
    }
  }

  record Slope(double fdr) implements PenaltyChoice {
    public Slope {
      SortedL1Norm.benjaminiHochberg(1, fdr);
    }

    @Override
    public Penalty create(double alpha, double ridge, Blocks blocks, int p) {
      double[] weights = SortedL1Norm.benjaminiHochberg(p, fdr);
      return new OperatorPenalty(
          blocks,
          size ->
              new BlockOperator(
                  new SortedL1Norm(Arrays.copyOf(weights, size)), size, 1 / weights[size - 1]),
          alpha,
          ridge);
    }

    @Override
    public boolean isWhole() {
      return true;
    }
  }

  record Fused(double tau) implements PenaltyChoice {
    public Fused {
      Require.fraction("the fused lasso's tau", tau);
    }

    @Override
    public Penalty create(double alpha, double ridge, Blocks blocks, int p) {
      return new OperatorPenalty(
          blocks,
          size -> new BlockOperator(new FusedLasso(1 - tau, tau), size, 1 / (1 - tau)),
          alpha,
          ridge);
    }

    @Override
    public boolean isWhole() {
      return true;
    }
  }

  /** The caller's operator, on all p coefficients. */
  record Whole(KnownConjugate g) implements PenaltyChoice {
    @Override
    public Penalty create(double alpha, double ridge, Blocks blocks, int p) {
      int[] features =
          IntStream.range(0, blocks.count())
              .filter(block -> blocks.factors()[block] > 0)
              .flatMap(
                  block ->
                      Arrays.stream(
                          blocks.members(), blocks.starts()[block], blocks.starts()[block + 1]))
              .map(slot -> slot - 1)
              .toArray();
      KnownConjugate embedded = features.length == p ? g : new Embedded(g, features, new double[p]);
      return new OperatorPenalty(
          blocks, size -> new BlockOperator(embedded, g instanceof Norm, size), alpha, ridge);
    }

    @Override
    public boolean isWhole() {
      return true;
    }
  }

  /** The caller's operator for each size of group. */
  record PerGroup(IntFunction<? extends KnownConjugate> bySize) implements PenaltyChoice {
    @Override
    public Penalty create(double alpha, double ridge, Blocks blocks, int p) {
      return new OperatorPenalty(
          blocks,
          size -> {
            KnownConjugate g = bySize.apply(size);
            return new BlockOperator(g, g instanceof Norm, size);
          },
          alpha,
          ridge);
    }

    @Override
    public boolean takesBounds() {
      return false;
    }
  }
}
