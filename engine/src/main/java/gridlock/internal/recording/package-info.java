/** Records replicas' queues over time. */
@NullMarked
package gridlock.internal.recording;

import org.jspecify.annotations.NullMarked;
