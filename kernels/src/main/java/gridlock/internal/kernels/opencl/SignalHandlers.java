package gridlock.internal.kernels.opencl;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The JVM's handlers for the faults that it causes on purpose. A driver's LLVM replaces them, which
 * later kills the JVM. Putting them back leaves only a moment of danger; the launcher removes that
 * too, by preloading libjsig.
 */
final class SignalHandlers {
  /** Linux's SIGILL, SIGBUS, SIGFPE and SIGSEGV. */
  private static final List<Integer> FAULTS =
      System.getProperty("os.name").equals("Linux") ? List.of(4, 7, 8, 11) : List.of();

  /** More than any C library's struct sigaction, which is only copied here. */
  private static final int ACTION_BYTES = 512;

  private final NativeLibrary libc = new NativeLibrary(Linker.nativeLinker().defaultLookup());
  private final Map<Integer, MemorySegment> saved = new HashMap<>();

  SignalHandlers() {
    for (int signal : FAULTS) {
      MemorySegment action = Arena.ofAuto().allocate(ACTION_BYTES, Long.BYTES);
      sigaction(signal, MemorySegment.NULL, action);
      saved.put(signal, action);
    }
  }

  void restore() {
    saved.forEach((signal, action) -> sigaction(signal, action, MemorySegment.NULL));
  }

  private void sigaction(int signal, MemorySegment action, MemorySegment old) {
    if ((int) libc.invoke("sigaction", JAVA_INT, signal, action, old) != 0) {
      throw new IllegalStateException("sigaction refuses signal " + signal);
    }
  }
}
