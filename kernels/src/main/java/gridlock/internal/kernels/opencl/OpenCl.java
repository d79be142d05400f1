package gridlock.internal.kernels.opencl;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import gridlock.internal.kernels.device.DeviceException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Calls the system's OpenCL library. See {@link NativeLibrary} for the types of arguments. */
final class OpenCl {
  private static final List<String> LIBRARIES =
      List.of("libOpenCL.so.1", "/System/Library/Frameworks/OpenCL.framework/OpenCL", "OpenCL.dll");

  /** The errors that a sound program can meet, as in CL/cl.h. */
  private static final Map<Integer, String> ERRORS =
      Map.of(
          -2, "the device is not available",
          -3, "the driver has no compiler",
          -4, "the device is out of memory",
          -5, "the device is out of resources",
          -6, "the host is out of memory",
          -11, "the kernel does not compile",
          -54, "the work-group is too large",
          -55, "the work-group is too large",
          -61, "a buffer is too large");

  /** Saved before any driver loads. */
  static final SignalHandlers HANDLERS = new SignalHandlers();

  private static final Optional<NativeLibrary> LIBRARY =
      LIBRARIES.stream().flatMap(OpenCl::load).findFirst().map(NativeLibrary::new);

  private OpenCl() {}

  /** Calls a function that returns a status, and returns that. */
  static int status(String function, Object... arguments) {
    return (int) invoke(function, JAVA_INT, arguments);
  }

  /** Calls a function that returns a status, which must be success. */
  static void call(String function, Object... arguments) {
    require(function, status(function, arguments));
  }

  /** Calls a function that returns a handle. Its last argument, for the status, is left out. */
  static MemorySegment create(String function, Object... arguments) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment status = arena.allocate(JAVA_INT);
      MemorySegment handle = (MemorySegment) invoke(function, ADDRESS, with(arguments, status));
      require(function, status.get(JAVA_INT, 0));
      return handle;
    }
  }

  /** The answer of one of the clGet…Info functions, given its arguments up to the property. */
  static MemorySegment info(String function, Object... subject) {
    Arena arena = Arena.ofAuto();
    MemorySegment size = arena.allocate(JAVA_LONG);
    call(function, with(subject, 0L, MemorySegment.NULL, size));
    // The zeros beyond it end a string, even an empty one.
    MemorySegment value = arena.allocate(size.get(JAVA_LONG, 0) + Long.BYTES, Long.BYTES);
    call(function, with(subject, size.get(JAVA_LONG, 0), value, MemorySegment.NULL));
    return value;
  }

  /** The handles that clGetPlatformIDs or clGetDeviceIDs lists; none if it fails. */
  static List<MemorySegment> list(String function, Object... subject) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment count = arena.allocate(JAVA_INT);
      if (status(function, with(subject, 0, MemorySegment.NULL, count)) != 0
          || count.get(JAVA_INT, 0) == 0) {
        return List.of();
      }
      MemorySegment handles = arena.allocate(ADDRESS, count.get(JAVA_INT, 0));
      call(function, with(subject, count.get(JAVA_INT, 0), handles, MemorySegment.NULL));
      return handles.elements(ADDRESS).map(handle -> handle.get(ADDRESS, 0)).toList();
    }
  }

  static Object[] with(Object[] first, Object... more) {
    Object[] all = Arrays.copyOf(first, first.length + more.length);
    System.arraycopy(more, 0, all, first.length, more.length);
    return all;
  }

  private static void require(String function, int status) {
    if (status != 0) {
      String reason = ERRORS.getOrDefault(status, "the driver reports an error");
      throw new DeviceException(reason + " (" + function + " gave " + status + ")");
    }
  }

  private static Object invoke(String function, MemoryLayout result, Object[] arguments) {
    if (LIBRARY.isEmpty()) {
      throw new DeviceException(
          "no OpenCL library is installed; install your GPU's OpenCL driver (see docs/gpu.md)");
    }
    return LIBRARY.get().invoke(function, result, arguments);
  }

  @SuppressWarnings("restricted")
  private static Stream<SymbolLookup> load(String library) {
    try {
      return Stream.of(SymbolLookup.libraryLookup(library, Arena.global()));
    } catch (IllegalArgumentException _) {
      return Stream.empty();
    }
  }
}
