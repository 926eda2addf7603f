package io.lariat.formats;

import java.util.List;

/**
 * How a file's columns became a model's features: all that is needed to read new rows the same way.
 *
 * @param columns the columns that gave features, in order, and then one for each product of an
 *     interaction
 * @param target the response's name, or an empty string
 * @param classes the labels of class 0 and class 1, or none
 * @param offset the offset column's name, such as {@code log(years)} for an exposure, or an empty
 *     string
 * @param firstIndex the index of a LIBSVM file's first feature: 0 or 1
 */
public record Schema(
    List<Column> columns, String target, List<String> classes, String offset, int firstIndex) {
  /**
   * One column of a file.
   *
   * @param name its name
   * @param levels its categories if it holds text; each but the first gives an indicator feature.
   *     The first is empty if every category has one.
   */
  public record Column(String name, List<String> levels) {
    /** Copies the levels. */
    public Column {
      levels = List.copyOf(levels);
    }

    /** The names of the features it gives: its own, or {@code name=level}. */
    public List<String> features() {
      return levels.isEmpty()
          ? List.of(name)
          : levels.stream().skip(1).map(level -> name + "=" + level).toList();
    }
  }

  /** Copies the lists. */
  public Schema {
    columns = List.copyOf(columns);
    classes = List.copyOf(classes);
  }

  /** The name of each of the matrix's columns. */
  public List<String> features() {
    return columns.stream().flatMap(column -> column.features().stream()).toList();
  }
}
