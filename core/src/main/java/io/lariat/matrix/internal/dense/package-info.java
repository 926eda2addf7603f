/** The design over a dense matrix: blocking, threads and the choice of OpenBLAS. */
@NullMarked
package io.lariat.matrix.internal.dense;

import org.jspecify.annotations.NullMarked;
