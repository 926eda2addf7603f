package io.lariat.loss;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.family.Gamma;
import io.lariat.loss.family.Huber;
import io.lariat.loss.family.NegativeBinomial;
import io.lariat.loss.family.RowFamily;
import io.lariat.loss.family.Tweedie;
import io.lariat.loss.internal.RowLoss;
import io.lariat.loss.likelihood.PredictorLoss;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * Makes the built-in losses that {@link Family} does not list, and finds any built-in one by the
 * name that the command line and the model file use. Losses with equal parameters are equal.
 */
public final class Families {
  /** A family's name, the name of its parameter or an empty string, and how to make it. */
  private record Entry(String name, String parameter, DoubleFunction<Loss> factory) {}

  private Families() {}

  private static List<Entry> entries() {
    return List.of(
        new Entry("gaussian", "", _ -> Family.GAUSSIAN),
        new Entry("binomial", "", _ -> Family.BINOMIAL),
        new Entry("poisson", "", _ -> Family.POISSON),
        new Entry("squared-hinge", "", _ -> Family.SQUARED_HINGE),
        new Entry("gamma", "", _ -> gamma()),
        new Entry("tweedie", "power", Families::tweedie),
        new Entry("negative-binomial", "theta", Families::negativeBinomial),
        new Entry("huber", "delta", Families::huber));
  }

  /** y e^(−η) + η − log y − 1, for y &gt; 0. The mean is e^η. */
  public static Loss gamma() {
    return new Gamma();
  }

  /** Half the Tweedie deviance for a power between 1 and 2, for y ≥ 0. The mean is e^η. */
  public static Loss tweedie(double power) {
    return new Tweedie(power);
  }

  /** Half the deviance of counts with mean μ = e^η and variance μ + μ² / θ, for y ≥ 0. */
  public static Loss negativeBinomial(double theta) {
    return new NegativeBinomial(theta);
  }

  /** r² / 2 where |r| ≤ δ, and δ (|r| − δ / 2) beyond, for r = y − η. */
  public static Loss huber(double delta) {
    return new Huber(delta);
  }

  /** The name of every built-in family. */
  public static List<String> names() {
    return entries().stream().map(Entry::name).toList();
  }

  /** The family of this name. It must be given exactly the parameters that it has. */
  public static Loss named(String name, Map<String, Double> parameters) {
    Entry entry =
        entries().stream()
            .filter(candidate -> candidate.name.equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the family '" + name + "' is not one of " + String.join(", ", names())));
    for (String given : parameters.keySet()) {
      Require.that(given.equals(entry.parameter), "the " + name + " family has no " + given);
    }
    Require.that(
        entry.parameter.isEmpty() || !parameters.isEmpty(),
        "the " + name + " family needs a value for " + entry.parameter);
    return entry.factory.apply(parameters.getOrDefault(entry.parameter, Double.NaN));
  }

  /** The name of a loss, if it is built in. */
  public static Optional<String> nameOf(Loss loss) {
    return Optional.of(loss instanceof PredictorLoss ? loss.toString() : RowFamily.of(loss).name())
        .filter(name -> !name.isEmpty());
  }

  /** The parameters of a built-in loss, by name. */
  public static Map<String, Double> parametersOf(Loss loss) {
    return RowFamily.of(loss).parameters();
  }

  /** Throws an {@link InvalidResponseException} for the first y that a loss does not take. */
  public static void requireDomain(Loss loss, double[] y) {
    RowLoss.requireDomain(RowFamily.of(loss), y);
  }

  /** Whether a loss is a built-in one for two classes. */
  public static boolean classifies(Loss loss) {
    return RowFamily.of(loss).classifies();
  }

  /** Whether a loss is a built-in one whose {@link Loss#response} is the probability of class 1. */
  public static boolean predictsProbability(Loss loss) {
    return classifies(loss) && RowFamily.of(loss).recession(1) != 0;
  }
}
