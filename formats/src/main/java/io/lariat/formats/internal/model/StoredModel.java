package io.lariat.formats.internal.model;

import io.lariat.formats.Schema;
import io.lariat.formats.internal.dataset.Labelling;
import io.lariat.formats.internal.input.MissingWords;
import io.lariat.formats.internal.table.Recipe;
import io.lariat.loss.Families;
import io.lariat.model.BaselineHazard;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.model.MultiResponseModel;
import io.lariat.model.Validation;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a model file holds. It refuses parts that do not belong together. */
public record StoredModel(
    Schema schema, ModelPath<?> path, Optional<Validation<?>> validation, Notes notes) {
  /**
   * What a {@link Schema} does not hold.
   *
   * @param recipe how the features are made
   * @param labelling the columns of the outcomes
   * @param hazards by stratum, the baseline hazard under each model
   * @param deviations by feature, or none
   * @param missing the words for a missing value
   * @param penalty its name and its parameters
   */
  public record Notes(
      Recipe recipe,
      Labelling labelling,
      Map<String, List<BaselineHazard>> hazards,
      double[] deviations,
      MissingWords missing,
      Map<String, String> penalty) {
    public Notes withPenalty(Map<String, String> other) {
      return new Notes(
          recipe,
          labelling,
          hazards,
          deviations,
          missing,
          Collections.unmodifiableMap(new LinkedHashMap<>(other)));
    }
  }

  public StoredModel {
    Model first = path.models().getFirst();
    int features = schema.features().size();
    int labels =
        first instanceof MultiResponseModel many
            ? (many.isMultinomial() ? schema.classes() : notes.labelling.targets()).size()
            : 1;
    if (first instanceof LinearModel linear
        && (Families.nameOf(linear.loss()).filter(Families.names()::contains).isEmpty()
            || !(schema.classes().isEmpty()
                || (Families.classifies(linear.loss()) && schema.classes().size() == 2)))) {
      throw new IllegalArgumentException(
          "a saved model needs a built-in family, with two classes or none");
    }
    if (path.models().stream()
            .anyMatch(model -> model.features() != features || model.predictors().size() != labels)
        || (!notes.labelling.offsets().isEmpty()
            && (notes.labelling.offsets().size() != labels
                || !(first instanceof MultiResponseModel)))
        || (notes.deviations.length != 0 && notes.deviations.length != features)
        || notes.hazards.values().stream().anyMatch(each -> each.size() != path.models().size())) {
      throw new IllegalArgumentException("the columns, the classes and the path do not match");
    }
  }
}
