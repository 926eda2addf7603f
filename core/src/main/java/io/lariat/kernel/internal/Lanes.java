package io.lariat.kernel.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The vector shape, and the few operations that every SIMD kernel is written in. */
final class Lanes {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  /** Without hardware FMA the JDK emulates it with BigDecimal. Every AVX2 or NEON chip has it. */
  private static final boolean FUSED =
      LANES >= 4 || System.getProperty("os.arch").equals("aarch64");

  private Lanes() {}

  static DoubleVector load(double[] array, int index) {
    return DoubleVector.fromArray(SPECIES, array, index);
  }

  static DoubleVector splat(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  static DoubleVector fma(DoubleVector a, DoubleVector b, DoubleVector c) {
    return FUSED ? a.fma(b, c) : a.mul(b).add(c);
  }

  static double total(DoubleVector v) {
    return v.reduceLanes(VectorOperators.ADD);
  }
}
