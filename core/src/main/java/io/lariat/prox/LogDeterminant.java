package io.lariat.prox;

/** −λ log det Θ on symmetric matrices: {@link LogBarrier} on the eigenvalues. */
public final class LogDeterminant extends Spectral {
  /** For λ &gt; 0. */
  public LogDeterminant(double lambda, int order) {
    super(new LogBarrier(lambda), order, order, true);
  }
}
