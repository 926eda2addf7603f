/**
 * The splitting methods. A {@code Scheme} is one iteration on a {@code SplitState}, {@code
 * ResidualBalancing} chooses its step, and {@code SplitCertificate} judges the result. They may use
 * the layers below the solvers.
 */
@NullMarked
package io.lariat.solver.splitting;

import org.jspecify.annotations.NullMarked;
