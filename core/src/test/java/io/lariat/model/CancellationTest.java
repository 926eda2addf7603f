package io.lariat.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.matrix.DenseMatrix;
import io.lariat.prox.L1Norm;
import io.lariat.prox.Norm;
import io.lariat.solver.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Fits that are cancelled in the middle of their work. An operator holds a fit up at one call until
 * it is overdue, so that each test counts calls, and none depends on how fast the machine is.
 */
class CancellationTest {
  private final Random random = new Random(1);
  private final double[][] rows = Samples.normals(random, 40, 12);
  private final double[] y = Samples.map(40, i -> rows[i][0] + random.nextGaussian());
  private final DenseMatrix x = DenseMatrix.copyOfRows(rows);
  private final AtomicBoolean wanted = new AtomicBoolean(true);
  private final AtomicInteger lateCalls = new AtomicInteger();

  @AfterEach
  void close() {
    Thread.interrupted();
    x.close();
  }

  /** The ℓ₁ norm, which cancels the fit the first time that it is called when this holds. */
  private Norm cancellingWhen(BooleanSupplier due, Runnable cancel) {
    var norm = new L1Norm(1);
    var done = new AtomicBoolean();
    return new Norm() {
      @Override
      public double value(double[] b) {
        return norm.value(b);
      }

      @Override
      public void prox(double[] b, double step, double[] out) {
        if (done.get()) {
          lateCalls.incrementAndGet();
        } else if (due.getAsBoolean()) {
          done.set(true);
          cancel.run();
          while (!Cancellation.isOverdue()) {
            Thread.onSpinWait();
          }
        }
        norm.prox(b, step, out);
      }

      @Override
      public double feasibleScale(double[] v) {
        return norm.feasibleScale(v);
      }
    };
  }

  private Runnable cancel(boolean byInterrupt) {
    return byInterrupt ? Thread.currentThread()::interrupt : () -> wanted.set(false);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void beforeThePathStartsTheNullModelStandsIn(boolean byInterrupt) {
    RegularizationPath path =
        ElasticNet.gaussian()
            .penalty(cancellingWhen(() -> true, cancel(byInterrupt)))
            .progress((_, _) -> wanted.get())
            .fitPath(x, y);
    assertThat(lateCalls).hasValue(0);
    assertEquals(byInterrupt, Thread.currentThread().isInterrupted());
    assertThat(path.models())
        .hasSize(100)
        .allMatch(model -> model.convergence().status() == Status.CANCELLED)
        .allMatch(model -> model.nonZeros() == 0 && !model.convergence().isCertified());
    assertEquals(
        Arrays.stream(y).average().orElseThrow(), path.models().getLast().intercept(), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void inTheMiddleOfALambdaTheEarlierOnesAreKept(boolean byInterrupt) {
    var solved = new AtomicInteger();
    RegularizationPath path =
        ElasticNet.gaussian()
            .penalty(cancellingWhen(() -> solved.get() == 30, cancel(byInterrupt)))
            .relax(byInterrupt ? 1 : 0.5)
            .progress(
                (done, _) -> {
                  solved.set(done);
                  return wanted.get();
                })
            .fitPath(x, y);
    assertThat(lateCalls).hasValueLessThan(10);
    assertThat(path.models().subList(31, 100))
        .allMatch(model -> model.convergence().status() == Status.CANCELLED);
    // A relaxed model still lacks its refit.
    assertEquals(byInterrupt, path.models().get(29).convergence().converged());
    assertThat(path.models().get(29).nonZeros()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 25})
  void foldsThatHaveNotStartedAreSkipped(int after) {
    var solved = new AtomicInteger();
    CrossValidation result =
        ElasticNet.gaussian()
            .threads(1)
            .gridSize(10)
            .penalty(cancellingWhen(() -> solved.get() == after, cancel(false)))
            .progress(
                (done, _) -> {
                  solved.set(done);
                  return wanted.get();
                })
            .crossValidate(x, y, Folds.random(10, 1));
    assertEquals(Status.CANCELLED, result.status());
    assertThat(lateCalls).hasValueLessThan(10);
    // The first fold has its scores only if it was finished.
    assertEquals(after > 20, Double.isFinite(result.scores().getFirst().mean()));
    assertThat(result.minimum().coefficients()).hasSize(12);
  }

  @Test
  void aListenerThatThrowsBetweenTwoValuesIsHeard() {
    ElasticNet model =
        ElasticNet.gaussian()
            .penalty(cancellingWhen(() -> true, cancel(false)))
            .progress(
                (_, _) -> {
                  throw new IllegalStateException("from the listener");
                });
    assertThatThrownBy(() -> model.fitPath(x, y)).hasMessage("from the listener");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void everyFamilyHasAModelToStandIn(boolean intercept) {
    ElasticNet net = ElasticNet.gaussian().intercept(intercept).progress((_, _) -> false);
    int[] classes = IntStream.range(0, 40).map(i -> i % 3).toArray();
    boolean[] events = new boolean[40];
    Arrays.fill(events, true);
    assertThat(
            List.of(
                net.fitPath(x, y).asModelPath(),
                MultinomialNet.grouped().like(net).fitPath(x, classes),
                MultiResponseNet.gaussian().like(net).fitPath(x, new double[][] {y, y}),
                CoxNet.efron().like(net).fitPath(x, Survival.of(y, events))))
        .allMatch(path -> path.status() == Status.CANCELLED && path.models().size() == 100)
        .allMatch(path -> path.models().getLast().nonZeros() == 0);
  }
}
