package gridlock.internal.kernels.opencl;

import static java.lang.foreign.MemorySegment.NULL;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import gridlock.internal.kernels.device.DeviceException;
import gridlock.internal.kernels.device.DeviceLayout;
import gridlock.internal.kernels.device.DeviceSession;
import gridlock.internal.kernels.device.Launch;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.EnumMap;
import java.util.Map;

/** Drives a device through an OpenCL command queue. */
final class OpenClSession extends DeviceSession {
  /** Java's arrays can move, so transfers pass through native memory of at most this size. */
  private static final int STAGING_BYTES = 4 << 20;

  private static final int BLOCKING = 1;

  /** The kernel's arguments. */
  private enum Buffer {
    LAUNCH(0),
    PROGRAM(1),
    QUEUES(2),
    SUMS(3),
    COUNTS(4),
    ANSWERS(5),
    WINDOWS(6);

    final int position;

    Buffer(int position) {
      this.position = position;
    }
  }

  private final OpenClContext context;
  private final Arena arena = Arena.ofAuto();
  private final Map<Buffer, MemorySegment> buffers = new EnumMap<>(Buffer.class);
  private final MemorySegment staging;
  private final MemorySegment sentParameters;
  private final MemorySegment allThreads;
  private final MemorySegment groupThreads;
  private final MemorySegment zero = arena.allocate(JAVA_INT);
  private MemorySegment queue = NULL;
  private MemorySegment kernel = NULL;
  private int programCapacity;
  private boolean launched;

  OpenClSession(String device, OpenClContext context, DeviceLayout layout, int nodes) {
    super(device, layout, nodes, 0);
    this.context = context;
    long largest = Math.max((long) Long.BYTES * sums.length, (long) Integer.BYTES * counts.length);
    staging = arena.allocate(Math.min(STAGING_BYTES, largest));
    sentParameters = arena.allocate(JAVA_INT, parameters.length);
    allThreads = arena.allocateFrom(JAVA_LONG, (long) layout.groups() * layout.threads());
    groupThreads = arena.allocateFrom(JAVA_LONG, layout.threads());
  }

  @Override
  protected int programCapacity() {
    return programCapacity;
  }

  /** A batch starts with this call, so the first one sets the session up. */
  @Override
  protected void sendProgram(int[] packed) {
    guarded(
        () -> {
          if (kernel.equals(NULL)) {
            setUp();
          }
          if (packed.length > programCapacity) {
            allocate(Buffer.PROGRAM, (long) Integer.BYTES * packed.length);
            programCapacity = packed.length;
          }
          write(Buffer.PROGRAM, packed, 0, packed.length);
        });
  }

  @Override
  protected void sendQueues(int from, int to) {
    guarded(() -> write(Buffer.QUEUES, queues, from, to));
  }

  @Override
  protected void fetchGroup(int from, int to) {
    long start = (long) Integer.BYTES * from;
    MemorySegment part =
        MemorySegment.ofArray(queues).asSlice(start, Integer.BYTES * ((long) to - from));
    guarded(() -> read(Buffer.QUEUES, start, part));
  }

  @Override
  protected void fetchQueues() {
    fetchGroup(0, queues.length);
  }

  @Override
  protected void fetchSums() {
    guarded(
        () -> {
          read(Buffer.SUMS, 0, MemorySegment.ofArray(sums));
          read(Buffer.COUNTS, 0, MemorySegment.ofArray(counts));
        });
  }

  /** Some drivers finish compiling only at a kernel's first launch. */
  @Override
  protected boolean execute() {
    guarded(
        () -> {
          clear(Buffer.SUMS, (long) Long.BYTES * parameters[Launch.CLEAR_SUMS]);
          clear(Buffer.COUNTS, (long) Integer.BYTES * parameters[Launch.CLEAR_COUNTS]);
          sentParameters.copyFrom(MemorySegment.ofArray(parameters));
          enqueue("clEnqueueWriteBuffer", Buffer.LAUNCH, 0, 0, sentParameters);
          OpenCl.call(
              "clEnqueueNDRangeKernel",
              queue,
              kernel,
              1,
              NULL,
              allThreads,
              groupThreads,
              0,
              NULL,
              NULL);
          read(Buffer.ANSWERS, 0, MemorySegment.ofArray(answers));
        });
    if (launched) {
      return true;
    }
    OpenCl.HANDLERS.restore();
    launched = true;
    return false;
  }

  @Override
  protected void close() {
    if (!queue.equals(NULL)) {
      OpenCl.status("clFinish", queue);
      OpenCl.status("clReleaseCommandQueue", queue);
      queue = NULL;
    }
    if (!kernel.equals(NULL)) {
      OpenCl.status("clReleaseKernel", kernel);
      kernel = NULL;
    }
    buffers.values().forEach(buffer -> OpenCl.status("clReleaseMemObject", buffer));
    buffers.clear();
  }

  private void setUp() {
    queue = context.newQueue();
    kernel = context.newKernel(layout);
    allocate(Buffer.LAUNCH, sentParameters.byteSize());
    allocate(Buffer.QUEUES, (long) Integer.BYTES * queues.length);
    allocate(Buffer.SUMS, (long) Long.BYTES * sums.length);
    allocate(Buffer.COUNTS, (long) Integer.BYTES * counts.length);
    allocate(Buffer.ANSWERS, (long) Long.BYTES * answers.length);
    allocate(Buffer.WINDOWS, (long) Integer.BYTES * layout.windowInts() * layout.groups());
  }

  /** A new buffer may hold anything, even the answers of an earlier session, so it is cleared. */
  private void allocate(Buffer buffer, long bytes) {
    MemorySegment handle = context.newBuffer(bytes);
    MemorySegment old = buffers.put(buffer, handle);
    if (old != null) {
      OpenCl.call("clReleaseMemObject", old);
    }
    clear(buffer, bytes);
    MemorySegment argument = Arena.ofAuto().allocateFrom(ADDRESS, handle);
    OpenCl.call("clSetKernelArg", kernel, buffer.position, ADDRESS.byteSize(), argument);
  }

  private void clear(Buffer buffer, long bytes) {
    if (bytes > 0) {
      OpenCl.call(
          "clEnqueueFillBuffer",
          queue,
          handle(buffer),
          zero,
          zero.byteSize(),
          0L,
          bytes,
          0,
          NULL,
          NULL);
    }
  }

  private void write(Buffer buffer, int[] source, int from, int to) {
    long end = (long) Integer.BYTES * to;
    for (long at = (long) Integer.BYTES * from; at < end; at += staging.byteSize()) {
      MemorySegment part = staging.asSlice(0, Math.min(staging.byteSize(), end - at));
      part.copyFrom(MemorySegment.ofArray(source).asSlice(at, part.byteSize()));
      enqueue("clEnqueueWriteBuffer", buffer, BLOCKING, at, part);
    }
  }

  private void read(Buffer buffer, long start, MemorySegment target) {
    for (long at = 0; at < target.byteSize(); at += staging.byteSize()) {
      MemorySegment part = staging.asSlice(0, Math.min(staging.byteSize(), target.byteSize() - at));
      enqueue("clEnqueueReadBuffer", buffer, BLOCKING, start + at, part);
      target.asSlice(at).copyFrom(part);
    }
  }

  private void enqueue(String transfer, Buffer buffer, int blocking, long at, MemorySegment host) {
    OpenCl.call(
        transfer, queue, handle(buffer), blocking, at, host.byteSize(), host, 0, NULL, NULL);
  }

  private MemorySegment handle(Buffer buffer) {
    return buffers.getOrDefault(buffer, NULL);
  }

  private void guarded(Runnable calls) {
    try {
      calls.run();
    } catch (DeviceException e) {
      throw failure(String.valueOf(e.getMessage()));
    }
  }
}
