/** Factors, products and spectra of matrices that the library makes itself. Uses the workers. */
@NullMarked
package io.lariat.matrix.internal.linalg;

import org.jspecify.annotations.NullMarked;
