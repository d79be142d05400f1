/** Experiments on ensembles of replicas. Start at {@link gridlock.experiment.Simulation}. */
@NullMarked
package gridlock.experiment;

import org.jspecify.annotations.NullMarked;
