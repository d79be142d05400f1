/** What the batches of both CPU back ends share. */
@NullMarked
package gridlock.internal.kernels.cpu;

import org.jspecify.annotations.NullMarked;
