/** The queues with which replicas begin. */
@NullMarked
package gridlock.internal.start;

import org.jspecify.annotations.NullMarked;
