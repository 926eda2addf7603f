package io.lariat.cli.options;

import io.lariat.cli.terminal.Topic;
import io.lariat.cli.terminal.Words;
import io.lariat.formats.ModelFile;
import io.lariat.model.Model;
import io.lariat.model.Validation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A model file, and which of its models is meant. */
@Topic(Topic.Heading.SCORING)
public final class SavedChoice {
  /** A λ that is this close, relatively, is the same one. */
  private static final double MATCH = 1e-5;

  /** Nothing is printed with fewer digits than this. */
  private static final int FEWEST_DIGITS = 3;

  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A file that fit or cv wrote with --model.")
  public Path file;

  @Option(
      names = "--lambda",
      paramLabel = "min|1se|VALUE",
      description =
          "Which of its models to use. The default is 1se after cv, or else the only one. assess"
              + " also takes all.")
  private @Nullable String lambda;

  /**
   * Every model if "all" is asked for, or if there is nothing to choose by; and otherwise the one
   * that is chosen.
   */
  public List<? extends Model> chooseSome(ModelFile saved) {
    return "all".equals(lambda) || (lambda == null && saved.validation().isEmpty())
        ? saved.path().models()
        : List.of(choose(saved));
  }

  public Model choose(ModelFile saved) {
    List<? extends Model> models = saved.path().models();
    String range =
        file
            + " holds "
            + models.size()
            + " value(s) of lambda, from "
            + models.getFirst().lambda()
            + " to "
            + models.getLast().lambda();
    if (lambda == null && models.size() == 1) {
      return models.getFirst();
    }
    if (lambda == null || lambda.equals("min") || lambda.equals("1se")) {
      Validation<?> cv =
          saved
              .validation()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          range + ", and was not cross-validated; choose one with --lambda VALUE"));
      return "min".equals(lambda) ? cv.minimum() : cv.oneStandardError();
    }
    Words.refuseIf(lambda.equals("all"), "only assess takes --lambda all");
    double wanted = Words.number(lambda);
    Model nearest = saved.path().nearest(wanted);
    Words.refuseIf(
        !(Math.abs(nearest.lambda() - wanted) <= MATCH * nearest.lambda())
            && !isRounded(nearest.lambda(), lambda),
        "lambda "
            + lambda
            + " is not on the path: "
            + range
            + ", and the nearest is "
            + nearest.lambda()
            + "; fit it exactly with 'lariat fit --lambda "
            + lambda
            + " --warm-start MODEL'");
    return nearest;
  }

  /** Whether a value, printed with as many digits as were typed, is what was typed. */
  private static boolean isRounded(double value, String typed) {
    try {
      var number = new BigDecimal(typed.strip());
      return number.precision() >= FEWEST_DIGITS
          && BigDecimal.valueOf(value).round(new MathContext(number.precision())).compareTo(number)
              == 0;
    } catch (NumberFormatException _) {
      return false;
    }
  }
}
