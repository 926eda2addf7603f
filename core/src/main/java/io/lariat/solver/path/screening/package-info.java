/**
 * Decides which blocks join the working set, and checks the KKT conditions of all the others. Uses
 * the datafit's rows.
 */
@NullMarked
package io.lariat.solver.path.screening;

import org.jspecify.annotations.NullMarked;
