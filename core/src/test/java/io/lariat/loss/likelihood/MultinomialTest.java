package io.lariat.loss.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.kernel.Kernels;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MultinomialTest {
  /** At the residuals w (q − y) of any shares q, the Fenchel gap is Σ w KL(q ‖ softmax η). */
  @Property(tries = 50, seed = "29")
  void theFenchelGapIsADivergence(@ForAll long seed) {
    var random = new Random(seed);
    int n = 1 + random.nextInt(30);
    int count = 2 + random.nextInt(5);
    int[] classes = random.ints(n, 0, count).toArray();
    double[] w = Samples.map(n, i -> (i + 1) % 3 / (double) n);
    double s = random.nextBoolean() ? 1 : random.nextDouble();
    double[][] eta = Samples.normals(random, count, n);
    double[][] u = new double[count][n];
    double expected = 0;
    for (int i = 0; i < n; i++) {
      int row = i;
      double[] q = Samples.map(count, _ -> random.nextDouble());
      double[] p = Samples.map(count, k -> Math.exp(eta[k][row]));
      for (int k = 0; k < count; k++) {
        double y = classes[i] == k ? 1 : 0;
        u[k][i] = w[i] * (q[k] / Kernels.l1Norm(q) - y);
        double share = y + s * (q[k] / Kernels.l1Norm(q) - y);
        expected += w[i] * share * Math.log(share * Kernels.l1Norm(p) / p[k]);
      }
    }
    var loss = new Multinomial(classes, count, w);
    double value = loss.evaluate(eta, new double[count][n], 0, n).loss();
    assertThat(loss.fenchelGap(eta, value, u, s, 0, n)).isBetween(expected, expected + 1e-12);
  }

  @Test
  void aNegativeShareIsOutsideTheDomain() {
    var loss = new Multinomial(new int[] {0}, 3, new double[] {1});
    double[][] u = {{-0.2}, {0.3}, {-0.1}};
    assertEquals(
        Double.POSITIVE_INFINITY, loss.fenchelGap(new double[3][1], Math.log(3), u, 1, 0, 1));
  }
}
