package io.lariat.formats.internal.dataset;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the words of a status say about an event. They are English. */
final class StatusWords {
  private static final Pattern BREAK = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern NEGATION = Pattern.compile("no|not|non|never|without");
  private static final Pattern NEGATED = Pattern.compile("(?:non?|not|un)(.{4,})|(.+)free");

  /** Life and death come first: "alive with disease" is no event beside "dead". */
  private static final Meanings VITAL =
      new Meanings(
          "dead|deaths?|died?|dod|deceased|expired|fatal|killed|mortality",
          "alive|living|live[ds]?|surviv.*|awd");

  private static final Meanings OTHER =
      new Meanings(
          "events?|progress.*|relaps.*|recur.*|metasta.*|fail.*|diseased?|tumou?r|churn.*|default.*|cancel.*|lapsed?|readmi.*|infect.*|"
              + "occurred|observed|case|positive|yes|y|true|t",
          "censor.*|remission|stable|ned|none|healthy|active|ongoing|retained|lost|withdr.*|discharged|control|negative|n|false|f");

  private record Meanings(Pattern event, Pattern none) {
    Meanings(String event, String none) {
      this(Pattern.compile(event), Pattern.compile(none));
    }

    int of(String word) {
      int plain = event.matcher(word).matches() ? 1 : none.matcher(word).matches() ? -1 : 0;
      Matcher negated = NEGATED.matcher(word);
      if (negated.matches()) {
        // "Progressionfree" also starts as an event's word does.
        int opposite =
            -of(Objects.requireNonNullElse(negated.group(1), String.valueOf(negated.group(2))));
        return opposite != 0 ? opposite : plain;
      }
      return plain;
    }

    /**
     * The sense of the first word that has one, reversed by a "not" before it or a "free" on either
     * side.
     */
    int of(List<String> words) {
      int sign = 1;
      for (int k = 0; k < words.size(); k++) {
        int sense = of(words.get(k));
        if (sense != 0) {
          return (k + 1 < words.size() && words.get(k + 1).equals("free") ? -sign : sign) * sense;
        }
        sign =
            NEGATION.matcher(words.get(k)).matches() || words.get(k).equals("free") ? -sign : sign;
      }
      return 0;
    }
  }

  private StatusWords() {}

  /**
   * Positive for an event, negative for none, and 0 if it cannot be told. Of two, the higher is the
   * event.
   */
  static int sense(String status) {
    List<String> words =
        BREAK
            .splitAsStream(status)
            .filter(word -> !word.isEmpty())
            .map(word -> word.toLowerCase(Locale.ROOT))
            .toList();
    int vital = VITAL.of(afterOthers(words));
    int other = OTHER.of(words);
    boolean bare = vital == 0 && other == 0 && words.stream().anyMatch(NEGATION.asMatchPredicate());
    return 3 * vital + (bare ? -1 : other);
  }

  /** In "event-free survival" or "no relapse, alive", what is denied is the event, and not life. */
  private static List<String> afterOthers(List<String> words) {
    int from = 0;
    for (int k = 0; k < words.size() && VITAL.of(words.get(k)) == 0; k++) {
      if (OTHER.of(words.get(k)) != 0 || (words.get(k).equals("free") && from == k && k > 0)) {
        from = k + 1;
      }
    }
    return words.subList(from, words.size());
  }
}
