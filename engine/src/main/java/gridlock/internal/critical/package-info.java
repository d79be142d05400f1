/** Critical points: the p at which a network congests, and the p at which it recovers. */
@NullMarked
package gridlock.internal.critical;

import org.jspecify.annotations.NullMarked;
