package io.lariat.spark;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.bytebuddy.ByteBuddy;
import org.apache.spark.sql.Dataset;
import org.junit.jupiter.api.Test;

class ConnectTest {
  /** A class of that name stands in for the client's Dataset, and has no method that works. */
  @Test
  void aDatasetOfSparkConnectIsRefusedBeforeItIsUsed() throws ReflectiveOperationException {
    Dataset<?> remote =
        new ByteBuddy()
            .subclass(Dataset.class)
            .name("org.apache.spark.sql.connect.Dataset")
            .make()
            .load(getClass().getClassLoader())
            .getLoaded()
            .getConstructor()
            .newInstance();
    assertThatThrownBy(() -> SparkRows.of(remote, "features", "label"))
        .hasMessageContaining("Spark Connect");
    assertThatThrownBy(() -> new ElasticNetEstimator().fit(remote))
        .hasMessageContaining("Spark Connect");
  }
}
