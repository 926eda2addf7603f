package io.lariat.model.internal.settings;

import io.lariat.kernel.internal.support.Require;
import io.lariat.prox.FoldedPenalty;
import io.lariat.prox.FusedLasso;
import io.lariat.prox.KnownConjugate;
import io.lariat.prox.SortedL1Norm;
import io.lariat.prox.internal.BlockOperator;
import io.lariat.prox.internal.Blocks;
import io.lariat.prox.internal.FoldedElasticNet;
import io.lariat.prox.internal.GroupElasticNet;
import io.lariat.prox.internal.OperatorPenalty;
import io.lariat.prox.internal.Penalty;
import io.lariat.prox.internal.SparseGroupPenalty;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** Which penalty a model has. */
public sealed interface PenaltyChoice {
  /**
   * How a model's coordinates are arranged.
   *
   * @param predictors K
   * @param shared whether a block holds a feature's K coefficients, or only those of one predictor
   */
  record Stacking(int predictors, boolean shared) {
    /** How many coefficients a feature has in a block. */
    int width() {
      return shared ? predictors : 1;
    }

    /** The place of each of a block's coefficients in a vector, given the place of each feature. */
    int[] places(Blocks blocks, int block, IntUnaryOperator ofFeature) {
      return Arrays.stream(blocks.members(), blocks.starts()[block], blocks.starts()[block + 1])
          .map(c -> width() * ofFeature.applyAsInt(c / predictors - 1) + c % width())
          .toArray();
    }
  }

  /**
   * For an α above 0. The blocks are the groups' coordinates, less the constant and excluded ones.
   */
  Penalty create(double alpha, double ridge, Blocks blocks, Grouping grouping, Stacking stacking);

  /** Whether all the penalised features form one block. */
  default boolean isWhole() {
    return false;
  }

  /**
   * Why it has no meaning where a feature has several coefficients that enter together, if it has
   * none.
   */
  default Optional<String> objectionToSharing() {
    return Optional.empty();
  }

  default boolean takesBounds() {
    return !isWhole();
  }

  default boolean takesGroups() {
    return !isWhole();
  }

  /** The factor that stands for a group's weight of 0, if α is above 0. */
  default double factorOfWeightless() {
    return 0;
  }

  /** The elastic net, or the group lasso. */
  record Net() implements PenaltyChoice {
    @Override
    public Penalty create(
        double alpha, double ridge, Blocks blocks, Grouping grouping, Stacking stacking) {
      return new GroupElasticNet(alpha, ridge);
    }
  }

  record SparseGroup(double tau) implements PenaltyChoice {
    public SparseGroup {
      Require.that(tau >= 0 && tau <= 1, "the sparse group's tau must be in [0, 1], not " + tau);
    }

    @Override
    public Penalty create(
        double alpha, double ridge, Blocks blocks, Grouping grouping, Stacking stacking) {
      return tau == 0
          ? new GroupElasticNet(alpha, ridge)
          : new SparseGroupPenalty(alpha, ridge, tau);
    }

    @Override
    public double factorOfWeightless() {
      return tau == 0 ? 0 : SparseGroupPenalty.LASSO_ONLY;
    }
  }

  record Folded(FoldedPenalty shape) implements PenaltyChoice {
    @Override
    public Penalty create(
        double alpha, double ridge, Blocks blocks, Grouping grouping, Stacking stacking) {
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
    public Optional<String> objectionToSharing() {
      return Optional.of("slope ranks single coefficients, and its false discovery rate is theirs");
    }

    @Override
    public Penalty create(
        double alpha, double ridge, Blocks blocks, Grouping grouping, Stacking stacking) {
      double[] weights = SortedL1Norm.benjaminiHochberg(grouping.features(), fdr);
      return new OperatorPenalty(
          blocks, block -> BlockOperator.ofRanks(weights, blocks.size(block)), alpha, ridge);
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
    public Optional<String> objectionToSharing() {
      return Optional.of("the fused lasso joins single coefficients to their neighbours");
    }

    @Override
    public Penalty create(
        double alpha, double ridge, Blocks blocks, Grouping grouping, Stacking stacking) {
      return new OperatorPenalty(
          blocks,
          _ -> BlockOperator.ofNorm(new FusedLasso(1 - tau, tau), 1 / (1 - tau)),
          alpha,
          ridge);
    }

    @Override
    public boolean isWhole() {
      return true;
    }
  }

  /** The caller's operator, on all the coefficients that may share a block. */
  record UserOperator(KnownConjugate g) implements PenaltyChoice {
    @Override
    public Penalty create(
        double alpha, double ridge, Blocks blocks, Grouping grouping, Stacking stacking) {
      int size = stacking.width() * grouping.features();
      var measured = new HashMap<Integer, BlockOperator>();
      return new OperatorPenalty(
          blocks,
          block ->
              measured
                  .computeIfAbsent(size, _ -> BlockOperator.measured(g, size))
                  .restrictedTo(stacking.places(blocks, block, j -> j), size),
          alpha,
          ridge);
    }

    @Override
    public boolean isWhole() {
      return true;
    }
  }

  /** The caller's operator for each size of group. */
  record PerGroup(IntFunction<? extends KnownConjugate> bySize) implements PenaltyChoice {
    @Override
    public Penalty create(
        double alpha, double ridge, Blocks blocks, Grouping grouping, Stacking stacking) {
      int[][] groups = grouping.byColumn();
      var measured = new HashMap<Integer, BlockOperator>();
      return new OperatorPenalty(
          blocks,
          block -> {
            int[] group =
                groups[blocks.members()[blocks.starts()[block]] / stacking.predictors() - 1];
            int size = stacking.width() * group.length;
            return measured
                .computeIfAbsent(size, _ -> BlockOperator.measured(bySize.apply(size), size))
                .restrictedTo(
                    stacking.places(blocks, block, j -> Arrays.binarySearch(group, j)), size);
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
