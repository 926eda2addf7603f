/**
 * The .xlsx reader: stored values, types and number formats, straight from the XML. Uses the table,
 * and the layout of text files.
 */
@NullMarked
package io.lariat.formats.internal.workbook;

import org.jspecify.annotations.NullMarked;
