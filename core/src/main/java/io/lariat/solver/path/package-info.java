/**
 * The engine behind every sparse linear model: for each λ, screen, solve on the working set, check
 * the KKT conditions on the rest, and certify. It works in standardised coordinates, and uses its
 * subpackages.
 */
@NullMarked
package io.lariat.solver.path;

import org.jspecify.annotations.NullMarked;
