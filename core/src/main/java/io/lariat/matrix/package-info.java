/** Dense and sparse matrices in native memory, and their products. Uses the kernels. */
@NullMarked
package io.lariat.matrix;

import org.jspecify.annotations.NullMarked;
