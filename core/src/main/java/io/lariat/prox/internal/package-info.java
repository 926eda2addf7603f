/**
 * Penalties as the path solver uses them: on blocks of coordinates, of which a working set is in
 * play.
 */
@NullMarked
package io.lariat.prox.internal;

import org.jspecify.annotations.NullMarked;
