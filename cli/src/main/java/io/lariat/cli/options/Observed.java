package io.lariat.cli.options;

import io.lariat.cli.reports.FileRows;
import io.lariat.cli.terminal.Words;
import io.lariat.formats.Dataset;
import io.lariat.loss.Families;
import io.lariat.loss.InvalidResponseException;
import io.lariat.loss.Loss;
import io.lariat.model.Assessment;
import io.lariat.model.Classes;
import io.lariat.model.CoxModel;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import io.lariat.model.MultiResponseModel;
import io.lariat.model.Responses;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** A data set's outcomes, in the form that each family takes. */
public final class Observed {
  private Observed() {}

  /**
   * Refuses a response that is absent, or that its family does not take, naming its row in a file.
   */
  static void require(Dataset data, Optional<Loss> loss, boolean cox, String file) {
    Words.refuseIf(data.targets().isEmpty(), "name the response with --target NAME or --y FILE");
    double[] y = data.response().y();
    try {
      if (cox) {
        var _ = data.survival();
      }
      loss.ifPresent(each -> Families.requireDomain(each, y));
    } catch (InvalidResponseException e) {
      throw new IllegalArgumentException(
          file
              + ": row "
              + FileRows.of(data).number(e.row())
              + " of the data has "
              + data.schema().target()
              + " = "
              + y[e.row()]
              + ", but "
              + e.reason(),
          e);
    }
  }

  static Classes classes(Dataset data) {
    int[] codes = Arrays.stream(data.response().y()).mapToInt(code -> (int) code).toArray();
    Classes plain = Classes.of(codes, data.schema().classes().size());
    Classes weighted = data.response().weights().map(plain::weights).orElse(plain);
    double[][] offsets = data.offsets();
    return offsets.length == 0 ? weighted : weighted.offsets(offsets);
  }

  static Responses responses(Dataset data) {
    Responses plain = Responses.of(data.responses());
    Responses weighted = data.response().weights().map(plain::weights).orElse(plain);
    double[][] offsets = data.offsets();
    return offsets.length == 0 ? weighted : weighted.offsets(offsets);
  }

  /** Each row's weight, which is 0 if it is to get no prediction. */
  public static double[] weights(Dataset data) {
    double[] weights =
        data.response()
            .weights()
            .orElseGet(() -> DoubleStream.generate(() -> 1).limit(data.x().rows()).toArray());
    Arrays.stream(data.unseenRows()).forEach(row -> weights[row] = 0);
    return weights;
  }

  /** The rows of a file, to score models like this one on. */
  public static Assessment assessment(Dataset data, Model like, String file) {
    require(
        data,
        like instanceof LinearModel one ? Optional.of(one.loss()) : Optional.empty(),
        like instanceof CoxModel,
        file);
    double[] weights = weights(data);
    return switch (like) {
      case LinearModel _ -> Assessment.of(data.x(), data.response().weights(weights));
      case CoxModel _ -> Assessment.of(data.x(), data.survival().weights(weights));
      case MultiResponseModel many when many.isMultinomial() ->
          Assessment.of(data.x(), classes(data).weights(weights));
      case MultiResponseModel _ -> Assessment.of(data.x(), responses(data).weights(weights));
    };
  }
}
