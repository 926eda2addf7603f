package io.lariat.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The files under src/test/resources/stored were written by a release, and must never change. */
class StoredDataTest {
  private static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    }
  }

  private static Object stored(String name) throws IOException, ClassNotFoundException {
    return read(Files.readAllBytes(Path.of("src/test/resources/stored", name)));
  }

  /** The columns are orthogonal, and y = 4 + 2 x₁ + noise that is orthogonal to both. */
  private static void assertSummarisesTheSixRows(GaussianSummary summary) {
    assertEquals(6, summary.rows());
    assertEquals(2, summary.features());
    RegularizationPath path = ElasticNet.gaussian().lambdas(0.5).fitPath(summary);
    assertEquals(28 / 12.0, path.nullObjective(), 1e-14);
    assertEquals(4, path.models().getFirst().intercept(), 1e-12);
    assertArrayEquals(new double[] {1.5, 0}, path.models().getFirst().coefficients(), 1e-12);
  }

  @Test
  void theFirstFormOfASummaryOpens() throws IOException, ClassNotFoundException {
    assertSummarisesTheSixRows((GaussianSummary) stored("summary-1.ser"));
  }

  @Test
  void theFirstFormOfAConvergenceOpens() throws IOException, ClassNotFoundException {
    assertEquals(
        new Convergence(Status.STALLED, 7, 0.5, 1e-9, Double.POSITIVE_INFINITY),
        stored("convergence-1.ser"));
  }

  @Test
  void theSecondFormOfASummaryOpens() throws IOException, ClassNotFoundException {
    assertSummarisesTheSixRows((GaussianSummary) stored("summary-2.ser"));
  }

  @Test
  void aSummaryIsWrittenWithoutTheNameOfAnyInnerClass() throws IOException, ClassNotFoundException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(stored("summary-1.ser"));
    }
    assertThat(bytes.toString(ISO_8859_1)).containsOnlyOnce("lariat");
    assertSummarisesTheSixRows((GaussianSummary) read(bytes.toByteArray()));
  }
}
