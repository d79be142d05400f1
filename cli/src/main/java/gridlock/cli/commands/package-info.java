/** The commands that keep no checkpoint. */
@NullMarked
package gridlock.cli.commands;

import org.jspecify.annotations.NullMarked;
