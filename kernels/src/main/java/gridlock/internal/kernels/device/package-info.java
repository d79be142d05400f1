/** The host's side of a device back end, whatever drives the device. */
@NullMarked
package gridlock.internal.kernels.device;

import org.jspecify.annotations.NullMarked;
