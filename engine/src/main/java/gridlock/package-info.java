/** What the whole API shares. */
@NullMarked
package gridlock;

import org.jspecify.annotations.NullMarked;
