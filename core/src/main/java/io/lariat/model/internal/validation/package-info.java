/** Cross-validation: folds, their fits and their scores. Uses the fitting package. */
@NullMarked
package io.lariat.model.internal.validation;

import org.jspecify.annotations.NullMarked;
