/** Users' text files: decoding, lines, rows, cells and numbers. */
@NullMarked
package gridlock.internal.formats;

import org.jspecify.annotations.NullMarked;
