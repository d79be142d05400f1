/** The vector back end: its width, its generator, and queues in 16-bit lanes. */
@NullMarked
package gridlock.internal.kernels.vector;

import org.jspecify.annotations.NullMarked;
