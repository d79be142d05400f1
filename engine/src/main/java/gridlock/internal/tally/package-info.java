/** Exact integer sums, which merge in any order. Not API. */
@NullMarked
package gridlock.internal.tally;

import org.jspecify.annotations.NullMarked;
