package gridlock.internal.kernels.opencl;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import gridlock.internal.kernels.device.DeviceException;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Calls C functions by name. An argument's Java type gives its C type: an Integer has 32 bits, a
 * Long has 64, as a size_t does, and a MemorySegment is a pointer.
 */
final class NativeLibrary {
  private final SymbolLookup symbols;
  private final Map<String, MethodHandle> functions = new ConcurrentHashMap<>();

  NativeLibrary(SymbolLookup symbols) {
    this.symbols = symbols;
  }

  Object invoke(String function, MemoryLayout result, Object... arguments) {
    MethodHandle handle =
        functions.computeIfAbsent(function, _ -> link(function, result, arguments));
    try {
      return (Object) handle.invokeExact(arguments);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new LinkageError(function + " threw", e);
    }
  }

  @SuppressWarnings("restricted")
  private MethodHandle link(String function, MemoryLayout result, Object[] arguments) {
    MemorySegment address =
        symbols
            .find(function)
            .orElseThrow(() -> new DeviceException("the driver lacks " + function));
    MemoryLayout[] layouts = new MemoryLayout[arguments.length];
    for (int k = 0; k < layouts.length; k++) {
      Object one = arguments[k];
      layouts[k] = one instanceof Integer ? JAVA_INT : one instanceof Long ? JAVA_LONG : ADDRESS;
    }
    MethodHandle handle =
        Linker.nativeLinker().downcallHandle(address, FunctionDescriptor.of(result, layouts));
    return handle.asType(handle.type().generic()).asSpreader(Object[].class, arguments.length);
  }
}
