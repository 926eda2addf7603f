/** One family a file: its loss, conjugate, link, valid responses and kernels. Uses only kernels. */
@NullMarked
package io.lariat.loss.family;

import org.jspecify.annotations.NullMarked;
