package io.lariat.kernel.internal;

import java.util.Optional;
import java.util.function.Supplier;

/** The value of a system property that turns a backend on or off. */
enum Switch {
  AUTO,
  ON,
  OFF;

  /**
   * Whether to use a backend, logging the reason if it is wanted and cannot be had.
   *
   * @param obstacle why the backend cannot run and how to mend that, if it cannot
   */
  static boolean decide(String property, Supplier<Optional<String>> obstacle) {
    Switch setting = read(property);
    if (setting == OFF) {
      return false;
    }
    Optional<String> reason = obstacle.get();
    if (reason.isPresent() && setting == ON) {
      throw new IllegalStateException(property + " is on, but " + reason.get());
    }
    if (reason.isPresent()) {
      System.getLogger("io.lariat")
          .log(System.Logger.Level.WARNING, "Lariat is using slower code: " + reason.get());
    }
    return reason.isEmpty();
  }

  static Switch read(String property) {
    String value = System.getProperty(property, "auto");
    return switch (value) {
      case "auto" -> AUTO;
      case "on" -> ON;
      case "off" -> OFF;
      default ->
          throw new IllegalStateException(property + " must be auto, on or off, not " + value);
    };
  }
}
