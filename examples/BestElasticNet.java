import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.model.CrossValidation;
import io.lariat.model.ElasticNet;
import io.lariat.model.Folds;
import java.io.IOException;
import java.util.List;

/** The best elastic net on the diabetes set, over a grid of α and λ. */
final class BestElasticNet {
  private BestElasticNet() {}

  public static void main(String[] args) throws IOException {
    Data data = Data.diabetes();
    try (var x = DenseMatrix.copyOfRows(data.rows())) {
      List<CrossValidation> all =
          ElasticNet.gaussian()
              .crossValidate(x, Response.of(data.y()), Folds.random(10, 1), 0, 0.25, 0.5, 1);
      for (CrossValidation cv : all) {
        System.out.printf(
            "alpha %.2f: mean squared error %.4f%n",
            cv.alpha(), cv.scores().get(cv.minimumIndex()).mean());
      }
      CrossValidation best = CrossValidation.best(all);
      System.out.println("best: alpha " + best.alpha() + ", " + best.minimum());
    }
  }
}
