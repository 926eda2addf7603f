package io.lariat.formats.internal.parquet;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.lariat.formats.internal.input.Input;
import java.util.List;

/**
 * What pandas records of a frame, beside its values.
 *
 * @param index the columns that were its index
 * @param categorical those that were of the category type
 */
record PandasNotes(List<String> index, List<String> categorical) {
  /** Notes that cannot be read say nothing. */
  static PandasNotes parse(String json) {
    try {
      JsonNode notes = new JsonMapper().readTree(json);
      // An index that is a plain range is described by an object, and has no column.
      return new PandasNotes(
          notes
              .path("index_columns")
              .valueStream()
              .filter(JsonNode::isTextual)
              .map(name -> Input.tidy(name.asText()))
              .toList(),
          notes
              .path("columns")
              .valueStream()
              .filter(column -> column.path("pandas_type").asText().equals("categorical"))
              .map(
                  column ->
                      Input.tidy(
                          column.path(column.has("field_name") ? "field_name" : "name").asText()))
              .toList());
    } catch (JacksonException _) {
      return new PandasNotes(List.of(), List.of());
    }
  }
}
