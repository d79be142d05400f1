/**
 * The shared-clock scheme: the exact process for groups of 32 replicas, which share the sequence of
 * edges that tick and draw their own outcomes. {@link
 * gridlock.internal.kernels.sharedclock.SharedClockRule} defines it.
 */
@NullMarked
package gridlock.internal.kernels.sharedclock;

import org.jspecify.annotations.NullMarked;
