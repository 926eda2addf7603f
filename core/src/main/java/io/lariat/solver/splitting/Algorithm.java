package io.lariat.solver.splitting;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.SmoothFunction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The splitting methods, and what each can take. */
public enum Algorithm {
  DOUGLAS_RACHFORD,
  DAVIS_YIN,
  PRIMAL_DUAL,
  ADMM;

  /** Refuses a problem that it cannot take, and names a method that can. */
  public void requireFit(@Nullable SmoothFunction f, List<Term> terms) {
    boolean pair = terms.size() <= 2 && terms.stream().allMatch(term -> term.map() == null);
    String other = pair ? "; use davisYin() or primalDual()" : "; use primalDual()";
    if (this == DOUGLAS_RACHFORD || this == DAVIS_YIN) {
      String name = this == DAVIS_YIN ? "davisYin()" : "douglasRachford()";
      Require.that(
          pair, name + " takes at most two terms besides f, and no linear operator" + other);
      Require.that(f == null || this == DAVIS_YIN, name + " takes no smooth function" + other);
    } else if (this == ADMM) {
      Require.that(f == null || f.isQuadratic(), "admm() takes only a quadratic f" + other);
    }
  }

  Scheme begin(SplitState state) {
    return switch (this) {
      case DOUGLAS_RACHFORD, DAVIS_YIN -> new DavisYin(state);
      case PRIMAL_DUAL -> new PrimalDual(state);
      case ADMM -> new Admm(state);
    };
  }
}
