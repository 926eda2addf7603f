/**
 * The SIMD kernels and their scalar twins: the only code that imports the Vector API. Kernels check
 * nothing, hold no policy and allocate nothing. Ranges are half-open.
 */
@NullMarked
package io.lariat.kernel.internal;

import org.jspecify.annotations.NullMarked;
