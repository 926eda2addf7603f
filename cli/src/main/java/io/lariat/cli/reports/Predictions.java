package io.lariat.cli.reports;

import io.lariat.cli.terminal.Csv;
import io.lariat.formats.Dataset;
import io.lariat.formats.ModelFile;
import io.lariat.formats.internal.AtomicFile;
import io.lariat.kernel.Kernels;
import io.lariat.model.CoxModel;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import io.lariat.model.MultiResponseModel;
import io.lariat.model.internal.shared.Softmax;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that {@code predict} writes for a model. */
public final class Predictions {
  public enum Type {
    LINK,
    RESPONSE,
    CLASS
  }

  /** A heading, and the cell for each row of the matrix. */
  public record Column(String name, IntFunction<Object> cell) {}

  private Predictions() {}

  /** Each predictor's η for each row, with its offset. */
  public static double[][] links(Model model, Dataset rows) {
    double[][] eta =
        model.predictors().stream().map(each -> each.link(rows.x())).toArray(double[][]::new);
    rows.response().offset().ifPresent(offset -> Kernels.axpy(1, offset, eta[0]));
    double[][] offsets = rows.offsets();
    for (int k = 0; k < offsets.length; k++) {
      Kernels.axpy(1, offsets[k], eta[k]);
    }
    return eta;
  }

  public static List<Column> of(ModelFile saved, Model model, double[][] eta, Type type) {
    List<String> classes = saved.schema().classes();
    var columns = new ArrayList<Column>();
    switch (model) {
      case LinearModel linear -> {
        IntFunction<Object> label = i -> classes.get(eta[0][i] > 0 ? 1 : 0);
        if (!classes.isEmpty()) {
          columns.add(new Column("class", label));
        }
        columns.add(
            new Column(
                "prediction",
                type == Type.CLASS
                    ? label
                    : i -> type == Type.LINK ? eta[0][i] : linear.loss().response(eta[0][i])));
      }
      case CoxModel _ ->
          columns.add(
              new Column("prediction", i -> type == Type.LINK ? eta[0][i] : Math.exp(eta[0][i])));
      case MultiResponseModel many when many.isMultinomial() -> {
        double[][] values = type == Type.RESPONSE ? Softmax.ofEachRow(eta) : eta;
        for (int k = 0; type != Type.CLASS && k < eta.length; k++) {
          columns.add(
              numbers((type == Type.LINK ? "link:" : "probability:") + classes.get(k), values[k]));
        }
        columns.add(
            new Column("prediction", i -> classes.get(Softmax.argmax(Softmax.row(eta, i)))));
      }
      case MultiResponseModel _ -> {
        for (int k = 0; k < eta.length; k++) {
          columns.add(
              numbers(
                  eta.length == 1 ? "prediction" : "prediction:" + saved.targets().get(k), eta[k]));
        }
      }
    }
    return columns;
  }

  private static Column numbers(String name, double[] values) {
    return new Column(name, i -> values[i]);
  }

  /** A row for each of the file's. One that was dropped, or has a new category, has empty cells. */
  public static AtomicFile.Content table(Dataset data, @Nullable String id, List<Column> columns) {
    var rows = FileRows.of(data);
    return Csv.of(
        Stream.of(Stream.of("row"), Stream.ofNullable(id), columns.stream().map(Column::name))
            .flatMap(names -> names),
        IntStream.range(0, rows.count())
            .mapToObj(
                i -> {
                  int row = rows.scored(i);
                  Stream<Object> lead =
                      id == null ? Stream.of(i + 1) : Stream.of(i + 1, data.ids().get(i));
                  return Stream.concat(
                      lead, columns.stream().map(column -> row < 0 ? "" : column.cell.apply(row)));
                }));
  }
}
