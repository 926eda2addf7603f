/**
 * The engine behind every sparse linear model: proximal Newton on a working set, along a path of λ,
 * with a duality gap at each. It works in standardised coordinates, by slot.
 */
@NullMarked
package io.lariat.solver.path;

import org.jspecify.annotations.NullMarked;
