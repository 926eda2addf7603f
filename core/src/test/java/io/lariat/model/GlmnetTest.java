package io.lariat.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.solver.Status;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Against glmnet 5.0's stored answers, which src/test/resources/glmnet/make.R writes. */
class GlmnetTest {
  private static final List<String[]> DATA = read("data.csv");
  static final double[][] X =
      DATA.stream().skip(1).map(row -> numbers(row, 0, 6)).toArray(double[][]::new);

  static List<String[]> read(String name) {
    try (Stream<String> lines = Files.lines(Path.of("src/test/resources/glmnet", name))) {
      return lines.map(line -> line.split(",", -1)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double[] numbers(String[] row, int from, int to) {
    return Arrays.stream(row, from, to).mapToDouble(Double::parseDouble).toArray();
  }

  static double[] column(String name) {
    int index = List.of(DATA.getFirst()).indexOf(name);
    return DATA.stream().skip(1).mapToDouble(row -> Double.parseDouble(row[index])).toArray();
  }

  private record Case(ElasticNet model, String target) {}

  private static final Map<String, Case> FAMILIES =
      Map.of(
          "gaussian",
          new Case(ElasticNet.gaussian(), "real"),
          "binomial",
          new Case(ElasticNet.binomial(), "class"),
          "poisson",
          new Case(ElasticNet.poisson(), "count"),
          "shares",
          new Case(ElasticNet.binomial(), "share"),
          "negative-binomial",
          new Case(ElasticNet.negativeBinomial(3), "count"),
          "gamma",
          new Case(ElasticNet.gamma(), "amount"),
          "tweedie",
          new Case(ElasticNet.tweedie(1.4), "count"));

  static Stream<String> families() {
    return FAMILIES.keySet().stream().sorted();
  }

  static ElasticNet with(ElasticNet model, String option) {
    return switch (option) {
      case "net" -> model.alpha(0.4);
      case "ridge" -> model.alpha(0);
      case "weights", "offset" -> model.alpha(0.7);
      case "factors" -> model.penaltyFactors(0, 1, 2, 1, 0.5, 3);
      case "bounds" -> model.lower(-0.05).upper(0.25);
      case "raw" -> model.standardize(false);
      case "origin" -> model.intercept(false);
      default -> model;
    };
  }

  @ParameterizedTest
  @MethodSource("families")
  void theSameLambdaGivesTheSameModel(String family) {
    List<String[]> rows = read("paths.csv").stream().filter(row -> row[0].equals(family)).toList();
    assertThat(rows).hasSize(30);
    for (String[] row : rows) {
      String option = row[1];
      Response response = Response.of(column(FAMILIES.get(family).target));
      response = option.equals("weights") ? response.weights(column("weight")) : response;
      response = option.equals("offset") ? response.offset(column("offset")) : response;
      try (Matrix x = option.equals("sparse") ? Samples.sparse(X) : DenseMatrix.copyOfRows(X)) {
        LinearModel model =
            with(FAMILIES.get(family).model, option)
                .tolerance(1e-12)
                .fit(x, response, Double.parseDouble(row[2]));
        assertEquals(Status.CONVERGED, model.convergence().status(), option);
        assertEquals(Double.parseDouble(row[3]), model.intercept(), 1e-5, option);
        assertArrayEquals(numbers(row, 4, 10), model.coefficients(), 1e-5, option);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("families")
  void crossValidationGivesTheSameCurve(String family) {
    List<String[]> rows = read("curves.csv").stream().filter(row -> row[0].equals(family)).toList();
    try (var x = DenseMatrix.copyOfRows(X)) {
      CrossValidation cv =
          FAMILIES
              .get(family)
              .model
              .tolerance(1e-12)
              .lambdas(rows.stream().mapToDouble(row -> Double.parseDouble(row[1])).toArray())
              .crossValidate(
                  x,
                  Response.of(column(FAMILIES.get(family).target)).weights(column("weight")),
                  Folds.given(Arrays.stream(column("fold")).mapToInt(f -> (int) f).toArray()));
      for (int k = 0; k < rows.size(); k++) {
        CrossValidation.Score score = cv.scores().get(k);
        assertArrayEquals(
            numbers(rows.get(k), 2, 4), new double[] {score.mean(), score.standardError()}, 1e-5);
      }
    }
  }
}
