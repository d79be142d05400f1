/** The TornadoVM back end. It is compiled only where {@code TORNADOVM_HOME} names an SDK. */
@NullMarked
package gridlock.internal.kernels.tornado;

import org.jspecify.annotations.NullMarked;
