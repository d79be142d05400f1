/** The scalar back end: plain Java, and the reference for the others. */
@NullMarked
package gridlock.internal.kernels.scalar;

import org.jspecify.annotations.NullMarked;
