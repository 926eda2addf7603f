package io.lariat.formats;

import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Builds a data set from a table: drops or refuses missing values, and expands text columns. */
final class Assembly {
  private final Table table;
  private final Roles roles;
  private final ReadOptions options;
  private final double[] buffer;
  private final BitSet dropped = new BitSet();

  Assembly(Table table, ReadOptions options) {
    this.table = table;
    this.options = options;
    roles = table.roles();
    buffer = new double[table.rows()];
  }

  Dataset dataset() throws IOException {
    if (table.rows() == 0 || roles.features.length == 0) {
      throw new FormatException(
          table.source()
              + (table.rows() == 0 ? " has no rows of data" : " has no column left for a feature"));
    }
    if (options.responseFile == null) {
      return dataset(table, roles.target);
    }
    ReadOptions own =
        new ReadOptions()
            .with(
                o -> {
                  o.singleColumn = true;
                  o.decimal = options.decimal;
                  o.notices = options.notices;
                });
    try (var input = Input.open(options.responseFile);
        Table responses = input.table(own)) {
      int[] columns = responses.roles().features;
      if (columns.length != 1 || responses.rows() != table.rows()) {
        throw input.error(
            "has "
                + responses.rows()
                + " rows and "
                + columns.length
                + " columns, but a response for "
                + table.source()
                + " needs "
                + table.rows()
                + " and 1");
      }
      return dataset(responses, columns[0]);
    }
  }

  private Dataset dataset(Table responses, int target) throws FormatException {
    Matrix ready = table.takeMatrix().orElse(null);
    try {
      int[] checked = ready == null ? roles.used() : new int[0];
      for (int column : checked) {
        findMissing(table, column);
      }
      if (target >= 0) {
        findMissing(responses, target);
      }
      reportDropped();
      Labels labels = labels(responses, target);
      Response response = withWeightsAndOffset(Response.of(labels.y()));
      List<Schema.Column> columns =
          options.schema != null ? options.schema.columns() : describeFeatures();
      var schema =
          new Schema(
              columns,
              target < 0 ? "" : responses.roles().names.get(target),
              labels.classes(),
              roles.offset < 0 ? "" : roles.names.get(roles.offset),
              table.firstIndex());
      int[] folds = roles.folds < 0 ? null : ranks(kept(table, roles.folds));
      Matrix x = ready != null ? ready : expand(schema);
      dropped.or(table.dropped());
      return new Dataset(x, schema, response, folds, dropped);
    } catch (FormatException | RuntimeException e) {
      if (ready != null) {
        ready.close();
      }
      throw e;
    }
  }

  private void findMissing(Table from, int column) throws FormatException {
    if (from.isComplete(column)) {
      return;
    }
    from.read(column, buffer);
    for (int i = 0; i < buffer.length; i++) {
      if (Double.isNaN(buffer[i]) && options.dropMissing) {
        dropped.set(i);
      } else if (!Double.isFinite(buffer[i])) {
        throw error(
            from,
            i,
            column,
            Double.isNaN(buffer[i])
                ? "has a missing value; --missing drop leaves such rows out"
                : "is infinite");
      }
    }
  }

  private void reportDropped() throws FormatException {
    int count = dropped.cardinality() + table.dropped().cardinality();
    if (dropped.cardinality() == table.rows()) {
      throw new FormatException(
          table.source()
              + ": every row has a missing value; leave out the empty columns with --ignore");
    }
    if (options.dropMissing) {
      options.notices.accept(
          table.source() + ": dropped " + count + " row(s) with a missing value");
    }
  }

  private Labels labels(Table from, int column) throws FormatException {
    if (column < 0) {
      return new Labels(new double[buffer.length - dropped.cardinality()], List.of());
    }
    if (!options.classes) {
      return new Labels(
          numbers(from, column, "; for two classes, give --family binomial"), List.of());
    }
    String place = from.source() + ": column '" + from.roles().names.get(column) + "'";
    double[] values = kept(from, column);
    boolean fractions =
        options.shares
            && from.levels(column).isEmpty()
            && Arrays.stream(values).anyMatch(value -> value != Math.rint(value));
    if (fractions
        && options.positive == null
        && Arrays.stream(values).distinct().limit(3).count() > 2) {
      options.notices.accept(
          place + " is read as shares; --weights gives each row's number of trials");
      return new Labels(values, List.of());
    }
    boolean couldBeShares =
        fractions && Arrays.stream(values).allMatch(value -> value >= 0 && value <= 1);
    Labels labels = Labels.of(place, values, from.levels(column), options.positive);
    options.notices.accept(
        "the positive class is '"
            + labels.classes().getLast()
            + "', and the other is '"
            + labels.classes().getFirst()
            + "'"
            + (couldBeShares
                ? "; these two values are read as class labels, so give --shares if they are shares"
                : ""));
    return labels;
  }

  private Response withWeightsAndOffset(Response plain) throws FormatException {
    Response response = roles.offset < 0 ? plain : plain.offset(numbers(table, roles.offset, ""));
    if (roles.weights < 0) {
      return response;
    }
    double[] weights = numbers(table, roles.weights, "");
    for (int i = 0; i < buffer.length; i++) {
      if (buffer[i] < 0 && !dropped.get(i)) {
        throw error(
            table, i, roles.weights, "holds " + buffer[i] + ", but a weight cannot be negative");
      }
    }
    return response.weights(weights);
  }

  private List<Schema.Column> describeFeatures() throws FormatException {
    var columns = new ArrayList<Schema.Column>();
    for (int j : roles.features) {
      String name = roles.names.get(j);
      List<String> levels = table.levels(j);
      if (!levels.isEmpty()) {
        double[] codes = kept(table, j);
        levels =
            Arrays.stream(codes)
                .distinct()
                .mapToObj(code -> table.levels(j).get((int) code))
                .sorted()
                .toList();
        if (!roles.categorical.get(j)
            && levels.size() > 2
            && (levels.size() == codes.length || levels.size() > Math.max(20, codes.length / 2))) {
          throw new FormatException(
              table.source()
                  + ": column '"
                  + name
                  + "' has "
                  + levels.size()
                  + " different words in "
                  + codes.length
                  + " rows, like identifiers; leave it out with --ignore, or expand it with"
                  + " --categorical");
        }
        options.notices.accept(
            "text column '"
                + name
                + "' became "
                + (levels.size() - 1)
                + " indicator column(s), measured against "
                + Cells.quoted(levels.getFirst()));
      }
      columns.add(new Schema.Column(name, levels));
    }
    return columns;
  }

  private Matrix expand(Schema schema) throws FormatException {
    int rows = buffer.length - dropped.cardinality();
    boolean floats =
        options.precision == DenseMatrix.Precision.FLOAT32
            || (table instanceof NpyTable npy && npy.holdsFloats());
    var x =
        DenseMatrix.zeros(
            rows,
            schema.features().size(),
            floats ? DenseMatrix.Precision.FLOAT32 : DenseMatrix.Precision.FLOAT64);
    try {
      for (int k = 0, next = 0;
          k < roles.features.length;
          next += schema.columns().get(k++).features().size()) {
        if (schema.columns().get(k).levels().isEmpty()) {
          requireNumbers(table, roles.features[k], "");
          x.setColumn(next, 0, compact(table, roles.features[k], buffer), rows);
        } else {
          indicate(roles.features[k], schema.columns().get(k).levels(), x, next);
        }
      }
      return x;
    } catch (FormatException | RuntimeException e) {
      x.close();
      throw e;
    }
  }

  private void indicate(int column, List<String> levels, DenseMatrix x, int first)
      throws FormatException {
    List<String> seen = table.levels(column);
    int[] places = seen.stream().mapToInt(levels::indexOf).toArray();
    table.read(column, buffer);
    for (int i = dropped.nextClearBit(0), row = 0;
        i < buffer.length;
        i = dropped.nextClearBit(i + 1), row++) {
      int level = places[(int) buffer[i]];
      if (level < 0) {
        throw error(
            table,
            i,
            column,
            "holds "
                + Cells.quoted(seen.get((int) buffer[i]))
                + ", a category that the model never saw; it knows "
                + String.join(", ", levels.subList(0, Math.min(levels.size(), 12))));
      } else if (level > 0) {
        x.set(row, first + level - 1, 1);
      }
    }
  }

  /** A column without the dropped rows. The whole of it is left in the buffer. */
  private double[] kept(Table from, int column) {
    return Arrays.copyOf(
        compact(from, column, new double[buffer.length]), buffer.length - dropped.cardinality());
  }

  private double[] compact(Table from, int column, double[] out) {
    from.read(column, buffer);
    for (int i = dropped.nextClearBit(0), filled = 0; i < buffer.length; ) {
      int end = dropped.nextSetBit(i) < 0 ? buffer.length : dropped.nextSetBit(i);
      System.arraycopy(buffer, i, out, filled, end - i);
      filled += end - i;
      i = dropped.nextClearBit(end);
    }
    return out;
  }

  private double[] numbers(Table from, int column, String remedy) throws FormatException {
    requireNumbers(from, column, remedy);
    return kept(from, column);
  }

  private static void requireNumbers(Table from, int column, String remedy) throws FormatException {
    if (!from.levels(column).isEmpty()) {
      throw new FormatException(
          from.source()
              + ": column '"
              + from.roles().names.get(column)
              + "' must hold numbers, but it holds text such as "
              + Cells.quoted(from.levels(column).getFirst())
              + remedy);
    }
  }

  private static int[] ranks(double[] values) {
    double[] distinct = Arrays.stream(values).distinct().sorted().toArray();
    return Arrays.stream(values).mapToInt(value -> Arrays.binarySearch(distinct, value)).toArray();
  }

  private static FormatException error(Table from, int row, int column, String predicate) {
    return new FormatException(
        from.source()
            + ", "
            + from.place(row)
            + ": column '"
            + from.roles().names.get(column)
            + "' "
            + predicate);
  }
}
