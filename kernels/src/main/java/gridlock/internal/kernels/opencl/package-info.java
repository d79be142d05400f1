/** The back end that needs only an OpenCL driver: the shared-clock kernel in OpenCL C. */
@NullMarked
package gridlock.internal.kernels.opencl;

import org.jspecify.annotations.NullMarked;
