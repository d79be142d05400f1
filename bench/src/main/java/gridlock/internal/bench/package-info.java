/** The workstation benchmark, and JMH benchmarks of the generator and the kernels. */
@NullMarked
package gridlock.internal.bench;

import org.jspecify.annotations.NullMarked;
