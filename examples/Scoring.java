import io.lariat.kernel.Backend;
import io.lariat.matrix.DenseMatrix;
import io.lariat.model.ElasticNet;
import io.lariat.model.LinearModel;
import io.lariat.model.Scorer;
import java.util.Locale;

/** A service that warms only what it uses, and scores sparse rows with no garbage. */
final class Scoring {
  private Scoring() {}

  public static void main(String[] args) {
    Data data = Data.classes(400, 100, 1);
    LinearModel model;
    try (var x = DenseMatrix.copyOfRows(data.rows())) {
      Backend.warmUp(() -> ElasticNet.binomial().fit(x, data.y(), 0.05));
      model = ElasticNet.binomial().fit(x, data.y(), 0.02);
    }
    int[] indices = {0, 1, 7};
    double[] values = {2, 2, -2};

    Scorer scorer = Scorer.of(model);
    double[] out = new double[scorer.outputs()];
    scorer.response(indices, values, indices.length, out);

    System.out.printf(Locale.ROOT, "probability %.1f%n", out[0]);
  }
}
