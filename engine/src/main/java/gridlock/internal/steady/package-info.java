/** Runs and sweeps: replicas that settle and are then measured. */
@NullMarked
package gridlock.internal.steady;

import org.jspecify.annotations.NullMarked;
