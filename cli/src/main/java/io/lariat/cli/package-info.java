/**
 * The {@code lariat} command. Uses formats and core, with the internal packages that they share
 * with it.
 */
@NullMarked
package io.lariat.cli;

import org.jspecify.annotations.NullMarked;
