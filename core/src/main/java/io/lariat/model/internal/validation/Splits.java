package io.lariat.model.internal.validation;

import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.model.internal.fitting.ProgressTracker;
import io.lariat.model.internal.fitting.Training;
import io.lariat.model.internal.settings.Settings;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Rows divided into folds: what to train on without each, and how to score on it. */
public interface Splits<M extends Model> {
  int count();

  /** How many times the rows were divided. Each draw has equally many of the folds, in a run. */
  default int draws() {
    return 1;
  }

  double weight(int fold);

  Training<M> all();

  /** How many rows are at hand to be given held-out predictions. */
  default int rows() {
    return 0;
  }

  /** Does the work of each fold, or of each of fewer batches of them. */
  default void forEach(int batches, Workers workers, IntConsumer work) {
    workers.forEach(batches, work);
  }

  /** The path for each γ on a fold's training rows, on the calling thread. */
  List<ModelPath<M>> fitWithout(int fold, Settings settings, IntPredicate proceed);

  /** How many folds may gain by being fitted together, on one thread. */
  default int mostTogether() {
    return 1;
  }

  /** {@link #fitWithout} for each of a range of that many. */
  default List<List<ModelPath<M>>> fitWithoutEach(
      int from, int to, Settings settings, ProgressTracker tracker) {
    return IntStream.range(from, to)
        .mapToObj(fold -> fitWithout(fold, settings, tracker.newPath()))
        .toList();
  }

  /** Each model's score on a fold. Unless the last list is empty, the fold's η go there too. */
  double[] score(int fold, List<M> models, List<double[][]> heldOut);
}
