package io.lariat.kernel.internal.support;

/** Argument checks whose messages name the argument and its value. */
public final class Require {
  private Require() {}

  public static void that(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  public static double positive(String name, double value) {
    return check(value > 0 && Double.isFinite(value), name, "positive and finite", value);
  }

  public static int positive(String name, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " must be at least 1, not " + value);
    }
    return value;
  }

  public static double nonNegative(String name, double value) {
    return check(value >= 0 && Double.isFinite(value), name, "finite and not negative", value);
  }

  /** Requires 0 ≤ value &lt; 1. */
  public static double fraction(String name, double value) {
    return check(value >= 0 && value < 1, name, "in [0, 1)", value);
  }

  public static double finite(String name, double value) {
    return check(Double.isFinite(value), name, "finite", value);
  }

  public static double[] finite(String name, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        finite(name + "[" + i + "]", values[i]);
      }
    }
    return values;
  }

  public static double[] nonNegative(String name, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] >= 0 && Double.isFinite(values[i]))) {
        nonNegative(name + "[" + i + "]", values[i]);
      }
    }
    return values;
  }

  public static void length(String name, int length, long expected) {
    if (length != expected) {
      throw new IllegalArgumentException(name + " has " + length + " values, not " + expected);
    }
  }

  private static double check(boolean holds, String name, String domain, double value) {
    if (!holds) {
      throw new IllegalArgumentException(name + " must be " + domain + ", not " + value);
    }
    return value;
  }
}
