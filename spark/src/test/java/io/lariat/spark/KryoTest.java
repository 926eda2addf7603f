package io.lariat.spark;

import org.apache.spark.sql.SparkSession;

/** The same tests under Kryo. */
class KryoTest extends SparkRowsTest {
  @Override
  SparkSession.Builder session() {
    return super.session().config("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
  }
}
