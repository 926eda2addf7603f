/** Iteration and stopping, with no loops over data. Uses loss, prox, matrix and the kernels. */
@NullMarked
package io.lariat.solver;

import org.jspecify.annotations.NullMarked;
