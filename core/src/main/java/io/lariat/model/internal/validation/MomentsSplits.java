package io.lariat.model.internal.validation;

import io.lariat.kernel.internal.Require;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.model.LinearModel;
import io.lariat.model.ModelPath;
import io.lariat.model.internal.fitting.LinearTraining;
import io.lariat.model.internal.fitting.MomentsTraining;
import io.lariat.model.internal.fitting.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Least-squares folds as summaries: a training set is the total less one fold. */
public class MomentsSplits implements Splits<LinearModel> {
  private final Settings settings;
  private final List<Moments> folds;
  private final Moments total;

  public MomentsSplits(Settings settings, List<Moments> folds) {
    this.settings = settings;
    this.folds = folds.stream().filter(fold -> fold.weight() > 0).toList();
    Require.that(count() >= 2, "cross-validation needs at least 2 folds of positive weight");
    total = mergeWithout(-1);
  }

  private Moments mergeWithout(int fold) {
    return Moments.sum(
        IntStream.range(0, count()).filter(k -> k != fold).mapToObj(folds::get).toList());
  }

  @Override
  public final int count() {
    return folds.size();
  }

  @Override
  public double weight(int fold) {
    return folds.get(fold).weight();
  }

  @Override
  public LinearTraining all() {
    return moments();
  }

  final MomentsTraining moments() {
    return new MomentsTraining(settings, total);
  }

  @Override
  public List<ModelPath<LinearModel>> fitWithout(
      int fold, Settings settings, IntPredicate proceed) {
    return momentsWithout(fold).fitEach(settings, proceed);
  }

  final MomentsTraining momentsWithout(int fold) {
    Moments rest = total.minus(folds.get(fold)).orElseGet(() -> mergeWithout(fold));
    return new MomentsTraining(settings, rest);
  }

  @Override
  public double[] score(int fold, List<LinearModel> models, List<double[][]> heldOut) {
    int p = total.size() - 1;
    double[][] errors = new double[models.size()][];
    double[] intercepts = new double[errors.length];
    for (int k = 0; k < errors.length; k++) {
      errors[k] = Arrays.copyOf(models.get(k).coefficients(), p + 1);
      errors[k][p] = -1;
      intercepts[k] = models.get(k).intercept();
    }
    return folds.get(fold).meanSquares(errors, intercepts);
  }
}
