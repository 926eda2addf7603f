package io.lariat.kernel.internal;

import java.util.Optional;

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
  static boolean decide(String property, Optional<String> obstacle) {
    Switch setting = read(property);
    if (setting == OFF) {
      return false;
    }
    if (obstacle.isPresent() && setting == ON) {
      throw new IllegalStateException(property + " is on, but " + obstacle.get());
    }
    if (obstacle.isPresent()) {
      System.getLogger("io.lariat")
          .log(System.Logger.Level.WARNING, "Lariat is using slower code: " + obstacle.get());
    }
    return obstacle.isEmpty();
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

  /** How to mend the lack of the Vector API's module, if it is lacking. */
  static Optional<String> missingModule() {
    // A module that the program loaded after it started is not in the boot layer.
    return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
            || ClassLoader.getSystemResource("jdk/incubator/vector/Vector.class") != null
        ? Optional.empty()
        : Optional.of("the Vector API is absent; pass --add-modules=jdk.incubator.vector to java");
  }
}
