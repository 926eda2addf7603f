package io.lariat.cli.terminal;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/**
 * The heading that an option is listed under. On a class, it is that of each option that names
 * none.
 */
@Retention(RetentionPolicy.RUNTIME)
public @interface Topic {
  Heading value();

  /** In the order of the help. */
  enum Heading {
    COLUMNS("Columns"),
    SURVIVAL("Survival data"),
    DESIGN("Making features"),
    FAMILY("Family"),
    PENALTY("Penalty"),
    FEATURES("Penalties and bounds by feature"),
    PATH("Values of lambda"),
    FOLDS("Cross-validation"),
    SCORING("Scoring"),
    OUTPUT("Output"),
    SOLVER("Solver"),
    READING("Reading the file"),
    HELP("Help");

    final String text;

    Heading(String text) {
      this.text = text;
    }
  }
}
