package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.Dispatch.VECTORS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.ChildJvm;
import io.lariat.Samples;
import io.lariat.kernel.Backend;
import io.lariat.loss.Family;
import io.lariat.matrix.DenseMatrix;
import io.lariat.model.ElasticNet;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a fresh JVM does under each set of flags. */
@Tag("slow")
class TieringTest {
  /** Runs this class's {@link #main} in a new JVM, and returns all that it printed. */
  private static String child(String task, String... flags)
      throws IOException, InterruptedException {
    return ChildJvm.run(TieringTest.class, task, flags);
  }

  @BeforeAll
  static void theChildrenAreTheSameInEveryRun() {
    Assumptions.assumeTrue(Samples.BACKEND.equals("full"));
  }

  @Test
  void aSmallFitStaysScalarAndNeverLoadsTheVectorApi() throws Exception {
    assertThat(child("small", "-verbose:class"))
        .contains("on SIMD: 0 ")
        .doesNotContain("DoubleVector source");
  }

  @Test
  void enoughWorkMovesItsKernelAlone() throws Exception {
    assertThat(child("dots")).contains("on SIMD: 1 ", "sum 1000.0");
  }

  @Test
  void warmingUpOnASampleMovesOnlyItsKernels() throws Exception {
    assertThat(child("sample")).contains("on SIMD: 1 ");
  }

  @Test
  void warmingUpMovesEveryKernelAndKeepsItsAnswers() throws Exception {
    assertThat(child("warm")).containsPattern("on SIMD: (\\d+) of \\1").contains("twins agree");
  }

  @ParameterizedTest
  @CsvSource({"-XX:TieredStopAtLevel=3, C2", "-XX:TieredStopAtLevel=1, C2", "-XX:-UseFMA, FMA"})
  void flagsThatCrippleVectorCodeAreNamed(String flag, String reason) throws Exception {
    assertThat(child("warm", flag))
        .contains("on SIMD: 0 ", "available: false")
        .containsPattern("slower code.*" + reason);
    assertThat(child("small", flag, "-Dlariat.simd=on"))
        .containsPattern("lariat.simd is on, but.*" + reason);
  }

  @Test
  void withoutSimdEveryRunGivesTheSameBits() throws Exception {
    String[] flags = {"-Dlariat.simd=off", "-XX:ActiveProcessorCount=4"};
    String first = child("repeat", flags);
    assertThat(first).contains("distinct results: 1");
    assertEquals(first, child("repeat", flags));
  }

  @SuppressWarnings("JUnitMethodInvoked") // JUnit does not run in the child.
  public static void main(String[] arguments) {
    switch (arguments[0]) {
      case "small" -> fit(Family.BINOMIAL, 100, 10);
      case "dots" -> {
        double[] ones = Samples.map(1000, _ -> 1);
        double sum = 0;
        for (int call = 0; call < 5_000_000; call++) {
          sum = VECTORS.dot(ones, ones, 0, ones.length);
        }
        System.out.println("sum " + sum);
      }
      case "sample" -> Backend.warmUp(() -> VECTORS.dot(new double[9], new double[9], 0, 9));
      case "warm" -> {
        Backend.warmUp();
        var twins = new TwinsTest();
        twins.vectors();
        twins.losses();
        twins.updates();
        twins.memory();
        List.of(false, true).forEach(twins::columns);
        List.of(false, true).forEach(twins::slabs);
        twins.offsets();
        twins.splits();
        System.out.println("twins agree; available: " + Backend.usesSimd());
      }
      default -> {
        Set<List<Integer>> results =
            IntStream.range(0, 4)
                .mapToObj(
                    _ ->
                        List.of(
                            fit(Family.GAUSSIAN, 20_000, 12),
                            fit(Family.GAUSSIAN, 8000, 60),
                            fit(Family.BINOMIAL, 8000, 60)))
                .collect(Collectors.toSet());
        System.out.println("distinct results: " + results.size() + " " + results);
      }
    }
    System.out.println(
        "on SIMD: "
            + Dispatch.TIERED.stream().mapToInt(Tiered::kernelsOnSimd).sum()
            + " of "
            + Dispatch.TIERED.stream().mapToInt(Tiered::kernels).sum());
  }

  /** A hash of every bit of a path's coefficients. */
  private static int fit(Family family, int n, int p) {
    var random = new Random(17);
    double[][] rows = Samples.normals(random, n, p);
    try (var x = DenseMatrix.copyOfRows(rows)) {
      return ElasticNet.of(family)
          .gridSize(20)
          .fitPath(x, Samples.response(random, family, rows))
          .models()
          .stream()
          .map(model -> Arrays.hashCode(model.coefficients()))
          .toList()
          .hashCode();
    }
  }
}
