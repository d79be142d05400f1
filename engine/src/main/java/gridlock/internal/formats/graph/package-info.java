/** What every network parser is given and fills: the options, nodes, edges and remarks. */
@NullMarked
package gridlock.internal.formats.graph;

import org.jspecify.annotations.NullMarked;
