package io.lariat.model.internal.source;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.model.internal.outcome.Observations;
import io.lariat.model.internal.outcome.Outcome;
import io.lariat.model.internal.outcome.Standardization;
import io.lariat.model.internal.outcome.Summary;
import io.lariat.solver.path.datafit.Datafit;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;

/** Rows that have been checked and measured, wherever they are. */
public interface Source {
  /** The form that suits some rows on this machine. */
  static Source of(Outcome<?> outcome, Matrix x, Observations rows, Workers workers) {
    if (Summarised.suits(outcome, x, 1)) {
      // If the summary is abandoned, the rows give the null model sooner.
      Optional<Moments> moments =
          Cancellation.attempt(() -> Moments.of(rows.lessOffsets(x), workers));
      if (moments.isPresent()) {
        return new Summarised(
            moments.get(), x.columns(), Optional.of(() -> InMemory.of(outcome, x, rows, workers)));
      }
    }
    return InMemory.of(outcome, x, rows, workers);
  }

  Summary summary();

  /** Makes a datafit for each fit of these rows, one at a time. */
  Supplier<Datafit> datafits(Outcome<?> outcome, Standardization units);

  /** The columns in which a move costs less if they are left uncentred. */
  default BitSet uncentred(Outcome<?> outcome) {
    return new BitSet();
  }

  /** The same rows in a form that keeps more digits, if there is one. */
  default Optional<Supplier<Source>> exact() {
    return Optional.empty();
  }

  /** The rows themselves, if each pass reads them on this machine. */
  default Optional<InMemory> inMemory() {
    return Optional.empty();
  }
}
