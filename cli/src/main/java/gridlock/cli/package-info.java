/** The {@code gridlock} command. Its flags and files are the interface; these classes are not. */
@NullMarked
package gridlock.cli;

import org.jspecify.annotations.NullMarked;
