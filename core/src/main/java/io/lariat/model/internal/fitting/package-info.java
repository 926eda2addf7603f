/** From settings and data to a path: checks, standardisation and the grid. Uses the path solver. */
@NullMarked
package io.lariat.model.internal.fitting;

import org.jspecify.annotations.NullMarked;
