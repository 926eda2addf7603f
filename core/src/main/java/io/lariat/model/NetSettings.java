package io.lariat.model;

import io.lariat.prox.KnownConjugate;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.IntFunction;

/**
 * The settings that other families take from {@link ElasticNet}. Each returns a new instance, and
 * any number of threads may fit with one. The ridge term is never scaled by the response.
 *
 * @param <N> the family's own type
 */
public abstract sealed class NetSettings<N extends NetSettings<N>>
    permits MultinomialNet, MultiResponseNet, CoxNet {
  static final ElasticNet DEFAULTS = ElasticNet.gaussian().scaleResponse(false);

  final ElasticNet net;

  NetSettings(ElasticNet net) {
    this.net = net;
  }

  abstract N with(ElasticNet changed);

  /** What this family can be scored by. */
  abstract List<Criterion> criteria();

  /** As {@link ElasticNet#alpha(double)}. */
  public final N alpha(double alpha) {
    return with(net.alpha(alpha));
  }

  /** As {@link ElasticNet#lambdas(double...)}. */
  public final N lambdas(double... lambdas) {
    return with(net.lambdas(lambdas));
  }

  /** As {@link ElasticNet#gridSize(int)}. */
  public final N gridSize(int size) {
    return with(net.gridSize(size));
  }

  /** As {@link ElasticNet#gridRatio(double)}. */
  public final N gridRatio(double ratio) {
    return with(net.gridRatio(ratio));
  }

  /** As {@link ElasticNet#tolerance(double)}. */
  public final N tolerance(double tolerance) {
    return with(net.tolerance(tolerance));
  }

  /** As {@link ElasticNet#maxIterations(int)}. */
  public final N maxIterations(int limit) {
    return with(net.maxIterations(limit));
  }

  /** As {@link ElasticNet#standardize(boolean)}. */
  public final N standardize(boolean standardize) {
    return with(net.standardize(standardize));
  }

  /** As {@link ElasticNet#intercept(boolean)}. A Cox model has none, and ignores this. */
  public final N intercept(boolean intercept) {
    return with(net.intercept(intercept));
  }

  /** As {@link ElasticNet#penaltyFactors(double...)}. */
  public final N penaltyFactors(double... factors) {
    return with(net.penaltyFactors(factors));
  }

  /** As {@link ElasticNet#groups(int...)}. */
  public final N groups(int... labels) {
    return with(net.groups(labels));
  }

  /** As {@link ElasticNet#groups(int[], double[])}. */
  public final N groups(int[] labels, double[] weights) {
    return with(net.groups(labels, weights));
  }

  /**
   * As {@link ElasticNet#penalty}, for each ungrouped class alone. Where K predictors share their
   * features, g takes all pK coefficients, feature after feature.
   */
  public final N penalty(KnownConjugate g) {
    return with(net.penalty(g));
  }

  /**
   * As {@link ElasticNet#groupPenalty}. A shared feature gives its group K coefficients in turn.
   */
  public final N groupPenalty(IntFunction<? extends KnownConjugate> bySize) {
    return with(net.groupPenalty(bySize));
  }

  /**
   * As {@link ElasticNet#sparseGroup}. A shared feature can then be left out of some predictors.
   */
  public final N sparseGroup(double tau) {
    return with(net.sparseGroup(tau));
  }

  /** As {@link ElasticNet#slope}, for each ungrouped class alone. Shared features refuse it. */
  public final N slope(double fdr) {
    return with(net.slope(fdr));
  }

  /** As {@link ElasticNet#fused}, for each ungrouped class alone. Shared features refuse it. */
  public final N fused(double tau) {
    return with(net.fused(tau));
  }

  /** As {@link ElasticNet#mcp}. For a shared feature it acts on the norm of the K coefficients. */
  public final N mcp(double concavity) {
    return with(net.mcp(concavity));
  }

  /** The same for {@link ElasticNet#scad}. */
  public final N scad(double concavity) {
    return with(net.scad(concavity));
  }

  /**
   * As {@link ElasticNet#relax}. Each predictor is refitted on the features that any of them has.
   */
  public final N relax(double... gammas) {
    return with(net.relax(gammas));
  }

  /** As {@link ElasticNet#warmStart}, from a model with as many predictors. */
  public final N warmStart(Model earlier) {
    return with(net.with(s -> s.warmStart = Objects.requireNonNull(earlier)));
  }

  /** As {@link ElasticNet#lower(double...)}. */
  public final N lower(double... bounds) {
    return with(net.lower(bounds));
  }

  /** As {@link ElasticNet#upper(double...)}. */
  public final N upper(double... bounds) {
    return with(net.upper(bounds));
  }

  /** As {@link ElasticNet#threads(int)}. */
  public final N threads(int threads) {
    return with(net.threads(threads));
  }

  /** As {@link ElasticNet#executor(Executor)}. */
  public final N executor(Executor executor) {
    return with(net.executor(executor));
  }

  /** As {@link ElasticNet#progress(Progress)}. */
  public final N progress(Progress progress) {
    return with(net.progress(progress));
  }

  /** As {@link ElasticNet#maxFeatures}. */
  public final N maxFeatures(int limit) {
    return with(net.maxFeatures(limit));
  }

  /** As {@link ElasticNet#stopEarly}. */
  public final N stopEarly(boolean stop) {
    return with(net.stopEarly(stop));
  }

  /** As {@link ElasticNet#keepHeldOut}. */
  public final N keepHeldOut(boolean keep) {
    return with(net.keepHeldOut(keep));
  }

  /** What cross-validation scores. The default is the deviance. */
  public final N measure(Measure measure) {
    return measure(Criterion.of(measure));
  }

  /** The same, from the longer list. */
  public final N measure(Criterion criterion) {
    criterion.requireAmong(criteria());
    return with(net.with(s -> s.criterion = criterion));
  }

  /**
   * With every setting of an elastic net, but for its family, its measure and its scaling of the
   * response.
   */
  public final N like(ElasticNet other) {
    return with(net.with(other.settings.forOtherFamily(net.settings)));
  }

  /** This net's own α, as a list of one. */
  final double[] ownAlpha() {
    return new double[] {net.settings.alpha};
  }
}
