/** Lifetimes of the free phase: waited for, or reached by splitting. */
@NullMarked
package gridlock.internal.escape;

import org.jspecify.annotations.NullMarked;
