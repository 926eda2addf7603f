package io.lariat.model;

import io.lariat.kernel.internal.Dispatch;
import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.Families;
import io.lariat.loss.Family;
import io.lariat.loss.Loss;
import io.lariat.loss.Response;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.model.internal.fitting.Training;
import io.lariat.model.internal.outcome.Observations;
import io.lariat.model.internal.outcome.Outcome;
import io.lariat.model.internal.outcome.SingleOutcome;
import io.lariat.model.internal.settings.PenaltyChoice;
import io.lariat.model.internal.settings.Settings;
import io.lariat.model.internal.shared.Assembler;
import io.lariat.model.internal.source.Partitioned;
import io.lariat.model.internal.source.Source;
import io.lariat.model.internal.source.Summarised;
import io.lariat.model.internal.validation.MomentsSplits;
import io.lariat.model.internal.validation.PartitionedSplits;
import io.lariat.model.internal.validation.Validator;
import io.lariat.prox.KnownConjugate;
import io.lariat.prox.Mcp;
import io.lariat.prox.Scad;
import io.lariat.prox.SortedL1Norm;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A sparse linear model to be fitted. With η = β₀ + Xβ + offset, weights w that sum to 1, and bⱼ =
 * βⱼ times column j's standard deviation, it minimises
 *
 * <pre>Σ wᵢ ℓ(yᵢ, ηᵢ) + λ Σ vⱼ [α |bⱼ| + (1 − α) bⱼ² / 2c]   with lower ≤ β ≤ upper</pre>
 *
 * so the same λ gives the same model as in glmnet. It is immutable: each setting returns a new one,
 * and any number of threads may fit with one.
 */
public final class ElasticNet {
  private final SingleOutcome outcome;
  final Settings settings;

  private ElasticNet(SingleOutcome outcome, Settings settings) {
    this.outcome = outcome;
    this.settings = settings;
  }

  /** For a built-in loss, or your own: see {@link Loss} for when that gives a duality gap. */
  public static ElasticNet of(Loss loss) {
    return new ElasticNet(new SingleOutcome(Objects.requireNonNull(loss)), new Settings());
  }

  /** Least squares. */
  public static ElasticNet gaussian() {
    return of(Family.GAUSSIAN);
  }

  /** Logistic regression. y is a class, 0 or 1, or a share of as many trials as its weight. */
  public static ElasticNet binomial() {
    return of(Family.BINOMIAL);
  }

  /** Log-linear regression of counts. */
  public static ElasticNet poisson() {
    return of(Family.POISSON);
  }

  /** The sparse support vector machine, for y in {0, 1}. */
  public static ElasticNet squaredHinge() {
    return of(Family.SQUARED_HINGE);
  }

  /** Log-linear regression of positive amounts whose deviation is in proportion to their mean. */
  public static ElasticNet gamma() {
    return of(Families.gamma());
  }

  /**
   * Log-linear regression of amounts that may be 0, with a variance like the mean to this power.
   */
  public static ElasticNet tweedie(double power) {
    return of(Families.tweedie(power));
  }

  /** Log-linear regression of counts with mean μ and variance μ + μ² / θ. */
  public static ElasticNet negativeBinomial(double theta) {
    return of(Families.negativeBinomial(theta));
  }

  /** Regression that resists outliers: a residual beyond δ counts by its size, not its square. */
  public static ElasticNet huber(double delta) {
    return of(Families.huber(delta));
  }

  /** α in [0, 1]: 1, the default, is the lasso, and 0 is ridge. */
  public ElasticNet alpha(double alpha) {
    Require.that(alpha >= 0 && alpha <= 1, "alpha must be in [0, 1], not " + alpha);
    return with(s -> s.alpha = alpha);
  }

  /** The values of λ to solve at, in any order, in place of the default grid. */
  public ElasticNet lambdas(double... lambdas) {
    return with(s -> s.lambdas = Settings.falling(lambdas));
  }

  /** The number of log-spaced values in the default grid: 100 unless set. */
  public ElasticNet gridSize(int size) {
    Require.that(
        size >= 1 && size <= 1_000_000, "the grid's size must be from 1 to 1,000,000, not " + size);
    return with(s -> s.gridSize = size);
  }

  /** The default grid's last λ over its first, λ_max: 10⁻⁴ unless set, or 10⁻² when n &lt; p. */
  public ElasticNet gridRatio(double ratio) {
    Require.that(ratio > 0 && ratio < 1, "the grid's ratio must be between 0 and 1, not " + ratio);
    return with(s -> s.gridRatio = OptionalDouble.of(ratio));
  }

  /** Stops at a duality gap of this times the null objective. The default is 10⁻⁶. */
  public ElasticNet tolerance(double tolerance) {
    return with(s -> s.tolerance = Require.positive("the tolerance", tolerance));
  }

  /** The limit on Newton steps for each λ. The default is 200. */
  public ElasticNet maxIterations(int limit) {
    return with(s -> s.maxIterations = Require.positive("maxIterations", limit));
  }

  /**
   * Whether the penalty sees standardised columns, as by default. Results are in the data's units.
   */
  public ElasticNet standardize(boolean standardize) {
    return with(s -> s.standardize = standardize);
  }

  /** Whether an unpenalised intercept is fitted, as by default. */
  public ElasticNet intercept(boolean intercept) {
    return with(s -> s.intercept = intercept);
  }

  /**
   * Whether c, for least squares, is the standard deviation of y, as by default and in glmnet.
   * Otherwise it is 1, as in scikit-learn.
   */
  public ElasticNet scaleResponse(boolean scale) {
    return with(s -> s.scaleResponse = scale);
  }

  /**
   * Whether c is taken about y's mean even without an intercept, as in Spark's MLlib. By default it
   * is then y's root mean square, as in glmnet.
   */
  public ElasticNet scaleResponseAboutMean(boolean aboutMean) {
    return with(s -> s.scalesAboutMean = aboutMean);
  }

  /**
   * v for each feature, rescaled to sum to p. 0 leaves a feature unpenalised, and +∞ excludes it.
   */
  public ElasticNet penaltyFactors(double... factors) {
    return with(s -> s.penaltyFactors = checkedFactors("a penalty factor", factors));
  }

  /** The group lasso: features with equal labels form a group, with v the root of its size. */
  public ElasticNet groups(int... labels) {
    return with(
        s -> {
          s.groups = labels.clone();
          s.groupWeights = null;
        });
  }

  /** The same with v for each group, in the order of the labels, and not rescaled. */
  public ElasticNet groups(int[] labels, double[] weights) {
    Require.length(
        "the list of group weights", weights.length, Arrays.stream(labels).distinct().count());
    return groups(labels).with(s -> s.groupWeights = checkedFactors("a group weight", weights));
  }

  /**
   * Penalises λ g(b) in place of λ Σ v |b|, where b holds all p standardised coefficients. g must
   * be 0 at 0, and never negative. A penalty factor may then be only 0, 1 or +∞, and there are no
   * bounds. g sees 0 for a feature that is constant, excluded or unpenalised.
   */
  public ElasticNet penalty(KnownConjugate g) {
    return with(s -> s.penalty = new PenaltyChoice.UserOperator(Objects.requireNonNull(g)));
  }

  /**
   * Penalises λ Σ v g(b_G) over the groups, or over single features if there are none, where g is
   * the operator for a group of that size, in which a constant feature is held at 0. Groups that
   * stay 0 then cost next to nothing.
   */
  public ElasticNet groupPenalty(IntFunction<? extends KnownConjugate> bySize) {
    return with(s -> s.penalty = new PenaltyChoice.PerGroup(Objects.requireNonNull(bySize)));
  }

  /**
   * Replaces each group's v ‖b‖ by (1 − τ) v ‖b‖ + τ ‖b‖₁, for τ in [0, 1]. A group whose v is 0
   * keeps the second term.
   */
  public ElasticNet sparseGroup(double tau) {
    return with(s -> s.penalty = new PenaltyChoice.SparseGroup(tau));
  }

  /**
   * SLOPE: {@link #penalty} with a {@link SortedL1Norm} that aims at this false discovery rate. The
   * rate holds where λ is the deviation of the noise over √n, and not at a λ that cross-validation
   * chooses.
   */
  public ElasticNet slope(double fdr) {
    return with(s -> s.penalty = new PenaltyChoice.Slope(fdr));
  }

  /**
   * The fused lasso, (1 − τ) Σ |bⱼ| + τ Σ |bⱼ₊₁ − bⱼ| for τ in [0, 1), over the penalised features
   * that vary.
   */
  public ElasticNet fused(double tau) {
    return with(s -> s.penalty = new PenaltyChoice.Fused(tau));
  }

  /**
   * {@link Mcp} at the level αλv; the usual concavity is 3. A fit is a stationary point, with no
   * gap.
   */
  public ElasticNet mcp(double concavity) {
    return with(s -> s.penalty = new PenaltyChoice.Folded(new Mcp(1, concavity)));
  }

  /** The same with {@link Scad}, whose usual concavity is 3.7. */
  public ElasticNet scad(double concavity) {
    return with(s -> s.penalty = new PenaltyChoice.Folded(new Scad(1, concavity)));
  }

  /**
   * Gives γ times each fit plus 1 − γ times the unpenalised fit on its support, for γ in [0, 1].
   * Its objective and its gap are the same blend of theirs. Cross-validation chooses among several
   * γ.
   */
  public ElasticNet relax(double... gammas) {
    Require.that(
        gammas.length > 0 && Arrays.stream(gammas).allMatch(gamma -> gamma >= 0 && gamma <= 1),
        "relax takes one or more values of gamma in [0, 1], not " + Arrays.toString(gammas));
    return with(s -> s.gammas = Arrays.stream(Settings.falling(gammas)).distinct().toArray());
  }

  /**
   * Starts from an earlier model of the same features, such as one from before new rows came. The
   * result is an optimum to the same tolerance either way. It is ignored if it is further from the
   * first λ than the null model is, in the folds of a cross-validation, and under MCP and SCAD.
   */
  public ElasticNet warmStart(LinearModel earlier) {
    return with(s -> s.warmStart = Objects.requireNonNull(earlier));
  }

  /**
   * Ends a path before the first model that has more features than this, though never before its
   * first.
   */
  public ElasticNet maxFeatures(int limit) {
    Require.that(limit >= 0, "the limit on features must not be negative, and is " + limit);
    return with(s -> s.maxFeatures = limit);
  }

  /**
   * Whether a path ends by glmnet's rule, once the deviance explained is near 1 or has stopped
   * rising.
   */
  public ElasticNet stopEarly(boolean stop) {
    return with(s -> s.stopsEarly = stop);
  }

  /** Whether {@link #validate} keeps each row's {@link Validation#heldOut held-out predictions}. */
  public ElasticNet keepHeldOut(boolean keep) {
    return with(s -> s.keepsHeldOut = keep);
  }

  /** Lower bounds on the coefficients, at most 0: one for all, or one a feature. */
  public ElasticNet lower(double... bounds) {
    for (double bound : bounds) {
      Require.that(bound <= 0, "a lower bound must be at most 0, not " + bound);
    }
    return with(s -> s.lower = bounds.clone());
  }

  /** Upper bounds on the coefficients, at least 0: one for all, or one a feature. */
  public ElasticNet upper(double... bounds) {
    for (double bound : bounds) {
      Require.that(bound >= 0, "an upper bound must be at least 0, not " + bound);
    }
    return with(s -> s.upper = bounds.clone());
  }

  /** What cross-validation scores. The default is the deviance. */
  public ElasticNet measure(Measure measure) {
    return measure(Criterion.of(measure));
  }

  /** The same, from the longer list. The mean squared error is only for {@link #validate}. */
  public ElasticNet measure(Criterion criterion) {
    Require.that(
        outcome.criteria().contains(criterion),
        criterion == Criterion.CONCORDANCE
            ? "the concordance needs the cox family"
            : "misclassification and AUC need the binomial or squared-hinge family");
    return with(s -> s.criterion = criterion);
  }

  /** On at most this many threads, the caller's among them. The default is every processor. */
  public ElasticNet threads(int threads) {
    return with(s -> s.threads = Require.positive("threads", threads));
  }

  /**
   * With helpers from this executor, in place of the common pool. A fit never waits for one to
   * start, so a busy or closed executor only makes it slower.
   */
  public ElasticNet executor(Executor executor) {
    return with(s -> s.executor = Objects.requireNonNull(executor));
  }

  /** With a listener. A thread interrupt cancels a fit too. */
  public ElasticNet progress(Progress progress) {
    return with(s -> s.progress = progress);
  }

  /** Fits one λ. */
  public LinearModel fit(Matrix x, double[] y, double lambda) {
    return fit(x, Response.of(y), lambda);
  }

  /** Fits one λ, with weights or offsets. */
  public LinearModel fit(Matrix x, Response response, double lambda) {
    return lambdas(lambda).fitPath(x, response).models().getFirst();
  }

  /** Fits one λ exactly, starting from its nearest neighbour on a path. */
  public LinearModel fit(Matrix x, Response response, double lambda, RegularizationPath near) {
    return warmStart(near.asModelPath().nearest(lambda)).fit(x, response, lambda);
  }

  /** Fits every λ. */
  public RegularizationPath fitPath(Matrix x, double[] y) {
    return fitPath(x, Response.of(y));
  }

  /** Fits every λ, with weights or offsets. */
  public RegularizationPath fitPath(Matrix x, Response response) {
    return Assembler.view(Training.fitAlone(settings, outcome, x, Observations.of(response)));
  }

  /** Fits every λ of a least-squares model from a summary of its rows. */
  public RegularizationPath fitPath(GaussianSummary summary) {
    Dispatch.noteFit(0);
    return fitPath(new Summarised(summary.moments(), summary.features(), Optional.empty()));
  }

  /**
   * Fits every λ on rows held elsewhere: one aggregate for least squares, else one a Newton step.
   */
  public RegularizationPath fitPath(PartitionedData data) {
    return fitPath(Partitioned.of(outcome, data));
  }

  private RegularizationPath fitPath(Source source) {
    return Assembler.view(Training.fitAlone(settings, outcome, source));
  }

  /** The older type of result, which is a view of the newer. */
  private static CrossValidation view(Validation<LinearModel> v) {
    return new CrossValidation(
        Assembler.view(v.path()),
        v.alpha(),
        Measure.valueOf(v.criterion().name()),
        v.scores(),
        v.status());
  }

  /** Fits every λ, and scores each on held-out rows. */
  public CrossValidation crossValidate(Matrix x, double[] y, Folds folds) {
    return crossValidate(x, Response.of(y), folds);
  }

  /** The same, with weights or offsets. */
  public CrossValidation crossValidate(Matrix x, Response response, Folds folds) {
    return crossValidate(x, response, folds, settings.alpha).getFirst();
  }

  /** The same for each α, on the same folds. {@link CrossValidation#best} chooses among them. */
  public List<CrossValidation> crossValidate(
      Matrix x, Response response, Folds folds, double... alphas) {
    Require.that(
        settings.criterion != Criterion.MEAN_SQUARED_ERROR,
        "a CrossValidation cannot hold the mean squared error; call validate");
    // Nor can it hold the held-out predictions.
    List<Validation<LinearModel>> all =
        keepHeldOut(false).validate(x, response, folds, settings.criterion, alphas);
    int each = settings.gammas.length;
    return IntStream.range(0, alphas.length)
        .mapToObj(a -> view(Validation.best(all.subList(a * each, (a + 1) * each))))
        .toList();
  }

  /** Cross-validates, with the result that every family shares. */
  public Validation<LinearModel> validate(Matrix x, Response response, Folds folds) {
    return validate(x, response, folds, settings.criterion);
  }

  /** The same by any criterion. */
  public Validation<LinearModel> validate(
      Matrix x, Response response, Folds folds, Criterion criterion) {
    return Validation.best(validate(x, response, folds, criterion, settings.alpha));
  }

  /**
   * The same for each α, and within it each γ, on the same folds. {@link Validation#best} chooses
   * among them.
   */
  public List<Validation<LinearModel>> validate(
      Matrix x, Response response, Folds folds, Criterion criterion, double... alphas) {
    return measure(criterion).validate(outcome, x, Observations.of(response), folds, alphas);
  }

  /** Cross-validates any outcome, with these settings. */
  <M extends Model> List<Validation<M>> validate(
      Outcome<M> any, Matrix x, Observations rows, Folds folds, double[] alphas) {
    return Validator.run(
        Arrays.stream(alphas).mapToObj(alpha -> alpha(alpha).settings).toList(),
        any,
        x,
        rows,
        () -> folds.divide(rows.y()[0], rows.weights(), any.stratifiesFolds()));
  }

  /** Cross-validates least squares by its deviance, from a summary of each fold's rows. */
  public CrossValidation crossValidate(List<GaussianSummary> folds) {
    Require.that(
        settings.criterion == Criterion.DEVIANCE, "summaries can be scored only by the deviance");
    Settings scored = keepHeldOut(false).settings;
    var splits =
        new MomentsSplits<>(scored, outcome, folds.stream().map(GaussianSummary::moments).toList());
    return view(
        Validation.best(
            Validator.run(scored, splits, new Workers(settings.threads, settings.executor))));
  }

  /**
   * Cross-validates on rows held elsewhere, by any criterion but AUC. The folds share each pass.
   */
  public Validation<LinearModel> validate(PartitionedFolds folds, Criterion criterion) {
    Settings scored = measure(criterion).settings;
    var splits = new PartitionedSplits<>(scored, outcome, folds);
    return Validation.best(Validator.run(scored, splits, new Workers(1)));
  }

  /** The objective at one λ as f + g, for the methods of {@link io.lariat.solver}. */
  public ModelProblem problem(Matrix x, Response response, double lambda) {
    Require.nonNegative("lambda", lambda);
    return new ModelProblem(settings, outcome, x, Observations.of(response), lambda);
  }

  ElasticNet with(Consumer<Settings> change) {
    return with(settings.with(change));
  }

  ElasticNet with(Settings other) {
    return new ElasticNet(outcome, other);
  }

  private static double[] checkedFactors(String name, double[] factors) {
    for (double factor : factors) {
      if (!(factor >= 0)) {
        throw new IllegalArgumentException(name + " must not be negative, and one is " + factor);
      }
    }
    return factors.clone();
  }
}
