package io.lariat.matrix.internal.design;

/** Weighted cross-products about the means, with buffers that serve call after call. */
public interface CentredGram {
  /** out = (X − 1mᵀ)ᵀ diag(w) (X − 1mᵀ), where m holds the weighted means. */
  void compute(double[] weights, double[] means, double[][] out);
}
