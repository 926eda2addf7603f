package io.lariat.formats.internal.dataset;

import io.lariat.formats.internal.table.ReadOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The columns that held a data set's outcomes. A role that no column had is an empty string.
 *
 * @param targets those of the responses
 * @param responseFile whether the response was a file of one column, so that its name means nothing
 *     elsewhere
 * @param offsets the column of offsets of each class or response, or none
 * @param eventLabels the statuses that are events, or none if they were 1 or TRUE
 * @param strata one column, or several with commas between
 */
public record Labelling(
    List<String> targets,
    boolean responseFile,
    String weights,
    List<String> offsets,
    String event,
    List<String> eventLabels,
    String start,
    String strata) {
  /** With nothing but the responses. */
  public static Labelling of(List<String> targets) {
    return new Labelling(targets, false, "", List.of(), "", List.of(), "", "");
  }

  /** Makes some options read other rows' outcomes in the same way. */
  public void applyTo(ReadOptions options) {
    options.labelled = true;
    options.targets = responseFile ? List.of() : targets;
    options.weights = orNull(weights);
    options.weightsMayLack = options.weights != null;
    options.event = orNull(event);
    options.eventLabels = eventLabels;
    options.start = orNull(start);
    options.strata = orNull(strata);
  }

  private static @Nullable String orNull(String name) {
    return name.isEmpty() ? null : name;
  }
}
