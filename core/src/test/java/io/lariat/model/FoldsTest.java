package io.lariat.model;

import static io.lariat.model.GlmnetTest.X;
import static io.lariat.model.GlmnetTest.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FoldsTest {
  @Property(tries = 200, seed = "31")
  void groupsStayWholeAndAreSharedOutEvenly(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    int count = random.nextInt(2, 8);
    int[] groups =
        IntStream.concat(IntStream.range(0, count), random.ints(random.nextInt(200), 0, 40))
            .map(g -> 7 * g - 50)
            .toArray();
    double[] y = Samples.map(groups.length, i -> Math.floorMod(groups[i], 5) == 0 ? 1 : 0);
    double[] weights = Samples.map(groups.length, i -> i >= count && i % 9 == 0 ? 0 : 1);
    List<int[]> parts = Folds.grouped(count, seed, groups).divide(y, weights, true).parts();
    assertThat(parts).hasSize(count);
    assertArrayEquals(
        IntStream.range(0, y.length).filter(i -> weights[i] > 0).toArray(),
        parts.stream().flatMapToInt(IntStream::of).sorted().toArray());
    List<List<Integer>> members =
        parts.stream()
            .map(part -> IntStream.of(part).mapToObj(i -> groups[i]).distinct().toList())
            .toList();
    assertThat(members.stream().flatMap(List::stream)).doesNotHaveDuplicates();
    var sizes = members.stream().mapToInt(List::size).summaryStatistics();
    var positives =
        members.stream()
            .mapToLong(each -> each.stream().filter(g -> Math.floorMod(g, 5) == 0).count())
            .summaryStatistics();
    assertThat(sizes.getMax() - sizes.getMin()).isLessThanOrEqualTo(1);
    assertThat(positives.getMax() - positives.getMin()).isLessThanOrEqualTo(2);
  }

  /** Least squares takes its folds as moments, and the binomial family as rows. */
  @ParameterizedTest
  @ValueSource(strings = {"real", "class"})
  void repeatsAverageTheCurvesOfSuccessiveSeeds(String target) {
    ElasticNet net =
        (target.equals("real") ? ElasticNet.gaussian() : ElasticNet.binomial())
            .lambdas(0.1, 0.01)
            .tolerance(1e-12);
    Response y = Response.of(column(target)).weights(column("weight"));
    int[] groups = IntStream.range(0, X.length).map(i -> i / 3).toArray();
    try (var x = DenseMatrix.copyOfRows(X)) {
      List<Validation<LinearModel>> each =
          IntStream.range(5, 8)
              .mapToObj(
                  seed -> net.keepHeldOut(true).validate(x, y, Folds.grouped(4, seed, groups)))
              .toList();
      Folds repeated = Folds.grouped(4, 5, groups).repeated(3);
      CrossValidation.Score score = net.validate(x, y, repeated).scores().getLast();
      assertThat(each.stream().map(cv -> cv.scores().getLast().mean())).doesNotHaveDuplicates();
      assertEquals(
          each.stream().mapToDouble(cv -> cv.scores().getLast().mean()).sum() / 3,
          score.mean(),
          1e-6);
      assertEquals(
          each.stream().mapToDouble(cv -> cv.scores().getLast().standardError()).sum() / 3,
          score.standardError(),
          1e-6);
      assertArrayEquals(
          each.getFirst().heldOut(1)[0],
          net.keepHeldOut(true).validate(x, y, repeated).heldOut(1)[0],
          1e-5);
    }
  }

  /**
   * Each subject's rows share features that are pure noise, and a frailty that the noise can
   * memorise.
   */
  @Test
  void foldsBySubjectFindNothingInNoise() {
    var random = new SplittableRandom(3);
    double[][] subjects =
        IntStream.range(0, 80)
            .mapToObj(_ -> Samples.map(61, _ -> random.nextGaussian()))
            .toArray(double[][]::new);
    int[] groups = IntStream.range(0, 480).map(i -> i / 6).toArray();
    boolean[] events = new boolean[groups.length];
    Arrays.fill(events, true);
    Survival y =
        Survival.of(
            Samples.map(
                groups.length,
                i -> random.nextExponential() * Math.exp(1.5 * subjects[groups[i]][60])),
            events);
    CoxNet net = CoxNet.efron().lambdas(0.01).measure(Criterion.CONCORDANCE);
    try (var x =
        DenseMatrix.copyOfRows(
            IntStream.of(groups)
                .mapToObj(g -> Arrays.copyOf(subjects[g], 60))
                .toArray(double[][]::new))) {
      assertThat(net.crossValidate(x, y, Folds.random(5, 0)).scores().getFirst().mean())
          .isGreaterThan(0.68);
      assertEquals(
          0.5,
          net.crossValidate(x, y, Folds.grouped(5, 0, groups)).scores().getFirst().mean(),
          0.08);
    }
  }

  @Test
  void foldsThatCannotBeMadeAreRefused() {
    double[] ones = {1, 1, 1, 1};
    assertThatThrownBy(() -> Folds.grouped(3, 0, new int[] {0, 0, 1, 1}).divide(ones, ones, false))
        .hasMessageContaining("as many groups");
    assertThatThrownBy(() -> Folds.grouped(2, 0, new int[] {0, 1}).divide(ones, ones, false))
        .hasMessageContaining("groups");
    assertThatThrownBy(() -> Folds.forward(3).repeated(2)).hasMessageContaining("random");
    assertThatThrownBy(() -> Folds.random(3, 0).repeated(0)).hasMessageContaining("repeats");
  }
}
