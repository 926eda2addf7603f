import io.lariat.matrix.DenseMatrix;
import io.lariat.model.BaselineHazard;
import io.lariat.model.CoxModel;
import io.lariat.model.CoxNet;
import io.lariat.model.Folds;
import io.lariat.model.MultiResponseModel;
import io.lariat.model.MultiResponseNet;
import io.lariat.model.MultinomialNet;
import io.lariat.model.Survival;
import java.util.Arrays;
import java.util.Random;

/** Fits three classes, two responses and survival times, each of which depends on two features. */
final class ClassesAndSurvival {
  private ClassesAndSurvival() {}

  public static void main(String[] args) {
    var random = new Random(2);
    int n = 600;
    double[][] rows = Data.classes(n, 20, 1).rows();
    int[] classes = new int[n];
    double[][] responses = new double[2][n];
    double[] time = new double[n];
    boolean[] event = new boolean[n];
    for (int i = 0; i < n; i++) {
      responses[0][i] = 2 * rows[i][0] + random.nextGaussian();
      responses[1][i] = 2 * rows[i][1] + random.nextGaussian();
      classes[i] = responses[0][i] > 1 ? 0 : responses[1][i] > 0 ? 1 : 2;
      double lifetime = random.nextExponential() * Math.exp(rows[i][1] - rows[i][0]);
      time[i] = Math.min(lifetime, 3);
      event[i] = lifetime < 3;
    }
    try (var x = DenseMatrix.copyOfRows(rows)) {
      MultiResponseModel kinds =
          MultinomialNet.grouped()
              .crossValidate(x, classes, Folds.stratified(5, 1))
              .oneStandardError();
      MultiResponseModel both = MultiResponseNet.gaussian().fit(x, responses, 0.3);
      Survival survival = Survival.of(time, event);
      CoxModel cox = CoxNet.efron().fit(x, survival, 0.1);
      BaselineHazard baseline = cox.baselineHazards(x, survival).firstEntry().getValue();

      System.out.println("probabilities: " + Arrays.toString(kinds.response(rows[0])));
      System.out.println("survival to time 1: " + baseline.survival(cox.link(rows[0]), 1));
      System.out.println(
          "features: " + Arrays.toString(both.support()) + " " + Arrays.toString(cox.support()));
    }
  }
}
