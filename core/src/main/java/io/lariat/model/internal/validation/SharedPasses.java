package io.lariat.model.internal.validation;

import io.lariat.loss.Response;
import io.lariat.matrix.Matrix;
import io.lariat.model.PartitionedData;
import io.lariat.model.PartitionedFolds;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lets several fits share each pass over partitioned folds. Each fit runs on a virtual thread until
 * it needs a pass. When all that are left need one, the caller's thread makes it for them all.
 */
final class SharedPasses {
  /** A task for the blocks of some folds. */
  record Part(BitSet folds, PartitionedData.Task<?> task) implements Serializable {}

  private record Request(Part part, CompletableFuture<Serializable> result) {}

  /** One fold's share of several parts. Its results are by the parts' positions. */
  private record Batch(List<Part> parts, int fold)
      implements PartitionedData.Task<TreeMap<Integer, Serializable>> {
    @Override
    public TreeMap<Integer, Serializable> apply(Matrix x, Response response) {
      var results = new TreeMap<Integer, Serializable>();
      for (int k = 0; k < parts.size(); k++) {
        if (parts.get(k).folds.get(fold)) {
          results.put(k, parts.get(k).task.apply(x, response));
        }
      }
      return results;
    }

    @Override
    @SuppressWarnings("unchecked") // Both results came from this task.
    public TreeMap<Integer, Serializable> merge(
        TreeMap<Integer, Serializable> first, TreeMap<Integer, Serializable> second) {
      second.forEach(
          (k, result) ->
              first.merge(
                  k, result, ((PartitionedData.Task<Serializable>) parts.get(k).task)::merge));
      return first;
    }
  }

  private final PartitionedFolds data;

  /** An empty entry says that a fit has ended. */
  private final BlockingQueue<Optional<Request>> requests = new LinkedBlockingQueue<>();

  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile boolean shared;

  SharedPasses(PartitionedFolds data) {
    this.data = data;
  }

  /** Makes one pass. A part whose folds have no rows has no result. */
  SortedMap<Integer, Serializable> pass(List<Part> parts) {
    return data.aggregate(
        IntStream.range(0, data.count()).mapToObj(fold -> new Batch(parts, fold)).toList());
  }

  /** The rows of some folds, which must not all be empty. */
  PartitionedData rowsOf(BitSet folds) {
    return new PartitionedData() {
      @Override
      @SuppressWarnings("unchecked") // The result came from this task.
      public <T extends Serializable> T aggregate(Task<T> task) {
        var request = new Request(new Part(folds, task), new CompletableFuture<>());
        if (!shared) {
          return (T) Objects.requireNonNull(pass(List.of(request.part)).get(0));
        }
        requests.add(Optional.of(request));
        return (T) request.result.join();
      }
    };
  }

  /** Runs the fits side by side. The first failure ends them all, and is thrown. */
  void run(int count, IntConsumer fit) {
    shared = true;
    var threads = new ArrayList<Thread>();
    for (int k = 0; k < count; k++) {
      int index = k;
      threads.add(
          Thread.startVirtualThread(
              () -> {
                try {
                  fit.accept(index);
                } catch (Throwable e) {
                  failure.compareAndSet(null, e);
                } finally {
                  requests.add(Optional.empty());
                }
              }));
    }
    serve(threads);
    shared = false;
    switch (failure.get()) {
      case null -> {}
      case RuntimeException e -> throw e;
      case Error e -> throw e;
      case Throwable e -> throw new IllegalStateException("a pass over the rows failed", e);
    }
  }

  private void serve(List<Thread> threads) {
    boolean interrupted = false;
    var waiting = new ArrayList<Request>();
    for (int live = threads.size(); live > 0; ) {
      try {
        Optional<Request> next = requests.take();
        next.ifPresent(waiting::add);
        live -= next.isEmpty() ? 1 : 0;
      } catch (InterruptedException _) {
        interrupted = true;
        threads.forEach(Thread::interrupt);
      }
      if (live > 0 && waiting.size() == live) {
        answer(waiting);
        waiting.clear();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void answer(List<Request> waiting) {
    try {
      if (failure.get() == null) {
        pass(waiting.stream().map(Request::part).toList())
            .forEach((k, result) -> waiting.get(k).result.complete(result));
      }
    } catch (Throwable e) {
      failure.compareAndSet(null, e);
    }
    // This ends the fits that have no answer.
    waiting.forEach(request -> request.result.cancel(false));
  }
}
