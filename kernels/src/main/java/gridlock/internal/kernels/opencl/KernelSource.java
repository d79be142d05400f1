package gridlock.internal.kernels.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import gridlock.internal.kernels.Samples;
import gridlock.internal.kernels.device.DeviceLayout;
import gridlock.internal.kernels.device.DeviceSums;
import gridlock.internal.kernels.device.Launch;
import gridlock.internal.kernels.device.TickWindow;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.random.Threefry;
import gridlock.internal.kernels.sharedclock.SharedClockRule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The kernel's text for a layout. Its constants come from the Java classes, so they stand once. */
final class KernelSource {
  static final String KERNEL = "shared_clock";

  private static final List<Class<?>> CONSTANTS =
      List.of(
          Launch.class,
          TickWindow.class,
          DeviceSums.class,
          Samples.class,
          SharedClockRule.class,
          Threefry.class);

  private KernelSource() {}

  static String of(DeviceLayout layout) {
    SortedMap<String, Integer> values =
        new TreeMap<>(
            Map.of(
                "ROWS", layout.rows(),
                "CELLS", layout.cells(),
                "SERVERS", layout.servers(),
                "SPAN", TickWindow.ticks(layout.rows()),
                "WINDOW_INTS", layout.windowInts(),
                "CLOCK_PURPOSE", RandomKey.CLOCK,
                "PICKS_PURPOSE", RandomKey.PICKS,
                "TRIALS_PURPOSE", RandomKey.TRIALS));
    CONSTANTS.forEach(type -> addConstants(type, values));
    StringBuilder text = new StringBuilder();
    values.forEach((name, value) -> text.append("#define " + name + " " + value + "\n"));
    return text + resource("rule.cl") + resource("shared-clock.cl");
  }

  private static void addConstants(Class<?> type, Map<String, Integer> values) {
    for (Field field : type.getFields()) {
      try {
        if (Modifier.isStatic(field.getModifiers())
            && values.put(field.getName(), field.getInt(null)) != null) {
          throw new IllegalStateException("two constants are named " + field.getName());
        }
      } catch (IllegalAccessException e) {
        throw new LinkageError("cannot read " + field, e);
      }
    }
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(KernelSource.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + name, e);
    }
  }
}
