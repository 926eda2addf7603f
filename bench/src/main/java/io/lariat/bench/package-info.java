/** JMH benchmarks, and Lariat's side of {@code bench/compare}. */
@NullMarked
package io.lariat.bench;

import org.jspecify.annotations.NullMarked;
