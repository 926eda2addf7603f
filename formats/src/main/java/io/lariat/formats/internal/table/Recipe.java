package io.lariat.formats.internal.table;

import io.lariat.formats.Schema;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a file's columns become features and offsets: what a {@link Schema} has no room for.
 *
 * @param columns the file's columns that give features. An empty first level is one that no row
 *     has, so that each real level gets an indicator.
 * @param interactions for each, the places in {@code columns} of those that are multiplied
 * @param means by column, what a missing number is taken to be; or none, if nothing is imputed
 * @param offset the column of offsets, or an empty string
 * @param exposure the column whose logarithm is added to them, or an empty string
 * @param origin the file that was fitted
 */
public record Recipe(
    List<Schema.Column> columns,
    List<int[]> interactions,
    double[] means,
    String offset,
    String exposure,
    Origin origin) {
  /** The level of imputed text. */
  public static final String MISSING = "(missing)";

  public Recipe {
    int count = columns.size();
    if (interactions.stream()
            .anyMatch(
                term -> term.length < 2 || IntStream.of(term).anyMatch(k -> k < 0 || k >= count))
        || (means.length != 0 && means.length != count)
        || !Arrays.stream(means).allMatch(Double::isFinite)
        || (!origin.positions().isEmpty() && origin.positions().size() != count)) {
      throw new IllegalArgumentException(
          "the interactions, means or positions do not match the columns");
    }
  }

  /** For a file that holds each of a schema's columns as it is. */
  public static Recipe of(Schema schema) {
    return new Recipe(
        schema.columns(),
        List.of(),
        new double[0],
        schema.offset(),
        "",
        Origin.guess(schema.columns(), schema.target()));
  }

  /**
   * Each product is a column of the schema, and the exposure is in its offset's name. So a reader
   * that has only the schema asks for columns of those names, rather than leave them out.
   */
  public Schema schema(String target, List<String> classes, int firstIndex) {
    Stream<Schema.Column> products =
        interactions.stream()
            .flatMap(term -> features(term).stream())
            .map(name -> new Schema.Column(name, List.of()));
    String sum =
        exposure.isEmpty()
            ? offset
            : (offset.isEmpty() ? "" : offset + " + ") + "log(" + exposure + ")";
    return new Schema(
        Stream.concat(columns.stream(), products).toList(), target, classes, sum, firstIndex);
  }

  public Recipe withOffsets(String offset, String exposure) {
    return new Recipe(columns, interactions, means, offset, exposure, origin);
  }

  public boolean imputes() {
    return means.length > 0;
  }

  /** Each column alone, and then the interactions. Each gives a run of features. */
  public List<int[]> terms() {
    return Stream.concat(
            IntStream.range(0, columns.size()).mapToObj(k -> new int[] {k}), interactions.stream())
        .toList();
  }

  /** Such as {@code zone:age}. */
  public String name(int[] term) {
    return IntStream.of(term).mapToObj(k -> columns.get(k).name()).collect(Collectors.joining(":"));
  }

  /** Such as {@code zone=b:age}. The last column's levels change fastest. */
  private List<String> features(int[] term) {
    return IntStream.of(term)
        .mapToObj(k -> columns.get(k).features())
        .reduce(
            (left, right) ->
                left.stream().flatMap(a -> right.stream().map(b -> a + ":" + b)).toList())
        .orElseThrow();
  }

  /** How many features a term gives. It may be more than an int holds. */
  public double width(int[] term) {
    double width = 1;
    for (int k : term) {
      List<String> levels = columns.get(k).levels();
      width *= levels.isEmpty() ? 1 : levels.size() - 1;
    }
    return width;
  }

  /** The places of the columns that some features are made from. */
  BitSet sources(BitSet features) {
    var found = new BitSet();
    int first = 0;
    for (int[] term : terms()) {
      int end = first + (int) width(term);
      if (!features.get(first, end).isEmpty()) {
        IntStream.of(term).forEach(found::set);
      }
      first = end;
    }
    return found;
  }
}
