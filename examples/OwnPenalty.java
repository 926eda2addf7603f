import io.lariat.matrix.DenseMatrix;
import io.lariat.model.ElasticNet;
import io.lariat.model.RegularizationPath;
import io.lariat.prox.Norm;
import java.util.Arrays;

/** A certified path for a penalty of one's own. */
final class OwnPenalty {
  private OwnPenalty() {}

  /** A lasso in which a negative coefficient costs three times as much as a positive one. */
  record Tilted() implements Norm {
    @Override
    public double value(double[] b) {
      return Arrays.stream(b).map(v -> Math.max(v, -3 * v)).sum();
    }

    @Override
    public void prox(double[] b, double step, double[] out) {
      Arrays.setAll(out, j -> b[j] - Math.clamp(b[j], -3 * step, step));
    }

    @Override
    public double feasibleScale(double[] v) {
      return 1 / Arrays.stream(v).map(u -> Math.max(u, -u / 3)).reduce(1, Math::max);
    }
  }

  public static void main(String[] args) {
    Data data = Data.classes(500, 30, 1);
    try (var x = DenseMatrix.copyOfRows(data.rows())) {
      RegularizationPath path = ElasticNet.binomial().penalty(new Tilted()).fitPath(x, data.y());
      System.out.println(path.status() + " " + Arrays.toString(path.models().get(8).support()));
      System.out.println("last gap: " + path.models().getLast().convergence().gap());
    }
  }
}
