/** The Parquet reader, over Hardwood: files, logical types and pandas' notes. Uses the table. */
@NullMarked
package io.lariat.formats.internal.parquet;

import org.jspecify.annotations.NullMarked;
