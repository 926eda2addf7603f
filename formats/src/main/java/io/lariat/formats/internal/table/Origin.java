package io.lariat.formats.internal.table;

import io.lariat.formats.Schema;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a model knows of the file that it was fitted to, so as to find its columns in one that has
 * no names.
 *
 * @param width how many columns that file had, if it had no names either; otherwise, or if that is
 *     not known, 0
 * @param libsvm whether it was a LIBSVM file, so that the model knows a first index
 * @param positions by column, its name there, such as V7, if features were given names among other
 *     columns; or none
 */
public record Origin(int width, boolean libsvm, List<String> positions) {
  /** As far as the names in a schema show. */
  public static Origin guess(List<Schema.Column> columns, String target) {
    return new Origin(
        0,
        target.equals("label")
            && IntStream.range(0, columns.size())
                .allMatch(j -> columns.get(j).name().equals("V" + (j + 1))),
        List.of());
  }

  /**
   * Whether a nameless file can hold some columns in the places that their names give. It may lack
   * columns that came after them, such as the response.
   */
  boolean fits(int found, List<String> names, String target) {
    int last = names.stream().mapToInt(Origin::place).max().orElse(0);
    // A response among the columns shows that there were others, but not how many.
    boolean open =
        width == 0 && (last > names.size() || (place(target) > 0 && !names.contains(target)));
    return found >= last && (open || found <= Math.max(width, last));
  }

  /** 7 for V7, and 0 for a name of another kind. */
  private static int place(String name) {
    return name.matches("V\\d{1,9}") ? Integer.parseInt(name.substring(1)) : 0;
  }
}
