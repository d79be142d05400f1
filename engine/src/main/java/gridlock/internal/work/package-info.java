/** Spreads an experiment's batches over threads and devices. Not API. */
@NullMarked
package gridlock.internal.work;

import org.jspecify.annotations.NullMarked;
