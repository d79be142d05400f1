/** Draws the network with its nodes coloured by their queues, and plays a recording. */
@NullMarked
package gridlock.cli.maps;

import org.jspecify.annotations.NullMarked;
