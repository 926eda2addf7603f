/**
 * Readers of NumPy's and SciPy's files, and what tells one zip archive from another. Uses the
 * tables, the input and the workbook reader.
 */
@NullMarked
package io.lariat.formats.internal.binary;

import org.jspecify.annotations.NullMarked;
