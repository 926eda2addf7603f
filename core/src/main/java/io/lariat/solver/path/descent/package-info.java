/**
 * Coordinate descent on the quadratic model, and the rule that stops it. Uses the certificate and
 * the tiles.
 */
@NullMarked
package io.lariat.solver.path.descent;

import org.jspecify.annotations.NullMarked;
