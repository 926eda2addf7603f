/** What statisticians call: sparse linear models, their paths, and the graphical lasso. */
@NullMarked
package io.lariat.model;

import org.jspecify.annotations.NullMarked;
