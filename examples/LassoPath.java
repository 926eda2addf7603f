import io.lariat.kernel.Backend;
import io.lariat.matrix.DenseMatrix;
import io.lariat.model.CrossValidation;
import io.lariat.model.ElasticNet;
import io.lariat.model.Folds;
import io.lariat.model.LinearModel;
import java.util.Arrays;
import java.util.Random;

/** Fits a lasso path, and chooses λ by cross-validation. It needs only lariat-core. */
final class LassoPath {
  private LassoPath() {}

  public static void main(String[] args) {
    var random = new Random(1);
    double[][] rows = new double[500][];
    double[] y = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = random.doubles(40).toArray();
      y[i] = 3 * rows[i][0] - 2 * rows[i][7] + 0.3 * random.nextGaussian();
    }

    try (var x = DenseMatrix.copyOfRows(rows)) {
      CrossValidation cv = ElasticNet.gaussian().crossValidate(x, y, Folds.random(10, 42));
      LinearModel model = cv.oneStandardError();
      System.out.println("features: " + Arrays.toString(model.support()));
      System.out.println("within " + model.convergence().gap() + " of the optimum");
      System.out.println("prediction: " + model.response(rows[0]));
    }
    System.out.println(
        "SIMD: " + Backend.usesSimd() + ", " + Backend.openBlas().orElse("no OpenBLAS"));
  }
}
