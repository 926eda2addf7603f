/** A plain dense matrix times one vector or several, by OpenBLAS, with buffers that are kept. */
@NullMarked
package io.lariat.matrix.internal.gemm;

import org.jspecify.annotations.NullMarked;
