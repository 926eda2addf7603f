/** Losses that take several linear predictors a row, or that couple the rows. */
@NullMarked
package io.lariat.loss.joint;

import org.jspecify.annotations.NullMarked;
