/** The {@code lariat} command. Uses the public API of formats and core. */
@NullMarked
package io.lariat.cli;

import org.jspecify.annotations.NullMarked;
