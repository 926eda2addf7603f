/**
 * Fits over a Spark Dataset. Spark moves the rows and recovers from failure; core does the rest.
 */
@NullMarked
package io.lariat.spark;

import org.jspecify.annotations.NullMarked;
