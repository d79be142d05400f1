/** Tables of edges and matrices, whose layout has to be worked out from their content. */
@NullMarked
package gridlock.internal.formats.edges;

import org.jspecify.annotations.NullMarked;
