package io.lariat.cli.options;

import io.lariat.cli.terminal.Words;
import io.lariat.formats.Dataset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Finds features by their own names, or by that of the column or interaction that they come from.
 */
final class FeatureNames {
  final List<String> features;
  final List<String> terms;

  private final Map<String, List<Integer>> exact = new HashMap<>();
  private final Map<String, List<Integer>> anyCase = new HashMap<>();

  FeatureNames(Dataset data) {
    features = data.schema().features();
    terms = data.terms();
    for (int j = 0; j < features.size(); j++) {
      for (String name : new HashSet<>(List.of(features.get(j), terms.get(j)))) {
        exact.computeIfAbsent(name, _ -> new ArrayList<>()).add(j);
        anyCase.computeIfAbsent(name.toLowerCase(Locale.ROOT), _ -> new ArrayList<>()).add(j);
      }
    }
  }

  List<Integer> find(String name) {
    return exact.getOrDefault(name, anyCase.getOrDefault(name.toLowerCase(Locale.ROOT), List.of()));
  }

  /** The same for a name that an option or a file gives, and that must be found. */
  List<Integer> require(String place, String name) {
    List<Integer> found = find(name);
    Words.refuseIf(
        found.isEmpty(), place + ": there is no feature or column called '" + name + "'");
    return found;
  }
}
