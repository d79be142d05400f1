/** Undirected simple graphs: generated, read from files, or built edge by edge. */
@NullMarked
package gridlock.graph;

import org.jspecify.annotations.NullMarked;
