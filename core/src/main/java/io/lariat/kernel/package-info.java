/** Checked vector kernels, and the backend that runs them. Uses only the OpenBLAS bindings. */
@NullMarked
package io.lariat.kernel;

import org.jspecify.annotations.NullMarked;
