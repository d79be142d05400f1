/** Sharded jobs on a Slurm cluster. */
@NullMarked
package gridlock.cli.slurm;

import org.jspecify.annotations.NullMarked;
