package io.lariat.cli.options;

import io.lariat.cli.terminal.Topic;
import io.lariat.cli.terminal.Words;
import io.lariat.model.ElasticNet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the kind of penalty. */
@Topic(Topic.Heading.PENALTY)
public final class PenaltyOptions {
  public enum Name {
    ELASTIC_NET,
    SLOPE,
    FUSED,
    MCP,
    SCAD
  }

  @Option(
      names = "--penalty",
      paramLabel = "P",
      description = "The penalty: elastic-net (the default), slope, fused, mcp or scad.")
  private Name name = Name.ELASTIC_NET;

  @Option(
      names = "--sparse-group",
      paramLabel = "TAU",
      description =
          "Give this share of each group's penalty to the lasso, so that groups are sparse inside.")
  private @Nullable Double sparseGroup;

  @Option(
      names = "--fdr",
      paramLabel = "Q",
      description = "The false discovery rate that slope aims at. The default is 0.1.")
  private @Nullable Double fdr;

  @Option(
      names = "--fusion",
      paramLabel = "TAU",
      description =
          "The share of the fused penalty that is on neighbours' differences. The default is 0.5.")
  private @Nullable Double fusion;

  @Option(
      names = "--concavity",
      paramLabel = "C",
      description = "How slowly mcp or scad flattens out. The defaults are 3 and 3.7.")
  private @Nullable Double concavity;

  @Option(
      names = "--relax",
      split = ",",
      paramLabel = "GAMMA",
      description =
          "Blend this share of each fit with the unpenalised fit on its features. cv chooses among"
              + " several.")
  private double[] gammas = {1};

  ElasticNet apply(ElasticNet model) {
    Words.refuseIf(
        sparseGroup != null && name != Name.ELASTIC_NET, "--sparse-group takes no other --penalty");
    Words.refuseIf(fdr != null && name != Name.SLOPE, "--fdr needs --penalty slope");
    Words.refuseIf(fusion != null && name != Name.FUSED, "--fusion needs --penalty fused");
    Words.refuseIf(concavity != null && isConvex(), "--concavity needs --penalty mcp or scad");
    ElasticNet relaxed = model.relax(gammas);
    return switch (name) {
      case ELASTIC_NET -> sparseGroup == null ? relaxed : relaxed.sparseGroup(sparseGroup);
      case SLOPE -> relaxed.slope(parameter());
      case FUSED -> relaxed.fused(parameter());
      case MCP -> relaxed.mcp(parameter());
      case SCAD -> relaxed.scad(parameter());
    };
  }

  public boolean isConvex() {
    return name != Name.MCP && name != Name.SCAD;
  }

  public boolean isSlope() {
    return name == Name.SLOPE;
  }

  /** Such as "group lasso" or "MCP, concavity 3.0, alpha 0.5". */
  String title(double alpha, boolean grouped) {
    if (alpha == 0) {
      return "ridge";
    }
    String group = grouped ? "group " : "";
    String kind =
        switch (name) {
          case ELASTIC_NET ->
              sparseGroup != null
                  ? "sparse group lasso, tau " + parameter()
                  : group + (alpha == 1 ? "lasso" : "elastic net");
          case SLOPE -> "SLOPE, fdr " + parameter();
          case FUSED -> "fused lasso, fusion " + parameter();
          case MCP, SCAD -> group + name + ", concavity " + parameter();
        };
    return kind + (alpha < 1 ? ", alpha " + alpha : "");
  }

  private double parameter() {
    return switch (name) {
      case ELASTIC_NET -> Objects.requireNonNullElse(sparseGroup, 0.0);
      case SLOPE -> Objects.requireNonNullElse(fdr, 0.1);
      case FUSED -> Objects.requireNonNullElse(fusion, 0.5);
      case MCP -> Objects.requireNonNullElse(concavity, 3.0);
      case SCAD -> Objects.requireNonNullElse(concavity, 3.7);
    };
  }

  /** The penalty as the model file records it, by the options' names. */
  Map<String, String> describe(double alpha, int groups) {
    var words = new LinkedHashMap<String, String>();
    words.put("name", Words.of(name));
    words.put("alpha", Double.toString(alpha));
    if (groups > 0) {
      words.put("groups", Integer.toString(groups));
    }
    if (name != Name.ELASTIC_NET || sparseGroup != null) {
      words.put(
          switch (name) {
            case ELASTIC_NET -> "sparse-group";
            case SLOPE -> "fdr";
            case FUSED -> "fusion";
            case MCP, SCAD -> "concavity";
          },
          Double.toString(parameter()));
    }
    return words;
  }
}
