package io.lariat.formats.internal.table;

import io.lariat.formats.FormatException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each of a file's columns is for. A role that no column has is −1. */
public final class Roles {
  private static final String NO_OFFSET = " for the model's offset (--no-offset takes that as 0)";

  /** The file's own names, but for nameless features that were given some. */
  public final List<String> names;

  /** The names before any were given. */
  public final List<String> ownNames;

  /** Whether the file has names of its own. */
  public final boolean named;

  public final int[] targets;
  public final int event;
  public final int start;
  public final int[] strata;
  public final int id;
  public final int weights;
  public final int offset;
  public final int exposure;
  public final int[] offsets;
  public final int folds;

  /** The columns that give features. One that a schema has but does not need is −1. */
  public final int[] features;

  /** The columns to be read as text, whatever they look like. */
  public final BitSet categorical = new BitSet();

  /**
   * How to read a column's cells.
   *
   * @param parsed whether their values are wanted
   * @param categorical whether they are text, whatever they look like
   * @param carried whether they are wanted as they were written
   * @param known a model's levels, which are never missing values
   */
  public record Reading(boolean parsed, boolean categorical, boolean carried, Set<String> known) {
    public static final Reading PLAIN = new Reading(true, false, false, Set.of());
  }

  private final Map<Integer, Set<String>> known = new HashMap<>();
  private final BitSet undecided = new BitSet();
  private final String source;
  private final boolean verbatim;
  private final Names lookup;

  /**
   * Matches the options to a file's names.
   *
   * @param named whether the names are the file's own
   * @param first the first column that may be a feature: 1 after row names
   */
  public Roles(String source, List<String> own, boolean named, int first, ReadOptions given)
      throws FormatException {
    this.source = source;
    this.named = named;
    ownNames = own;
    verbatim = given.verbatim;
    var found = new Names(source, own, named);
    ReadOptions options =
        given.isLoneResponse(own.size() - first - given.ignored.size())
            ? given.withoutOutcomes()
            : given;
    Recipe recipe = options.recipe;
    String remedy = recipe == null ? "" : NO_OFFSET;
    targets = found.findEach(options.targets, "");
    offsets = found.findEach(options.offsetColumns(), remedy);
    offset = found.find(options.offsetColumn(), remedy);
    exposure = found.find(options.exposureColumn(), remedy);
    event = found.find(options.event);
    start = found.find(options.start);
    strata =
        options.strata == null
            ? new int[0]
            : found.findEach(
                found.has(options.strata)
                    ? List.of(options.strata)
                    : List.of(options.strata.split(",", -1)),
                "");
    IntStream.of(strata).forEach(categorical::set);
    id = found.find(options.id);
    weights =
        options.weightsMayLack && options.weights != null && !found.has(options.weights)
            ? -1
            : found.find(options.weights);
    folds = found.find(options.folds);
    boolean counted = !named || NumberedHeader.isCount(own.subList(first, own.size()));
    if (options.outcomeFile || recipe != null) {
      names = own;
      lookup = found;
      features =
          options.outcomeFile || recipe == null
              ? new int[0]
              : new Matching(source, own, found, this).columns(recipe, options, counted);
      for (int k = 0; recipe != null && k < features.length; k++) {
        expectLevels(features[k], recipe.columns().get(k).levels());
      }
      return;
    }
    BitSet taken = taken(first);
    names = counted && !options.featureNames.isEmpty() ? renamed(taken, options, found) : own;
    lookup = names.equals(own) ? found : new Names(source, names, true);
    for (String name : options.ignored) {
      taken.set(find(name, found));
    }
    for (String name :
        Stream.concat(options.categorical.stream(), options.references.keySet().stream())
            .toList()) {
      categorical.set(find(name, found));
    }
    features = IntStream.range(0, names.size()).filter(j -> !taken.get(j)).toArray();
    IntStream.of(features).forEach(undecided::set);
    undecided.andNot(categorical);
    for (String name : options.numeric) {
      undecided.clear(find(name, found));
    }
  }

  /**
   * Whether a column is a feature that neither an option nor a model says is numbers or categories.
   */
  public boolean isUndecided(int column) {
    return undecided.get(column);
  }

  /** Takes a file's word that a column holds categories, unless that has been decided. */
  public void declareCategorical(int column) {
    categorical.set(column, categorical.get(column) || undecided.get(column));
    undecided.clear(column);
  }

  /** V1, V2, and so on. */
  public static List<String> numbered(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(j -> "V" + j).toList();
  }

  /** Every column that has a role, rising. */
  public int[] used() {
    return IntStream.concat(IntStream.concat(special(), IntStream.of(id)), IntStream.of(features))
        .filter(j -> j >= 0)
        .sorted()
        .distinct()
        .toArray();
  }

  /** The columns whose values matter, though they are not features. Classes may share an offset. */
  public IntStream special() {
    return Stream.of(
            IntStream.of(targets),
            IntStream.of(offsets).distinct(),
            IntStream.of(strata),
            IntStream.of(weights, offset, exposure, folds, event, start))
        .flatMapToInt(columns -> columns)
        .filter(j -> j >= 0);
  }

  public Reading reading(int column) {
    boolean parsed =
        !verbatim
            && (column != id
                || IntStream.concat(special(), IntStream.of(features)).anyMatch(j -> j == column));
    return new Reading(
        parsed,
        categorical.get(column),
        verbatim || column == id,
        known.getOrDefault(column, Set.of()));
  }

  /** A column's name, or an empty string for −1. */
  public String name(int column) {
    return column < 0 ? "" : names.get(column);
  }

  /** The place in {@link #features} of a column that an option names. */
  public int feature(String name, String option) throws FormatException {
    int place = Arrays.binarySearch(features, lookup.find(name));
    if (place < 0) {
      throw new FormatException(
          source + ": " + option + " names column '" + name + "', which is not a feature");
    }
    return place;
  }

  /** A column that was given a name also answers to its own. */
  private int find(String name, Names own) throws FormatException {
    return lookup.has(name) || !own.has(name) ? lookup.find(name) : own.find(name);
  }

  /** The columns that cannot be features. The carried one may have another role too. */
  private BitSet taken(int first) throws FormatException {
    var taken = new BitSet();
    for (int role : special().toArray()) {
      if (taken.get(role)) {
        throw new FormatException(
            source + ": column '" + ownNames.get(role) + "' is given two roles");
      }
      taken.set(role);
    }
    taken.set(Math.max(id, 0), id + 1);
    taken.set(0, first);
    return taken;
  }

  /**
   * Gives the names to the columns that have no role, in order, with or without the ignored ones.
   */
  private List<String> renamed(BitSet taken, ReadOptions options, Names own)
      throws FormatException {
    List<String> given = options.featureNames;
    var skipped = (BitSet) taken.clone();
    if (ownNames.size() - taken.cardinality() != given.size()) {
      for (String name : options.ignored) {
        if (own.has(name)) {
          skipped.set(own.find(name));
        }
      }
    }
    int count = ownNames.size() - skipped.cardinality();
    if (count != given.size()) {
      throw new FormatException(
          source
              + " has "
              + count
              + " nameless feature(s), and --features has "
              + given.size()
              + " name(s)");
    }
    Iterator<String> next = given.iterator();
    var all = new ArrayList<>(ownNames);
    for (int j = skipped.nextClearBit(0); j < all.size(); j = skipped.nextClearBit(j + 1)) {
      all.set(j, next.next());
    }
    return all;
  }

  /** A column that a model has levels for is text, and those are never missing values. */
  private void expectLevels(int column, List<String> levels) {
    if (column >= 0 && !levels.isEmpty()) {
      categorical.set(column);
      known.put(
          column, levels.stream().filter(level -> !level.isEmpty()).collect(Collectors.toSet()));
    }
  }
}
