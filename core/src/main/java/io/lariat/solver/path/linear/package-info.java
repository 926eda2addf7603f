/**
 * Ways to solve the Newton system on the support, and the choice among them. Uses the quadratic
 * model.
 */
@NullMarked
package io.lariat.solver.path.linear;

import org.jspecify.annotations.NullMarked;
