package io.lariat.cli.reports;

import io.lariat.cli.terminal.Csv;
import io.lariat.cli.terminal.Words;
import io.lariat.formats.internal.AtomicFile;
import io.lariat.loss.Families;
import io.lariat.loss.Loss;
import io.lariat.model.Assessment;
import io.lariat.model.CoxModel;
import io.lariat.model.Criterion;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import io.lariat.model.MultiResponseModel;
import io.lariat.model.RocCurve;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Some models' scores on labelled rows, as CSV and as text for a person. For several, each row
 * starts with its λ.
 */
public final class AssessmentReport {

  private final Assessment test;
  private final List<? extends Model> models;
  private final List<String> classes;
  private final List<Map<Criterion, Double>> scores;

  /** A model of shares has no labels for its classes, which are then 0 and 1. */
  public AssessmentReport(Assessment test, List<? extends Model> models, List<String> classes) {
    this.test = test;
    this.models = models;
    this.classes = classes.isEmpty() ? List.of("0", "1") : classes;
    scores = models.stream().map(test::scores).toList();
  }

  /** Whether the family has an AUC or a concordance, and these rows do not. */
  public boolean lacksRanking() {
    Set<Criterion> found = scores.getFirst().keySet();
    return switch (models.getFirst()) {
      case CoxModel _ -> !found.contains(Criterion.CONCORDANCE);
      case LinearModel one -> Families.classifies(one.loss()) && !found.contains(Criterion.AUC);
      case MultiResponseModel _ -> false;
    };
  }

  public double[] each(Criterion criterion) {
    return scores.stream().mapToDouble(row -> row.getOrDefault(criterion, Double.NaN)).toArray();
  }

  public AtomicFile.Content scores() {
    return csv(
        List.of("measure", "value"),
        m ->
            scores.get(m).entrySet().stream()
                .map(score -> Stream.of(Words.of(score.getKey()), score.getValue())));
  }

  public AtomicFile.Content confusion() {
    return csv(
        List.of("actual", "predicted", "count"),
        m -> {
          double[][] table = test.confusion(models.get(m));
          int size = table.length;
          return IntStream.range(0, size * size)
              .mapToObj(
                  c ->
                      Stream.of(
                          classes.get(c / size),
                          classes.get(c % size),
                          count(table[c / size][c % size])));
        });
  }

  /** A threshold is on the scale of {@code predict}: a probability or a margin. */
  public AtomicFile.Content roc() {
    // Rows of one class are refused before a line is written.
    var _ = test.roc(models.getFirst());
    return csv(
        List.of("threshold", "false_positive_rate", "true_positive_rate"),
        m -> {
          Loss loss = models.get(m).predictors().getFirst().loss();
          RocCurve curve = test.roc(models.get(m));
          double[] links = curve.thresholds();
          double[] x = curve.falsePositiveRates();
          double[] y = curve.truePositiveRates();
          return IntStream.range(0, x.length)
              .mapToObj(k -> Stream.of(k == 0 ? links[0] : loss.response(links[k]), x[k], y[k]));
        });
  }

  private AtomicFile.Content csv(List<String> header, IntFunction<Stream<Stream<Object>>> rows) {
    int lead = models.size() > 1 ? 1 : 0;
    return Csv.of(
        Stream.concat(Stream.of("lambda").limit(lead), header.stream()),
        IntStream.range(0, models.size())
            .boxed()
            .flatMap(
                m ->
                    rows.apply(m)
                        .map(
                            cells ->
                                Stream.concat(
                                    Stream.of(models.get(m).lambda()).limit(lead), cells))));
  }

  private static Object count(double weight) {
    return weight == (double) (long) weight ? (Object) (long) weight : (Object) weight;
  }

  public String summary(int rows) {
    return models.size() == 1 ? ofOne(rows) : ofPath(rows);
  }

  private String ofOne(int rows) {
    Model model = models.getFirst();
    var text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "lambda %.6g: %d of %d features, on %,d rows%n%n",
                model.lambda(),
                model.nonZeros(),
                model.features(),
                rows));
    scores
        .getFirst()
        .forEach(
            (criterion, value) ->
                text.append(
                    String.format(Locale.ROOT, "%18s %12.5g%n", Words.of(criterion), value)));
    if (scores.getFirst().containsKey(Criterion.MISCLASSIFICATION)) {
      text.append(String.format("%n%18s", "actual \\ predicted"));
      classes.forEach(label -> text.append(String.format(" %12s", Words.printable(label))));
      double[][] table = test.confusion(model);
      for (int k = 0; k < table.length; k++) {
        text.append(String.format("%n%18s", Words.printable(classes.get(k))));
        Arrays.stream(table[k])
            .forEach(
                weight ->
                    text.append(String.format(" %12s", count(Math.rint(100 * weight) / 100))));
      }
      text.append(System.lineSeparator());
    }
    return text.toString();
  }

  /** Evenly spaced models, with the last. */
  private String ofPath(int rows) {

    var text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "%d values of lambda%s, on %,d rows%n%n%12s %8s",
                models.size(),
                Spacing.tableRemark(models.size()),
                rows,
                "lambda",
                "nonzero"));
    scores
        .getFirst()
        .keySet()
        .forEach(criterion -> text.append(String.format(" %18s", Words.of(criterion))));
    for (int m : Spacing.tableRows(models.size())) {
      text.append(
          String.format(
              Locale.ROOT, "%n%12.6g %8d", models.get(m).lambda(), models.get(m).nonZeros()));
      scores
          .get(m)
          .values()
          .forEach(value -> text.append(String.format(Locale.ROOT, " %18.5g", value)));
    }
    return text + System.lineSeparator();
  }
}
