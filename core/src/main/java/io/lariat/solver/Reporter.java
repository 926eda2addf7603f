package io.lariat.solver;

import java.util.stream.DoubleStream;

/** The trace and the listener of one run. */
final class Reporter {
  private final Control control;
  private final double[] shown;
  private final DoubleStream.Builder trace = DoubleStream.builder();

  Reporter(Control control, int dimension) {
    this.control = control;
    shown = new double[control.showsIterate() ? dimension : 0];
  }

  /** Reports an iteration, and says whether to go on. */
  boolean report(int iteration, double objective, double[] x) {
    if (control.traced()) {
      trace.add(objective);
    }
    System.arraycopy(x, 0, shown, 0, shown.length);
    IterateListener listener = control.listener();
    return listener == null || listener.proceed(iteration, objective, shown);
  }

  /** It can be asked for once. */
  double[] trace() {
    return trace.build().toArray();
  }
}
