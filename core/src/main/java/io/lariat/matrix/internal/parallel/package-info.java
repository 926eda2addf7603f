/** Shares a job among threads. Uses nothing else of the matrix layer's inside. */
@NullMarked
package io.lariat.matrix.internal.parallel;

import org.jspecify.annotations.NullMarked;
