/** Finds and loads OpenBLAS, and checks every argument before a call. Uses the JDK alone. */
@NullMarked
package io.lariat.blas;

import org.jspecify.annotations.NullMarked;
