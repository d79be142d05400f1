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

  /** The kernel's arguments, in their order. */
  private enum Buffer {
    LAUNCH,
    PROGRAM,
    QUEUES,
    SUMS,
    COUNTS,
    ANSWERS,
    WINDOWS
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

  /** A batch starts with this call, so the first one sets the session up. */
  @Override
  protected void sendProgram(int[] packed) {
    if (kernel.equals(NULL)) {
      setUp();
    }
    if (packed.length > programCapacity) {
      allocate(Buffer.PROGRAM, (long) Integer.BYTES * packed.length);
      programCapacity = packed.length;
    }
    write(Buffer.PROGRAM, packed, 0, packed.length);
  }

  @Override
  protected void sendQueues(int from, int to) {
    write(Buffer.QUEUES, queues, from, to);
  }

  @Override
  protected void fetchGroup(int from, int to) {
    long start = (long) Integer.BYTES * from;
    long bytes = (long) Integer.BYTES * (to - from);
    read(Buffer.QUEUES, start, MemorySegment.ofArray(queues).asSlice(start, bytes));
  }

  @Override
  protected void fetchQueues() {
    fetchGroup(0, queues.length);
  }

  @Override
  protected void fetchSums() {
    read(Buffer.SUMS, 0, MemorySegment.ofArray(sums));
    read(Buffer.COUNTS, 0, MemorySegment.ofArray(counts));
  }

  /** Some drivers finish compiling only at a kernel's first launch. */
  @Override
  protected boolean execute() {
    clear(Buffer.SUMS, (long) Long.BYTES * parameters[Launch.CLEAR_SUMS]);
    clear(Buffer.COUNTS, (long) Integer.BYTES * parameters[Launch.CLEAR_COUNTS]);
    sentParameters.copyFrom(MemorySegment.ofArray(parameters));
    transfer("clEnqueueWriteBuffer", Buffer.LAUNCH, 0, 0, sentParameters);
    enqueue("clEnqueueNDRangeKernel", queue, kernel, 1, NULL, allThreads, groupThreads);
    read(Buffer.ANSWERS, 0, MemorySegment.ofArray(answers));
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
    guarded(() -> queue = context.newQueue());
    guarded(() -> kernel = context.newKernel(layout));
    allocate(Buffer.LAUNCH, sentParameters.byteSize());
    allocate(Buffer.QUEUES, (long) Integer.BYTES * queues.length);
    allocate(Buffer.SUMS, (long) Long.BYTES * sums.length);
    allocate(Buffer.COUNTS, (long) Integer.BYTES * counts.length);
    allocate(Buffer.ANSWERS, (long) Long.BYTES * answers.length);
    allocate(Buffer.WINDOWS, (long) Integer.BYTES * layout.windowInts() * layout.groups());
  }

  /** A new buffer may hold anything, even the answers of an earlier session, so it is cleared. */
  private void allocate(Buffer buffer, long bytes) {
    guarded(() -> bind(buffer, context.newBuffer(bytes)));
    clear(buffer, bytes);
  }

  @SuppressWarnings("EnumOrdinal") // It is the argument's position.
  private void bind(Buffer buffer, MemorySegment handle) {
    MemorySegment old = buffers.put(buffer, handle);
    if (old != null) {
      OpenCl.call("clReleaseMemObject", old);
    }
    MemorySegment argument = Arena.ofAuto().allocateFrom(ADDRESS, handle);
    OpenCl.call("clSetKernelArg", kernel, buffer.ordinal(), ADDRESS.byteSize(), argument);
  }

  private void clear(Buffer buffer, long bytes) {
    if (bytes > 0) {
      enqueue("clEnqueueFillBuffer", queue, handle(buffer), zero, zero.byteSize(), 0L, bytes);
    }
  }

  private void write(Buffer buffer, int[] source, int from, int to) {
    long end = (long) Integer.BYTES * to;
    for (long at = (long) Integer.BYTES * from; at < end; at += staging.byteSize()) {
      MemorySegment part = staging.asSlice(0, Math.min(staging.byteSize(), end - at));
      part.copyFrom(MemorySegment.ofArray(source).asSlice(at, part.byteSize()));
      transfer("clEnqueueWriteBuffer", buffer, BLOCKING, at, part);
    }
  }

  private void read(Buffer buffer, long start, MemorySegment target) {
    for (long at = 0; at < target.byteSize(); at += staging.byteSize()) {
      MemorySegment part = staging.asSlice(0, Math.min(staging.byteSize(), target.byteSize() - at));
      transfer("clEnqueueReadBuffer", buffer, BLOCKING, start + at, part);
      target.asSlice(at).copyFrom(part);
    }
  }

  private void transfer(String function, Buffer buffer, int blocking, long at, MemorySegment host) {
    enqueue(function, queue, handle(buffer), blocking, at, host.byteSize(), host);
  }

  /** Adds the last three arguments, which say that no events are used. */
  private void enqueue(String function, Object... arguments) {
    guarded(() -> OpenCl.call(function, OpenCl.with(arguments, 0, NULL, NULL)));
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
