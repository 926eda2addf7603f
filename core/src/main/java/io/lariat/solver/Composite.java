package io.lariat.solver;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.SmoothFunction;
import io.lariat.matrix.LinearOperator;
import io.lariat.matrix.internal.operator.Adjoints;
import io.lariat.prox.L1Norm;
import io.lariat.prox.Operators;
import io.lariat.prox.ProximalOperator;
import io.lariat.solver.splitting.Term;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * f(x) + Σ gᵢ(x) + Σ hⱼ(Lⱼx), for a {@link Splitting} method. It is immutable: {@code plus} returns
 * a new one. If f has an intercept, no term sees it.
 */
public final class Composite {
  final @Nullable SmoothFunction f;
  final int dimension;
  final List<Term> terms;

  private Composite(@Nullable SmoothFunction f, int dimension, List<Term> terms) {
    this.f = f;
    this.dimension = Require.positive("dimension", dimension);
    this.terms = terms;
  }

  /** A smooth f alone. */
  public static Composite of(SmoothFunction f) {
    return new Composite(f, f.dimension(), List.of());
  }

  /** A problem with no f, in this many unknowns. */
  public static Composite ofDimension(int dimension) {
    return new Composite(null, dimension, List.of());
  }

  /** With g(x) added. */
  public Composite plus(ProximalOperator g) {
    Objects.requireNonNull(g);
    return with(
        new Term(
            hasIntercept()
                ? Operators.concatenate(new int[] {dimension - 1, 1}, g, new L1Norm(0))
                : g,
            null));
  }

  /** With h(Lx) added. */
  public Composite plus(ProximalOperator h, LinearOperator l) {
    Objects.requireNonNull(h);
    int seen = dimension - (hasIntercept() ? 1 : 0);
    Require.that(
        l.columns() == seen, "the linear operator has " + l.columns() + " columns, not " + seen);
    return with(
        new Term(
            h,
            hasIntercept()
                ? LinearOperator.compose(
                    l, LinearOperator.selection(dimension, IntStream.range(0, seen).toArray()))
                : Adjoints.checked(l)));
  }

  private boolean hasIntercept() {
    return f != null && f.hasIntercept();
  }

  private Composite with(Term term) {
    return new Composite(f, dimension, Stream.concat(terms.stream(), Stream.of(term)).toList());
  }
}
