/** Going on with a command that was stopped. */
@NullMarked
package gridlock.cli.resume;

import org.jspecify.annotations.NullMarked;
