/**
 * What every layer may use besides the kernels: argument checks, cancellation, the memory budget,
 * scratch space and sorting. Uses the JDK alone.
 */
@NullMarked
package io.lariat.kernel.internal.support;

import org.jspecify.annotations.NullMarked;
