/** The columns of a dense matrix that are mostly zeros, and their products. Uses linalg. */
@NullMarked
package io.lariat.matrix.internal.indicator;

import org.jspecify.annotations.NullMarked;
