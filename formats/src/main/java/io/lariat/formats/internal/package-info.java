/** What the command line shares with the formats. It is not exported. */
@NullMarked
package io.lariat.formats.internal;

import org.jspecify.annotations.NullMarked;
