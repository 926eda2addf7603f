package io.lariat.promise;

/** A number of about 31 digits, as the unevaluated sum of two doubles. */
record Wide(double high, double low) {
  static final Wide ZERO = of(0);
  static final Wide ONE = of(1);
  private static final Wide LOG_2 = new Wide(0.6931471805599453, 2.3190468138462996e-17);

  static Wide of(double x) {
    return new Wide(x, 0);
  }

  private static Wide sum(double a, double b) {
    double high = a + b;
    double fromB = high - a;
    return Double.isFinite(high) ? new Wide(high, (a - (high - fromB)) + (b - fromB)) : of(high);
  }

  Wide plus(Wide other) {
    Wide highs = sum(high, other.high);
    Wide lows = sum(low, other.low);
    Wide first = sum(highs.high, highs.low + lows.high);
    return sum(first.high, first.low + lows.low);
  }

  Wide plus(double x) {
    return plus(of(x));
  }

  Wide minus(Wide other) {
    return plus(other.negated());
  }

  Wide negated() {
    return new Wide(-high, -low);
  }

  Wide abs() {
    return high < 0 ? negated() : this;
  }

  Wide times(Wide other) {
    double product = high * other.high;
    return Double.isFinite(product)
        ? sum(product, Math.fma(high, other.high, -product) + (high * other.low + low * other.high))
        : of(product);
  }

  Wide times(double x) {
    return times(of(x));
  }

  Wide over(Wide other) {
    double first = high / other.high;
    return sum(first, minus(other.times(first)).high / other.high);
  }

  Wide sqrt() {
    Wide root = of(Math.sqrt(high));
    return high == 0 ? ZERO : root.plus(minus(root.times(root)).high / (2 * root.high));
  }

  /** Halves the reduced argument eight times, sums the series of eˣ − 1, and squares back. */
  Wide exp() {
    if (!(Math.abs(high) < 650)) {
      return of(Math.exp(high));
    }
    int doublings = (int) Math.rint(high / LOG_2.high);
    Wide x = minus(LOG_2.times(doublings)).times(1 / 256.0);
    Wide excess = ZERO;
    for (int k = 9; k >= 1; k--) {
      excess = excess.plus(1).times(x).over(of(k));
    }
    for (int squaring = 0; squaring < 8; squaring++) {
      excess = excess.times(excess.plus(2));
    }
    return excess.plus(1).times(Math.scalb(1.0, doublings));
  }

  /** One step of Halley's method from the double's logarithm. */
  Wide log() {
    Wide guess = of(Math.log(high));
    Wide back = guess.exp();
    return Double.isFinite(guess.high) ? guess.plus(minus(back).over(plus(back)).times(2)) : guess;
  }
}
