/** The synchronous scheme: all nodes act at once on the old state. */
@NullMarked
package gridlock.internal.kernels.synchronous;

import org.jspecify.annotations.NullMarked;
