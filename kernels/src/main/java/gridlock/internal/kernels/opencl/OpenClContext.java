package gridlock.internal.kernels.opencl;

import static java.lang.foreign.MemorySegment.NULL;
import static java.lang.foreign.ValueLayout.ADDRESS;

import gridlock.internal.kernels.device.DeviceException;
import gridlock.internal.kernels.device.DeviceLayout;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.Map;

/** One device's context and compiled programs. They are made at first use, and then kept. */
final class OpenClContext {
  // As in CL/cl.h.
  private static final int BUILD_LOG = 0x1183;
  private static final long READ_WRITE = 1;

  private final MemorySegment device;
  private final Map<String, MemorySegment> programs = new HashMap<>();
  private MemorySegment context = NULL;

  OpenClContext(MemorySegment device) {
    this.device = device;
  }

  MemorySegment newQueue() {
    return OpenCl.create("clCreateCommandQueue", context(), device, 0L);
  }

  MemorySegment newBuffer(long bytes) {
    return OpenCl.create("clCreateBuffer", context(), READ_WRITE, bytes, NULL);
  }

  synchronized MemorySegment newKernel(DeviceLayout layout) {
    MemorySegment program = programs.computeIfAbsent(KernelSource.of(layout), this::build);
    return OpenCl.create(
        "clCreateKernel", program, Arena.ofAuto().allocateFrom(KernelSource.KERNEL));
  }

  private synchronized MemorySegment context() {
    if (context.equals(NULL)) {
      MemorySegment devices = Arena.ofAuto().allocateFrom(ADDRESS, device);
      context = OpenCl.create("clCreateContext", NULL, 1, devices, NULL, NULL);
    }
    return context;
  }

  private MemorySegment build(String source) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment texts = arena.allocateFrom(ADDRESS, arena.allocateFrom(source));
      MemorySegment program = OpenCl.create("clCreateProgramWithSource", context(), 1, texts, NULL);
      try {
        MemorySegment options = arena.allocateFrom("-w -cl-std=CL1.2");
        OpenCl.call("clBuildProgram", program, 0, NULL, options, NULL, NULL);
      } catch (DeviceException e) {
        String log = OpenCl.info("clGetProgramBuildInfo", program, device, BUILD_LOG).getString(0);
        OpenCl.status("clReleaseProgram", program);
        String detail = log.strip().lines().findFirst().map(line -> ": " + line).orElse("");
        throw new DeviceException(e.getMessage() + detail, e);
      } finally {
        OpenCl.HANDLERS.restore();
      }
      return program;
    }
  }
}
