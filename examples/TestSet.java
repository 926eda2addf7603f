import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.model.Assessment;
import io.lariat.model.Criterion;
import io.lariat.model.ElasticNet;
import io.lariat.model.Folds;
import io.lariat.model.LinearModel;
import io.lariat.model.Validation;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Chooses a model with each subject's rows in one fold, and scores it on other rows. */
final class TestSet {
  private TestSet() {}

  public static void main(String[] args) {
    Data train = Data.classes(400, 30, 1);
    Data other = Data.classes(400, 30, 2);
    int[] subjects = IntStream.range(0, 400).map(row -> row / 4).toArray();
    try (var x = DenseMatrix.copyOfRows(train.rows());
        var testX = DenseMatrix.copyOfRows(other.rows())) {
      Folds folds = Folds.grouped(5, 42, subjects).repeated(3);
      Validation<LinearModel> cv = ElasticNet.binomial().validate(x, Response.of(train.y()), folds);

      Assessment test = Assessment.of(testX, Response.of(other.y()));
      Map<Criterion, Double> scores = test.scores(cv.minimum());
      double[] alongPath = test.scores(cv.path(), Criterion.AUC);

      System.out.printf(
          Locale.ROOT,
          "AUC %.1f, from %.1f with no features%n",
          scores.get(Criterion.AUC),
          alongPath[0]);
    }
  }
}
