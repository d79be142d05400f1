/**
 * Advances batches of replicas. {@link gridlock.internal.kernels.Rates} compile to a {@link
 * gridlock.internal.kernels.Program}, which a {@link gridlock.internal.kernels.Backend} runs in a
 * {@link gridlock.internal.kernels.Batch}. Not API.
 */
@NullMarked
package gridlock.internal.kernels;

import org.jspecify.annotations.NullMarked;
