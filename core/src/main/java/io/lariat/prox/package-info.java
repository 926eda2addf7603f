/** Proximal operators, one a file. Uses matrix and the kernels. */
@NullMarked
package io.lariat.prox;

import org.jspecify.annotations.NullMarked;
