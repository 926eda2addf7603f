/** Losses over blocks of rows. Never knows the matrix format. */
@NullMarked
package io.lariat.loss.internal;

import org.jspecify.annotations.NullMarked;
