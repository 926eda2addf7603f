/** The built-in linear operators, one a file. They use the kernels and the public products. */
@NullMarked
package io.lariat.matrix.internal.operator;

import org.jspecify.annotations.NullMarked;
