/** The random generators, and how their streams are addressed. */
@NullMarked
package gridlock.internal.kernels.random;

import org.jspecify.annotations.NullMarked;
