/** The bytes of checkpoints, and files that are replaced whole or not at all. Not API. */
@NullMarked
package gridlock.internal.store;

import org.jspecify.annotations.NullMarked;
