package io.lariat.bench;

import io.lariat.formats.DataReader;
import io.lariat.formats.Dataset;
import io.lariat.loss.Families;
import io.lariat.loss.Family;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.model.ElasticNet;
import io.lariat.model.GraphicalLasso;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.BiFunction;

/**
 * A job to time.
 *
 * @param task "path", "glasso", or "cv" and its number of folds
 * @param specification the model
 * @param x the features
 * @param y the response, as {@link Specification#fit} takes it
 * @param lambdas the grid that every solver is given, or none for the default
 */
record Workload(String task, Specification specification, Matrix x, double[] y, double[] lambdas) {

  /** A lasso. */
  Workload(String task, Family family, Matrix x, double[] y, double[] lambdas) {
    this(task, Specification.lasso(family.name().toLowerCase(Locale.ROOT)), x, y, lambdas);
  }

  /** A named workload, FAMILY:N:P:CORRELATION, or a folder that {@link Exchange} wrote. */
  static Workload of(String name) throws IOException {
    return switch (name) {
      case "diabetes" ->
          read(Family.GAUSSIAN, DataReader.create().target("y"), Path.of("data/diabetes.csv"));
      case "tall" -> generate("path", Family.GAUSSIAN, 1_000_000, 100, 20, 0);
      case "millions" -> generate("path", Family.GAUSSIAN, 4_000_000, 50, 20, 0);
      case "taller" -> generate("path", Family.GAUSSIAN, 10_000_000, 100, 20, 0);
      case "square" -> generate("path", Family.GAUSSIAN, 10_000, 1000, 50, 0);
      case "wide" -> generate("path", Family.GAUSSIAN, 500, 20_000, 20, 0);
      case "logistic-tall" -> generate("path", Family.BINOMIAL, 200_000, 100, 20, 0);
      case "logistic-square" -> generate("path", Family.BINOMIAL, 5000, 500, 50, 0);
      case "logistic-wide" -> generate("path", Family.BINOMIAL, 500, 20_000, 20, 0);
      case "logistic-sparse" -> sparse();
      case "words" -> words(20_000, 20);
      case "words-tall" -> words(200_000, 20);
      case "words-long" -> words(20_000, 200);
      case "classes" -> generate("multinomial", 5000, 100, (g, x) -> g.classes(x, 6));
      case "responses" -> generate("mgaussian", 2000, 500, (g, x) -> g.responses(x, 10));
      case "classes-many" -> generate("multinomial", 2000, 20, (g, x) -> g.classes(x, 100));
      case "responses-many" -> generate("mgaussian", 2000, 50, (g, x) -> g.responses(x, 100));
      case "survival" -> generate("cox", 20_000, 20, Generator::survival);
      case "survival-tall" -> generate("cox", 200_000, 20, Generator::survival);
      case "cv" -> generate("cv10", Family.GAUSSIAN, 10_000, 1000, 50, 0);
      case "glasso" -> generate("glasso", Family.GAUSSIAN, 500, 1000, 20, 0).on(0.1);
      case String shape when shape.matches("(gaussian|binomial):\\d+:\\d+:[.\\d]+") -> {
        String[] parts = shape.toUpperCase(Locale.ROOT).split(":", -1);
        int p = Integer.parseInt(parts[2]);
        yield generate(
            "path",
            Family.valueOf(parts[0]),
            Integer.parseInt(parts[1]),
            p,
            Math.min(20, p),
            Double.parseDouble(parts[3]));
      }
      default -> Exchange.load(Path.of(name));
    };
  }

  static Workload read(Family family, DataReader reader, Path file) throws IOException {
    Dataset data = reader.classes(family.classifies()).notices(_ -> {}).read(file);
    return new Workload("path", family, data.x(), data.response().y(), new double[0]);
  }

  private static Workload generate(
      String task, Family family, int n, int p, int nonzero, double shared) {
    var generator = new Generator();
    Matrix x = generator.dense(n, p, shared, DenseMatrix.Precision.FLOAT64);
    return new Workload(
        task, family, x, generator.response(x, family, nonzero, true), new double[0]);
  }

  private static Workload generate(
      String family, int n, int p, BiFunction<Generator, Matrix, double[]> response) {
    var generator = new Generator();
    Matrix x = generator.dense(n, p, 0, DenseMatrix.Precision.FLOAT64);
    return new Workload(
        "path", Specification.lasso(family), x, response.apply(generator, x), new double[0]);
  }

  private static Workload sparse() {
    var generator = new Generator();
    Matrix x = generator.sparse(50_000, 20_000, 0.002);
    double[] y = generator.response(x, Family.BINOMIAL, 200, false);
    return new Workload(
        "path",
        Family.BINOMIAL,
        x,
        y,
        ElasticNet.binomial().gridRatio(0.05).fitPath(x, y).lambdas());
  }

  /**
   * The grid ends where 3,000 of 10,000 words are in the model, whatever the texts' number and
   * length.
   */
  private static Workload words(int n, int length) {
    var generator = new Generator();
    Matrix x = generator.words(n, 10_000, length);
    double[] y = generator.response(x, Family.BINOMIAL, 2000, false);
    double[] grid = ElasticNet.binomial().maxFeatures(3000).fitPath(x, y).lambdas();
    double ratio = grid[grid.length - 1] / grid[0];
    return new Workload(
        "path",
        Family.BINOMIAL,
        x,
        y,
        ElasticNet.binomial().gridRatio(ratio).fitPath(x, y).lambdas());
  }

  Workload on(double... grid) {
    return new Workload(task, specification, x, y, grid);
  }

  ElasticNet model() {
    ElasticNet model = specification.model();
    return lambdas.length == 0 ? model : model.lambdas(lambdas);
  }

  /**
   * The grid that is given, or else the default one. Classes, responses and Cox stop by glmnet's
   * rule.
   */
  double[] grid() {
    ElasticNet model = model().stopEarly(!Families.names().contains(specification.family()));
    return lambdas.length > 0 ? lambdas : specification.fit(model, x, y, 0).lambdas();
  }

  /** The whole job, from the matrix to its results. */
  Object run(int threads) {
    ElasticNet model = model().threads(threads);
    return task.equals("glasso")
        ? GraphicalLasso.blockDescent().threads(threads).fit(x, lambdas[0])
        : specification.fit(model, x, y, folds());
  }

  int folds() {
    return task.startsWith("cv") ? Integer.parseInt(task.substring(2)) : 0;
  }
}
