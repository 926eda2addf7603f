package io.lariat.formats;

/** The largest inputs that the readers take. Each is far above real use. */
final class Limits {
  static final int COLUMNS = 1_000_000;
  static final int ROWS = Integer.MAX_VALUE - 16;
  static final int LINE_LENGTH = 32 << 20;
  static final int FIELD_LENGTH = 1 << 20;
  static final int LEVELS = 1000;
  static final int SPARSE_INDEX = 20_000_000;
  static final int NPY_HEADER = 1 << 16;

  private Limits() {}
}
