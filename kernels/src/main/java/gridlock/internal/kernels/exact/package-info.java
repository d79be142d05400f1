/** The exact scheme: one replica at a time, by uniformisation. */
@NullMarked
package gridlock.internal.kernels.exact;

import org.jspecify.annotations.NullMarked;
