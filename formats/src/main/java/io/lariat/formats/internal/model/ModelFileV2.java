package io.lariat.formats.internal.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Version 2 of the model file, as docs/model-file.md describes it. These records are the format,
 * and are apart from the API's so that a change there cannot change it.
 */
public final class ModelFileV2 {
  /** The role of the column of offsets. */
  public static final String OFFSET = "offset";

  /** The role of a Cox model's column of strata. */
  public static final String STRATA = "strata";

  // The roles that prediction does not need.
  static final String WEIGHTS = "weights";
  static final String EVENT = "event";
  static final String START = "start";

  private ModelFileV2() {}

  /** The members that a file need not have. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Options(
      @Nullable String ending,
      @Nullable Double gamma,
      @Nullable Map<String, String> penalty,
      @Nullable List<String> missing,
      double @Nullable [] deviations,
      double @Nullable [] devianceExplained,
      double @Nullable [] aic,
      double @Nullable [] bic,
      @Nullable String ties,
      @Nullable List<Baseline> baselines,
      @Nullable List<String> events,
      @Nullable Boolean responseFile,
      @Nullable List<String> positions,
      @Nullable Integer width,
      @Nullable Boolean libsvm) {}

  /** A stratum's baseline hazard under each model of the path. */
  public record Baseline(String stratum, double[] times, double[][] logCumulativeHazards) {}

  public record Document(
      String format,
      int version,
      Named family,
      List<String> targets,
      List<String> classes,
      Map<String, String> roles,
      int firstIndex,
      List<Column> columns,
      double nullObjective,
      List<Fit> path,
      List<Validation> crossValidation) {}

  public record Named(String name, Map<String, Double> parameters) {}

  public record Column(String name, List<String> levels) {}

  public record Fit(
      double lambda,
      List<LinearPredictor> responses,
      String status,
      int iterations,
      double objective,
      double gap,
      double gradientMappingNorm,
      int[] aliased,
      int[] separating) {}

  public record LinearPredictor(double intercept, int[] support, double[] values) {}

  public record Validation(
      double alpha, String measure, String status, double[] means, double[] standardErrors) {}
}
