/** The commands that simulate with checkpoints, and those that go on from one. */
@NullMarked
package gridlock.cli.experiments;

import org.jspecify.annotations.NullMarked;
