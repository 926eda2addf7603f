package io.lariat.formats.internal.dataset;

import io.lariat.formats.Schema;
import io.lariat.formats.internal.input.MissingWords;
import io.lariat.formats.internal.table.Recipe;
import io.lariat.matrix.Matrix;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that was read from a file, or left out.
 *
 * @param folds each row's fold, if a column gave them
 * @param groups each row's group, if a column gave them
 * @param dropped the file's data rows that had a missing value
 * @param unseen the matrix's rows that hold a new category
 * @param ids the carried column's cells
 */
public record Contents(
    Matrix x,
    Schema schema,
    Recipe recipe,
    Outcomes outcomes,
    int @Nullable [] folds,
    int @Nullable [] groups,
    BitSet dropped,
    BitSet unseen,
    List<String> ids,
    MissingWords missing) {}
