/** Means, deviations and centred cross-products of a matrix's columns. Uses both formats. */
@NullMarked
package io.lariat.matrix.internal.moments;

import org.jspecify.annotations.NullMarked;
