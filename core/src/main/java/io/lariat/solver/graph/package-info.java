/** The methods behind the graphical lasso, on one connected component at a time. */
@NullMarked
package io.lariat.solver.graph;

import org.jspecify.annotations.NullMarked;
