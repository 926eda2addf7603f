package io.lariat.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Layout;
import io.lariat.Samples;
import io.lariat.matrix.Matrix;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RowOrderClassesTest {
  /** The Hessian then lists a slot for each class, which is more slots than the matrix has. */
  @ParameterizedTest
  @EnumSource(names = {"ROWS", "FLOAT_ROWS"})
  void manyClassesOnFewFeaturesFitAsInColumnOrder(Layout layout) {
    var random = new Random(1);
    double[][] rows = new double[300][];
    Arrays.setAll(rows, _ -> Samples.map(10, _ -> random.nextInt(-4, 5)));
    int[] classes = random.ints(rows.length, 0, 14).toArray();
    MultinomialNet net = MultinomialNet.ungrouped().gridSize(10).gridRatio(0.05);
    try (Matrix x = layout.store(rows);
        Matrix columns = Layout.COLUMNS.store(rows)) {
      assertEquals(
          net.fitPath(columns, classes).models().getLast().convergence().objective(),
          net.fitPath(x, classes).models().getLast().convergence().objective(),
          1e-5);
    }
  }
}
