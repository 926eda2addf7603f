/** Row losses as functions of η = Xβ, and smooth functions. Uses prox, matrix and the kernels. */
@NullMarked
package io.lariat.loss;

import org.jspecify.annotations.NullMarked;
