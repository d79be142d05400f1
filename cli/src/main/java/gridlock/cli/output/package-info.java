/** Tables and JSON, and the folder that they go to. */
@NullMarked
package gridlock.cli.output;

import org.jspecify.annotations.NullMarked;
