/** The loops over data: blocking, threads and the choice of OpenBLAS. Uses the kernels. */
@NullMarked
package io.lariat.matrix.internal;

import org.jspecify.annotations.NullMarked;
