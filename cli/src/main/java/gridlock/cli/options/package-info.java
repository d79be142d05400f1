/** Options that several commands share, and the spellings of their values. */
@NullMarked
package gridlock.cli.options;

import org.jspecify.annotations.NullMarked;
