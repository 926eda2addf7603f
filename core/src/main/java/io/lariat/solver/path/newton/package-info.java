/**
 * The proximal Newton method on a working set: steps, line search, and the checks for aliased and
 * separating columns. Uses the subproblem and the certificate.
 */
@NullMarked
package io.lariat.solver.path.newton;

import org.jspecify.annotations.NullMarked;
