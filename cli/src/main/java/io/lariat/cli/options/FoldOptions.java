package io.lariat.cli.options;

import io.lariat.cli.terminal.Terminal;
import io.lariat.cli.terminal.Topic;
import io.lariat.cli.terminal.Words;
import io.lariat.formats.DataReader;
import io.lariat.formats.Dataset;
import io.lariat.model.Folds;
import java.util.Collection;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that divide the rows into folds. */
@Topic(Topic.Heading.FOLDS)
public final class FoldOptions {
  /** A stratum of at most this many rows is likely to be a matched set. */
  private static final int SMALL_STRATUM = 20;

  @Option(
      names = "--folds",
      paramLabel = "K",
      description = "Split the rows into this many folds. The default is 10.")
  private @Nullable Integer folds;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Shuffle the rows with this seed. The default is 0.")
  private @Nullable Long seed;

  @Option(
      names = "--fold-group",
      paramLabel = "NAME",
      description =
          "Keep rows with the same value in this column, such as a subject's, in one fold.")
  private @Nullable String group;

  @Option(
      names = "--repeats",
      paramLabel = "R",
      description = "Average the scores over this many shuffles. The default is 1.")
  private @Nullable Integer repeats;

  @Option(
      names = "--forward",
      description = "Take the rows as a time series, and fit each fold only on the rows before it.")
  private boolean forward;

  @Option(
      names = "--fold-column",
      paramLabel = "NAME",
      description = "The column that gives each row's fold.")
  private @Nullable String column;

  /** Checks the options, and gives a reader of the column that they need. */
  public DataReader reader() {
    Words.refuseIf(
        column != null && (folds != null || seed != null || forward),
        "--fold-column takes the place of --folds, --seed and --forward");
    Words.refuseIf(forward && seed != null, "--forward does not shuffle, so it takes no --seed");
    Words.refuseIf(
        !isRandom() && (group != null || repeats != null),
        "--fold-group and --repeats need random folds, and not --fold-column or --forward");
    Words.refuseIf(repeats != null && repeats < 1, "--repeats must be at least 1");
    var _ = ungrouped();
    DataReader reader =
        column == null ? DataReader.create() : DataReader.create().foldColumn(column);
    return group == null ? reader : reader.groups(group);
  }

  /** Warns if random folds would put one subject's rows, or one set's, on both sides. */
  public Folds folds(Dataset data, Terminal terminal) {
    if (!isRandom()) {
      return data.folds().orElseGet(this::ungrouped);
    }
    if (group == null && data.starts().isPresent()) {
      terminal.notice(
          "if a subject has several (start, stop] rows, random folds split them and the scores are"
              + " too good; keep them together with --fold-group");
    } else if (group == null && hasSmallStrata(data)) {
      terminal.notice(
          "the strata are small, like matched sets, and random folds split them, which distorts the"
              + " scores; keep each together with --fold-group");
    }
    return data.groups()
        .map(groups -> Folds.grouped(count(), seed(), groups))
        .orElseGet(this::ungrouped)
        .repeated(Objects.requireNonNullElse(repeats, 1));
  }

  private boolean isRandom() {
    return column == null && !forward;
  }

  private Folds ungrouped() {
    return forward ? Folds.forward(count()) : Folds.random(count(), seed());
  }

  private int count() {
    return Objects.requireNonNullElse(folds, 10);
  }

  private long seed() {
    return Objects.requireNonNullElse(seed, 0L);
  }

  /** Whether there are several strata, and most rows are in small ones. */
  private static boolean hasSmallStrata(Dataset data) {
    int rows = data.x().rows();
    Collection<Long> sizes =
        IntStream.range(0, rows)
            .boxed()
            .collect(Collectors.groupingBy(data::stratum, Collectors.counting()))
            .values();
    return sizes.size() > 1
        && sizes.stream().mapToLong(size -> size <= SMALL_STRATUM ? size : 0).sum() > rows / 2;
  }
}
