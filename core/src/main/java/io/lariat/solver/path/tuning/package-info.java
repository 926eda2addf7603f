/** The engine's tuning constants. Uses nothing. */
@NullMarked
package io.lariat.solver.path.tuning;

import org.jspecify.annotations.NullMarked;
