/** Takes a job through its phases: one queue of tasks, workers and checkpoints. Not API. */
@NullMarked
package gridlock.internal.job;

import org.jspecify.annotations.NullMarked;
