package io.lariat.bench;

import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The size of a generated problem.
 *
 * @param step what has been made ten times as large, or "usual"
 * @param sparse whether the features are words, ten to a text, or else dense and correlated
 * @param rows n
 * @param columns p
 * @param predictors the classes or responses, for a family that has them
 * @param folds 0 for a path alone
 */
record Scale(String step, boolean sparse, int rows, int columns, int predictors, int folds) {
  private static final int STEP = 10;
  private static final int GROUP = 5;
  private static final double GRID_RATIO = 0.01;

  /** Each scale, with the one that it is a step from before it. */
  static List<Scale> steps(boolean sparse, boolean hasPredictors) {
    int n = sparse ? 2000 : 1000;
    int p = sparse ? 250 : 50;
    var scales = new ArrayList<Scale>();
    scales.add(new Scale("usual", sparse, n, p, 4, 0));
    scales.add(new Scale("rows", sparse, STEP * n, p, 4, 0));
    scales.add(new Scale("columns", sparse, n, STEP * p, 4, 0));
    if (hasPredictors) {
      scales.add(new Scale("classes", sparse, n, p, STEP * 4, 0));
    }
    scales.add(new Scale("usual-cv", sparse, n, p, 4, 3));
    scales.add(new Scale("folds", sparse, n, p, 4, STEP * 3));
    return scales;
  }

  /** Whether the steps after it are measured against it. */
  boolean isUsual() {
    return step.startsWith("usual");
  }

  /** A workload with a model whose name is FAMILY or FAMILY/PENALTY. Its matrix must be closed. */
  Workload workload(String name) {
    String[] parts = (name + "/lasso").split("/", -1);
    boolean grouped = parts[1].contains("group");
    var model =
        new Specification(
            parts[0],
            switch (parts[1]) {
              case "ridge" -> 0;
              case "net" -> 0.5;
              default -> 1;
            },
            List.of("lasso", "net", "ridge", "groups").contains(parts[1]) ? "usual" : parts[1],
            IntStream.range(0, grouped ? columns : 0).map(j -> j / GROUP).toArray());
    var generator = new Generator();
    Matrix x =
        sparse
            ? generator.words(rows, columns, 10)
            : generator.dense(rows, columns, 0, DenseMatrix.Precision.FLOAT64);
    double[] y = generator.response(x, parts[0], predictors);
    double first = model.fit(model.model().gridSize(1), x, y, 0).lambdas()[0];
    double[] grid =
        IntStream.range(0, 100).mapToDouble(k -> first * Math.pow(GRID_RATIO, k / 99.0)).toArray();
    return new Workload(folds == 0 ? "path" : "cv" + folds, model, x, y, grid);
  }
}
