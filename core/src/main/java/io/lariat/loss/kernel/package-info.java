/** The loops and terms that families are made of. It uses only the kernels. */
@NullMarked
package io.lariat.loss.kernel;

import org.jspecify.annotations.NullMarked;
