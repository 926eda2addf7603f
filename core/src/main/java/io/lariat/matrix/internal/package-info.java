/**
 * The ways into the loops over data, whatever the matrix's format. Its subpackages hold those
 * loops.
 */
@NullMarked
package io.lariat.matrix.internal;

import org.jspecify.annotations.NullMarked;
