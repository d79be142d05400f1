/** The pairwise scheme: edges take turns by colour. */
@NullMarked
package gridlock.internal.kernels.pairwise;

import org.jspecify.annotations.NullMarked;
