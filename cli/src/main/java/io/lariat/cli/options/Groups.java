package io.lariat.cli.options;

import io.lariat.cli.terminal.Words;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Features in groups, which count from 0 as they first appear.
 *
 * @param labels by feature, its group
 * @param names by group, its label, or else the name of its column or its one feature
 */
public record Groups(int[] labels, List<String> names) {
  /** Groups that are made in different ways stay apart, even if they share a name. */
  private record Key(String name, boolean labelled, int feature) {}

  /** A feature with no label is alone, or else with the rest of its term. */
  static Groups of(List<Optional<String>> given, FeatureNames features, boolean byTerm) {
    var numbers = new LinkedHashMap<Key, Integer>();
    int[] labels = new int[given.size()];
    for (int j = 0; j < labels.length; j++) {
      String label = given.get(j).orElse(null);
      Key key =
          label != null
              ? new Key(label.strip(), true, -1)
              : byTerm
                  ? new Key(features.terms.get(j), false, -1)
                  : new Key(features.features.get(j), false, j);
      labels[j] = numbers.computeIfAbsent(key, _ -> numbers.size());
    }
    return new Groups(labels, numbers.keySet().stream().map(Key::name).toList());
  }

  List<String> nameByFeature() {
    return IntStream.of(labels).mapToObj(names::get).toList();
  }

  /**
   * Weights in order, or by the name of a group or of a feature in it. One that has none gets the
   * root of its size.
   */
  double[] weights(List<String> words, FeatureNames features) {
    if (!words.isEmpty() && !Assignment.isAny(words)) {
      Words.refuseIf(
          words.size() != names.size(),
          "--group-weights has "
              + words.size()
              + " value(s), and there are "
              + names.size()
              + " group(s)");
      return words.stream().mapToDouble(Words::number).toArray();
    }
    int[] sizes = new int[names.size()];
    IntStream.of(labels).forEach(group -> sizes[group]++);
    double[] weights = IntStream.of(sizes).mapToDouble(Math::sqrt).toArray();
    for (Assignment each : Assignment.parse("--group-weights", words)) {
      List<Integer> groups =
          names.contains(each.name())
              ? List.of(names.indexOf(each.name()))
              : features.find(each.name()).stream().map(j -> labels[j]).toList();
      Words.refuseIf(
          groups.isEmpty(),
          "--group-weights: there is no group called '"
              + each.name()
              + "'; there are "
              + Words.some(names));
      groups.forEach(group -> weights[group] = Words.number(each.value()));
    }
    return weights;
  }

  /** Multiplies each weight by the penalty factor that all its group's features must share. */
  void scale(double[] weights, double[] factors) {
    var shared = new HashMap<Integer, Double>();
    for (int j = 0; j < labels.length; j++) {
      Double earlier = shared.putIfAbsent(labels[j], factors[j]);
      if (earlier != null && earlier != factors[j]) {
        throw new IllegalArgumentException(
            "the group '"
                + names.get(labels[j])
                + "' has one penalty, so its features need the same factor; or give"
                + " --group-weights");
      }
    }
    shared.forEach((group, factor) -> weights[group] *= factor);
  }
}
