/**
 * Minimises the quadratic model: coordinate descent finds the support, and a linear solver finishes
 * on it. Uses the certificate to know when to stop.
 */
@NullMarked
package io.lariat.solver.path.subproblem;

import org.jspecify.annotations.NullMarked;
