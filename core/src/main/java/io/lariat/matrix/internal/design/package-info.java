/** The standardised matrix as solvers see it, whatever its format. Uses the workers. */
@NullMarked
package io.lariat.matrix.internal.design;

import org.jspecify.annotations.NullMarked;
