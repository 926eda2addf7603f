package io.lariat.model;

import static io.lariat.model.GlmnetTest.X;
import static io.lariat.model.GlmnetTest.column;
import static io.lariat.model.GlmnetTest.numbers;
import static io.lariat.model.GlmnetTest.read;
import static io.lariat.model.JointGlmnetTest.MORE;
import static io.lariat.model.JointGlmnetTest.whole;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.loss.InvalidResponseException;
import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Held-out rows against what glmnet/assess.R stores. The rows of folds 1 and 2 are the test set.
 */
class AssessmentTest {
  private static final ElasticNet LIKE =
      ElasticNet.gaussian().tolerance(1e-12).lambdas(0.1, 0.03, 0.005);
  private static final double[] FOLD = column("fold");
  private static final double[] TRAINING = Samples.map(X.length, i -> FOLD[i] <= 2 ? 0 : 1);
  private static final Map<String, Criterion> CRITERIA =
      Map.of(
          "deviance",
          Criterion.DEVIANCE,
          "mse",
          Criterion.MEAN_SQUARED_ERROR,
          "mae",
          Criterion.ABSOLUTE_ERROR,
          "class",
          Criterion.MISCLASSIFICATION,
          "auc",
          Criterion.AUC,
          "C",
          Criterion.CONCORDANCE);

  private final DenseMatrix x = DenseMatrix.copyOfRows(X);

  private record Study(ModelPath<?> path, Assessment test) {}

  @AfterEach
  void close() {
    x.close();
  }

  private Study study(String family, boolean weighted) {
    double[] given = column("weight");
    double[] weights = Samples.map(X.length, i -> FOLD[i] > 2 ? 0 : weighted ? given[i] : 1);
    return switch (family) {
      case "gaussian" -> single(ElasticNet.gaussian(), Response.of(column("real")), weights);
      case "binomial" -> single(ElasticNet.binomial(), Response.of(column("class")), weights);
      case "gamma" -> single(ElasticNet.gamma(), Response.of(column("amount")), weights);
      case "poisson" ->
          single(
              ElasticNet.poisson(), Response.of(column("count")).offset(column("offset")), weights);
      case "multinomial" -> {
        Classes y = Classes.of(whole(MORE[0]));
        yield new Study(
            MultinomialNet.ungrouped().like(LIKE).fitPath(x, y.weights(TRAINING)),
            Assessment.of(x, y.weights(weights)));
      }
      case "mgaussian" -> {
        Responses y = Responses.of(JointGlmnetTest.RESPONSES);
        yield new Study(
            MultiResponseNet.gaussian().like(LIKE).fitPath(x, y.weights(TRAINING)),
            Assessment.of(x, y.weights(weights)));
      }
      default -> {
        Survival plain = JointGlmnetTest.survival(family, TRAINING);
        Survival y = family.equals("efron") ? plain.offset(column("offset")) : plain;
        yield new Study(
            CoxNet.efron().like(LIKE).fitPath(x, y), Assessment.of(x, y.weights(weights)));
      }
    };
  }

  private Study single(ElasticNet net, Response y, double[] weights) {
    return new Study(
        net.tolerance(1e-12)
            .lambdas(0.1, 0.03, 0.005)
            .fitPath(x, y.weights(TRAINING))
            .asModelPath(),
        Assessment.of(x, y.weights(weights)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gaussian",
        "binomial",
        "poisson",
        "gamma",
        "multinomial",
        "mgaussian",
        "efron",
        "intervals"
      })
  void theScoresAreThoseOfAssessGlmnet(String family) {
    List<String[]> rows =
        read("assessed.csv").stream().filter(row -> row[0].equals(family)).toList();
    assertThat(rows).hasSizeGreaterThanOrEqualTo(4);
    for (String[] row : rows) {
      Study study = study(family, row[1].equals("TRUE"));
      Criterion criterion = CRITERIA.get(row[2]);
      // glmnet adds up both classes' errors, and gives Cox's deviance as a total.
      double factor =
          family.equals("binomial") && row[2].matches("m[sa]e")
              ? 2
              : study.path.models().getFirst() instanceof CoxModel && row[2].equals("deviance")
                  ? X.length - Arrays.stream(TRAINING).sum()
                  : 1;
      double[] scores = study.test.scores(study.path, criterion);
      assertArrayEquals(
          Arrays.stream(numbers(row, 3, 6)).map(score -> score / factor).toArray(),
          scores,
          2e-5,
          String.join(" ", row));
      assertEquals(scores[1], study.test.scores(study.path.models().get(1)).get(criterion));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"binomial", "multinomial"})
  void theConfusionTableIsThatOfConfusionGlmnet(String family) {
    Study study = study(family, false);
    double[][] table = study.test.confusion(study.path.models().get(1));
    assertThat(read("confusion.csv").stream().filter(row -> row[0].equals(family)))
        .hasSize(table.length * table.length)
        .allSatisfy(
            row ->
                assertEquals(
                    Double.parseDouble(row[3]),
                    table[Integer.parseInt(row[2])][Integer.parseInt(row[1])]));
  }

  @Test
  void theRocCurveIsThatOfRocGlmnetAfterItsOrigin() {
    Study study = study("binomial", false);
    RocCurve curve = study.test.roc(study.path.models().get(1));
    double[][] expected =
        Samples.transpose(
            Stream.concat(
                    Stream.of(new double[2]),
                    read("roc.csv").stream().skip(1).map(row -> numbers(row, 0, 2)))
                .toArray(double[][]::new));
    assertArrayEquals(expected[0], curve.falsePositiveRates(), 1e-7);
    assertArrayEquals(expected[1], curve.truePositiveRates(), 1e-7);
    assertEquals(Double.POSITIVE_INFINITY, curve.thresholds()[0]);
  }

  @Test
  void theAreaUnderAWeightedCurveIsTheAuc() {
    Study study = study("binomial", true);
    Model model = study.path.models().getLast();
    double[] across = study.test.roc(model).falsePositiveRates();
    double[] up = study.test.roc(model).truePositiveRates();
    double area =
        IntStream.range(1, up.length)
            .mapToDouble(k -> (across[k] - across[k - 1]) * (up[k] + up[k - 1]) / 2)
            .sum();
    assertEquals(area, study.test.scores(model).get(Criterion.AUC), 1e-12);
  }

  @Test
  void rowsThatCannotBeRankedHaveTheOtherScores() {
    Study binomial = study("binomial", false);
    Model model = binomial.path.models().getLast();
    Assessment oneClass = Assessment.of(x, Response.of(new double[X.length]));
    assertThat(oneClass.scores(model))
        .containsKey(Criterion.DEVIANCE)
        .doesNotContainKey(Criterion.AUC);
    assertThatThrownBy(() -> oneClass.roc(model)).hasMessageContaining("both classes");
    assertThatThrownBy(() -> oneClass.scores(binomial.path, Criterion.AUC))
        .hasMessageContaining("one class");
    Assessment noEvent = Assessment.of(x, Survival.of(MORE[1], new boolean[X.length]));
    assertEquals(
        Map.of(Criterion.DEVIANCE, 0.0),
        noEvent.scores(study("efron", false).path.models().getLast()));
  }

  @Test
  void aModelOfAnotherFamilyIsRefused() {
    Study gaussian = study("gaussian", false);
    Model cox = study("efron", false).path.models().getLast();
    assertThatThrownBy(() -> gaussian.test.scores(cox)).hasMessageContaining("another family");
    assertThatThrownBy(() -> gaussian.test.scores(cox.predictors().getFirst()))
        .hasMessageContaining("another family");
    assertThatThrownBy(() -> gaussian.test.scores(gaussian.path, Criterion.AUC))
        .hasMessageContaining("cannot be scored by AUC");
    assertThatThrownBy(() -> gaussian.test.confusion(gaussian.path.models().getLast()))
        .hasMessageContaining("classes");
    assertThatThrownBy(() -> gaussian.test.scores(study("binomial", false).path.models().getLast()))
        .isInstanceOf(InvalidResponseException.class);
  }
}
