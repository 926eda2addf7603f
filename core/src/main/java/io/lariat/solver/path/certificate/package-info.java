/**
 * The duality gap, by the formulas of docs/theory.md. It trusts no heuristic, and uses only the
 * datafit and the penalty.
 */
@NullMarked
package io.lariat.solver.path.certificate;

import org.jspecify.annotations.NullMarked;
