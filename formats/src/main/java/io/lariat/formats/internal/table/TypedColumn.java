package io.lariat.formats.internal.table;

import io.lariat.formats.FormatException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One column of a file whose cells have types: each is a number, some text, or missing. */
public final class TypedColumn {
  /** From here up a whole number is not shown in full, and soon a double cannot hold it. */
  private static final double LONG_NUMBER = 1e15;

  final double[] values;
  private final boolean wantsText;
  private @Nullable String @Nullable [] texts;
  private boolean holdsNumbers;

  /** With room for this many rows, all missing. */
  public TypedColumn(int rows, Roles.Reading reading) {
    values = new double[rows];
    Arrays.fill(values, Double.NaN);
    wantsText = reading.categorical() || reading.carried();
  }

  public void set(int row, double number) {
    values[row] = number;
    holdsNumbers = true;
  }

  /** Sets a number whose digits matter if it is a label, as a long identifier's do. */
  public void set(int row, double number, Supplier<String> digits) {
    if (wantsText && Math.abs(number) >= LONG_NUMBER) {
      set(row, digits.get());
    } else {
      set(row, number);
    }
  }

  /** The text must be {@linkplain Input#tidy tidy}. */
  public void set(int row, String text) {
    texts = texts == null ? new String[values.length] : texts;
    texts[row] = text;
  }

  boolean holdsNumbers() {
    return holdsNumbers;
  }

  /** Its distinct texts, as they first appear. */
  Set<String> words() {
    var words = new LinkedHashSet<String>();
    for (int i = 0; texts != null && i < texts.length; i++) {
      String text = texts[i];
      if (text != null && !text.isEmpty()) {
        words.add(text);
      }
    }
    return words;
  }

  /** Replaces each cell by its number or the index of its level, and lets go of the text. */
  void resolve(Cells cells, int rows, IntToLongFunction lines) throws FormatException {
    for (int i = 0; i < rows; i++) {
      String text = texts == null ? null : texts[i];
      values[i] =
          text == null
              ? cells.value(values[i], lines.applyAsLong(i))
              : cells.value(text, lines.applyAsLong(i));
    }
    texts = null;
  }
}
