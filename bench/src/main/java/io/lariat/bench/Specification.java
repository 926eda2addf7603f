package io.lariat.bench;

import io.lariat.loss.Families;
import io.lariat.matrix.Matrix;
import io.lariat.model.CoxNet;
import io.lariat.model.ElasticNet;
import io.lariat.model.Folds;
import io.lariat.model.ModelPath;
import io.lariat.model.MultiResponseNet;
import io.lariat.model.MultinomialNet;
import io.lariat.model.Survival;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The model that a workload fits.
 *
 * @param family its name, as in the command line, or "multinomial-grouped"
 * @param alpha the elastic net's α
 * @param penalty "usual", "sparse-group", "mcp", "scad", "fused" or "slope"
 * @param groups each feature's group, or none
 */
record Specification(String family, double alpha, String penalty, int[] groups) {
  static Specification lasso(String family) {
    return new Specification(family, 1, "usual", new int[0]);
  }

  /** With the command line's default for each penalty's parameter. */
  ElasticNet model() {
    ElasticNet model =
        Families.names().contains(family)
            ? ElasticNet.of(Families.named(family, parameters()))
            : ElasticNet.gaussian();
    model = (groups.length == 0 ? model : model.groups(groups)).alpha(alpha);
    return switch (penalty) {
      case "sparse-group" -> model.sparseGroup(0.5);
      case "mcp" -> model.mcp(3);
      case "scad" -> model.scad(3.7);
      case "fused" -> model.fused(0.5);
      case "slope" -> model.slope(0.1);
      default -> model;
    };
  }

  private Map<String, Double> parameters() {
    return switch (family) {
      case "tweedie" -> Map.of("power", 1.5);
      case "negative-binomial" -> Map.of("theta", 2.0);
      case "huber" -> Map.of("delta", 1.0);
      default -> Map.of();
    };
  }

  /**
   * A path, cross-validated if there are any folds. y holds each response in turn, or for Cox the
   * times and then the events.
   */
  ModelPath<?> fit(ElasticNet model, Matrix x, double[] y, int folds) {
    int n = x.rows();
    Supplier<Folds> split = () -> Folds.given(IntStream.range(0, n).map(i -> i % folds).toArray());
    return switch (family) {
      case "multinomial", "multinomial-grouped" -> {
        MultinomialNet net =
            (family.equals("multinomial") ? MultinomialNet.ungrouped() : MultinomialNet.grouped())
                .like(model);
        int[] classes = Arrays.stream(y).mapToInt(label -> (int) label).toArray();
        yield folds == 0
            ? net.fitPath(x, classes)
            : net.crossValidate(x, classes, split.get()).path();
      }
      case "mgaussian" -> {
        double[][] responses = new double[y.length / n][];
        Arrays.setAll(responses, k -> Arrays.copyOfRange(y, k * n, (k + 1) * n));
        MultiResponseNet net = MultiResponseNet.gaussian().like(model);
        yield folds == 0
            ? net.fitPath(x, responses)
            : net.crossValidate(x, responses, split.get()).path();
      }
      case "cox" -> {
        boolean[] events = new boolean[n];
        for (int i = 0; i < n; i++) {
          events[i] = y[n + i] == 1;
        }
        Survival survival = Survival.of(Arrays.copyOf(y, n), events);
        CoxNet net = CoxNet.breslow().like(model);
        yield folds == 0
            ? net.fitPath(x, survival)
            : net.crossValidate(x, survival, split.get()).path();
      }
      default ->
          (folds == 0 ? model.fitPath(x, y) : model.crossValidate(x, y, split.get()).path())
              .asModelPath();
    };
  }
}
