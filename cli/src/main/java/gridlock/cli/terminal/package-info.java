/** The user's side of a command: its streams, progress, signals and exit status. */
@NullMarked
package gridlock.cli.terminal;

import org.jspecify.annotations.NullMarked;
