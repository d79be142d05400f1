/** The process: its parameters, and the rates they give on a graph. */
@NullMarked
package gridlock.model;

import org.jspecify.annotations.NullMarked;
