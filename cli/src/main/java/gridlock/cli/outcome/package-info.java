/** Delivers what a command found: as files, on standard output, and as a page. */
@NullMarked
package gridlock.cli.outcome;

import org.jspecify.annotations.NullMarked;
