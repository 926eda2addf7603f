package io.lariat.model;

import static io.lariat.model.GlmnetTest.X;
import static io.lariat.model.GlmnetTest.column;
import static io.lariat.model.GlmnetTest.numbers;
import static io.lariat.model.GlmnetTest.read;
import static io.lariat.model.JointGlmnetTest.MORE;
import static io.lariat.model.JointGlmnetTest.whole;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.matrix.DenseMatrix;
import io.lariat.model.internal.shared.Times;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Curves and tied times against what glmnet/assess.R stores of survfit and coxph. */
class SurvivalCurveTest {
  private static final CoxNet EXACT = CoxNet.efron().tolerance(1e-13);
  private static final double[] ONES = Samples.map(X.length, _ -> 1);

  private static List<double[]> stored(String name) {
    return read("survival.csv").stream()
        .filter(row -> row[0].equals(name))
        .map(row -> numbers(row, 1, 3))
        .toList();
  }

  private static void assertFollows(String name, SurvivalCurve curve) {
    assertThat(stored(name))
        .hasSizeGreaterThan(10)
        .allSatisfy(point -> assertEquals(point[1], curve.at(point[0]), 1e-6));
  }

  @Test
  void aSubjectsCurveIsThatOfSurvfitWithAnId() {
    Survival survival =
        JointGlmnetTest.survival("intervals", column("weight")).strata(whole(MORE[4]));
    try (var x = DenseMatrix.copyOfRows(X)) {
      CoxModel model = EXACT.fit(x, survival, 0);
      SortedMap<Integer, BaselineHazard> hazards = model.baselineHazards(x, survival);
      SurvivalCurve first = hazards.get(1).curve(model.link(X[0]), 0, 3);
      SurvivalCurve curve =
          first
              .then(hazards.get(1).curve(model.link(X[1]), 3, 7))
              .then(hazards.get(2).curve(model.link(X[2]), 7, 15));
      assertFollows("subject", curve);
      assertThat(curve.times()).startsWith(1, 2, 3, 4).isSorted();
      assertThat(List.of(Times.isAtMost(15, curve.end()), Times.isAtMost(15.1, curve.end())))
          .containsExactly(true, false);
      assertThatThrownBy(() -> curve.then(first)).hasMessageContaining("starts before");
    }
  }

  @Test
  void kaplanMeierIsThatOfSurvfit() {
    assertFollows(
        "kaplan-meier",
        SurvivalCurve.kaplanMeier(
            JointGlmnetTest.survival("intervals", column("weight")).strata(whole(MORE[4]))));
    assertEquals(
        1, SurvivalCurve.kaplanMeier(Survival.of(new double[] {1, 2}, new boolean[2])).at(2));
    assertEquals(
        0,
        SurvivalCurve.kaplanMeier(Survival.of(new double[] {1, 2}, new boolean[] {true, true}))
            .at(2),
        1e-15);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-12, 1e12})
  void timesThatDifferByRoundingAreTiedAsInCoxphInAnyUnit(double unit) {
    double[] year = Samples.map(X.length, i -> 2000 + (i + 1) / 7.0);
    double[] stops = Samples.map(X.length, i -> unit * ((year[i] + MORE[1][i] / 10) - year[i]));
    double[] starts = Samples.map(X.length, i -> unit * ((year[i] + MORE[2][i] / 10) - year[i]));
    // Each row's error is its own, so that no two times are equal.
    Arrays.setAll(stops, i -> stops[i] * (1 + 1e-14 * i));
    assertArrayEquals(
        stored("near-ties").stream().mapToDouble(row -> row[1]).toArray(),
        fit(stops, starts),
        1e-5);
  }

  @Test
  void timesThatAreOnlyFarFromZeroOrFromAnOutlierStayApart() {
    double[] plain = fit(MORE[1], MORE[2]);
    assertArrayEquals(
        plain,
        fit(
            Samples.map(X.length, i -> 1.7e9 + MORE[1][i]),
            Samples.map(X.length, i -> 1.7e9 + MORE[2][i])),
        1e-9);
    double last = Arrays.stream(MORE[1]).max().orElseThrow();
    assertArrayEquals(
        plain,
        fit(Samples.map(X.length, i -> MORE[1][i] == last ? 1e30 : MORE[1][i]), MORE[2]),
        1e-9);
  }

  @Test
  void anIntervalAsShortAsRoundingStillHoldsItsEvent() {
    Survival rows =
        Survival.of(new double[] {1 + 1e-12, 2}, new boolean[] {true, false})
            .start(new double[] {1, 0});
    assertEquals(0.5, SurvivalCurve.kaplanMeier(rows).at(1), 1e-12);
    assertEquals(0.5, SurvivalCurve.kaplanMeier(rows).at(1 - 1e-13), 1e-12);
    assertEquals(1, SurvivalCurve.kaplanMeier(rows).at(0.999));
  }

  private static double[] fit(double[] stops, double[] starts) {
    boolean[] events = JointGlmnetTest.survival("efron", ONES).spells.events();
    try (var x = DenseMatrix.copyOfRows(X)) {
      return EXACT.fit(x, Survival.of(stops, events).start(starts), 0).coefficients();
    }
  }
}
