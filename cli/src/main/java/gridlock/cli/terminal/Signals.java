package gridlock.cli.terminal;

import java.lang.reflect.Proxy;
import java.util.function.IntConsumer;

/**
 * Handles the signals that the JVM leaves alone. The JDK's only way is {@code sun.misc.Signal},
 * whose direct use draws a compiler warning that cannot be suppressed.
 */
final class Signals {
  private Signals() {}

  /** The handler gets the signal's number, on a thread of its own. */
  static void handle(String name, IntConsumer handler) {
    try {
      Class<?> signalType = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      Object signal = signalType.getConstructor(String.class).newInstance(name);
      int number = (Integer) signalType.getMethod("getNumber").invoke(signal);
      Object proxy =
          Proxy.newProxyInstance(
              Signals.class.getClassLoader(),
              new Class<?>[] {handlerType},
              (_, method, arguments) -> {
                if (method.getDeclaringClass() == Object.class) {
                  return method.invoke(handler, arguments);
                }
                handler.accept(number);
                return null;
              });
      signalType.getMethod("handle", signalType, handlerType).invoke(null, signal, proxy);
    } catch (ReflectiveOperationException _) {
      // This system lacks the signal, or the JVM was told to keep off it.
    }
  }
}
