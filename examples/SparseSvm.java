import io.lariat.matrix.DenseMatrix;
import io.lariat.model.ElasticNet;
import io.lariat.model.LinearModel;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A sparse support vector machine with λ chosen on held-out rows; its group and non-negative forms.
 */
final class SparseSvm {
  private SparseSvm() {}

  public static void main(String[] args) {
    Data training = Data.classes(400, 100, 1);
    Data held = Data.classes(1000, 100, 2);
    ElasticNet svm = ElasticNet.squaredHinge().gridSize(30).gridRatio(0.01);
    choose("sparse", svm, training, held);
    choose("group", svm.groups(IntStream.range(0, 100).map(j -> j / 5).toArray()), training, held);
    choose("non-negative", svm.lower(0), training, held);
  }

  private static void choose(String name, ElasticNet svm, Data training, Data held) {
    try (var x = DenseMatrix.copyOfRows(training.rows())) {
      LinearModel best =
          Collections.min(
              svm.fitPath(x, training.y()).models(),
              Comparator.comparingDouble(model -> errorRate(model, held)));
      System.out.printf(
          "%-13s lambda %.4f, %d features, held-out error %.3f%n",
          name, best.lambda(), best.support().length, errorRate(best, held));
    }
  }

  private static double errorRate(LinearModel model, Data data) {
    return IntStream.range(0, data.y().length)
        .mapToDouble(i -> Math.abs(model.classify(data.rows()[i]) - data.y()[i]))
        .average()
        .orElseThrow();
  }
}
