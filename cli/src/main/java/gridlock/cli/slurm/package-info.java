/** Sharded jobs on a Slurm cluster, and the status of any job. */
@NullMarked
package gridlock.cli.slurm;

import org.jspecify.annotations.NullMarked;
