/** Reads networks and tables as people really save them. Not API. */
@NullMarked
package gridlock.internal.formats;

import org.jspecify.annotations.NullMarked;
