package io.lariat.kernel.internal.support;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Whether a caller wants its fit to end, by an interrupt or through its listener. The solver's
 * loops ask {@link #isRequested}, and end with a result and its gap. If that takes too long, the
 * next {@link #check} abandons the work in hand, back to the nearest {@link #attempt}.
 */
public final class Cancellation {
  /** The listener is asked this often, even while no value of λ is finished. */
  private static final long POLL_NANOS = 100_000_000;

  /** The time that a fit has to end by itself. */
  private static final long GRACE_NANOS = 150_000_000;

  private static final ScopedValue<Scope> CURRENT = ScopedValue.newInstance();
  private static final Scope UNWATCHED = new Scope(null, false);

  /**
   * What a thread is working for.
   *
   * @param cancellation that of its fit, or null
   * @param abandons whether it is inside an attempt
   */
  public record Scope(@Nullable Cancellation cancellation, boolean abandons) {
    /** Does some work in this scope, on any thread. */
    public <T> T call(Supplier<T> work) {
      return ScopedValue.where(CURRENT, this).call(work::get);
    }

    public boolean isCurrent() {
      Scope current = current();
      return cancellation == current.cancellation && abandons == current.abandons;
    }

    public void run(Runnable work) {
      ScopedValue.where(CURRENT, this).run(work);
    }
  }

  @SuppressWarnings("serial") // It never leaves its attempt.
  private static final class Abandoned extends RuntimeException {
    Abandoned() {
      super("the fit was cancelled", null, false, false);
    }
  }

  private final Thread caller = Thread.currentThread();
  private final BooleanSupplier listener;
  private long nextPoll = System.nanoTime() + POLL_NANOS;
  private @Nullable Throwable failure;
  private volatile long deadline;
  private volatile boolean requested;

  /** For a fit that this thread calls. The listener says whether to go on. */
  public Cancellation(BooleanSupplier listener) {
    this.listener = listener;
  }

  /** Runs the fit. If its listener has thrown, this throws the same once the fit has ended. */
  public <T> T watch(Supplier<T> fit) {
    T result = new Scope(this, false).call(fit);
    if (failure instanceof RuntimeException e) {
      throw e;
    } else if (failure instanceof Error e) {
      throw e;
    }
    return result;
  }

  public synchronized void request() {
    if (!requested) {
      deadline = System.nanoTime() + GRACE_NANOS;
      requested = true;
    }
  }

  /** Whether it has been requested, without asking the listener. */
  public boolean wasRequested() {
    if (!requested && caller.isInterrupted()) {
      request();
    }
    return requested;
  }

  /**
   * Only the caller's thread asks the listener, so a helper never runs it in the middle of a job.
   */
  private boolean poll() {
    if (!wasRequested() && Thread.currentThread() == caller && System.nanoTime() - nextPoll > 0) {
      try {
        if (!listener.getAsBoolean()) {
          request();
        }
      } catch (RuntimeException | Error e) {
        failure = e;
        request();
      }
      nextPoll = System.nanoTime() + POLL_NANOS;
    }
    return requested;
  }

  public static Scope current() {
    return CURRENT.orElse(UNWATCHED);
  }

  /** Whether this thread's work should end. It never throws. */
  public static boolean isRequested() {
    Cancellation own = current().cancellation;
    return (own != null && own.poll()) || Thread.currentThread().isInterrupted();
  }

  /** Gives the listener its turn, from a thread that is only waiting. It never throws. */
  public static void listen() {
    Cancellation own = current().cancellation;
    if (own != null) {
      own.poll();
    }
  }

  /** Whether it should have ended by now. */
  public static boolean isOverdue() {
    Cancellation own = current().cancellation;
    return own != null && own.poll() && System.nanoTime() - own.deadline > 0;
  }

  /** Abandons the attempt that this thread is in, if there is one and it is overdue. */
  public static void check() {
    if (isOverdue() && current().abandons) {
      throw new Abandoned();
    }
  }

  /** The result of some work, unless it is abandoned, which leaves what it changed unusable. */
  public static <T> Optional<T> attempt(Supplier<T> work) {
    try {
      return Optional.of(new Scope(current().cancellation, true).call(work));
    } catch (Abandoned abandoned) {
      return Optional.empty();
    }
  }

  /** The same for work that has no listener, and so is abandoned only after an interrupt. */
  public static <T> Optional<T> interruptibly(Supplier<T> work) {
    return new Cancellation(() -> true).watch(() -> attempt(work));
  }

  /** Does some work that has no result, and says whether it was finished and not abandoned. */
  public static boolean finishes(Runnable work) {
    try {
      new Scope(current().cancellation, true).run(work);
      return true;
    } catch (Abandoned abandoned) {
      return false;
    }
  }

  /** The result of work that is never abandoned, such as a call to a user's code. */
  public static <T> T outside(Supplier<T> work) {
    return UNWATCHED.call(work);
  }
}
