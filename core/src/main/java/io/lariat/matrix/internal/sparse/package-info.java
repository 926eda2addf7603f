/** The design over a sparse matrix, with parallel coordinate descent on blocks of rows. */
@NullMarked
package io.lariat.matrix.internal.sparse;

import org.jspecify.annotations.NullMarked;
