/**
 * The quadratic model of sparse classes or responses, laid out for sweeps that take a row's
 * predictors side by side. Uses the sandwich's rows, and the quadratic model.
 */
@NullMarked
package io.lariat.solver.path.tiles;

import org.jspecify.annotations.NullMarked;
