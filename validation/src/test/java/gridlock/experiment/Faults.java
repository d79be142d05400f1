package gridlock.experiment;

import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.vector.VectorBackend;
import java.util.Arrays;
import java.util.Collections;

/**
 * Back ends with a planted error. It stands in this package to reach {@link Hardware}'s
 * constructor.
 */
public final class Faults {
  private Faults() {}

  /** Replicas 2k and 2k + 1 get the same random numbers, and so do groups 2k and 2k + 1. */
  public static Hardware sharedRandomNumbers() {
    Backend sound = new VectorBackend();
    Backend faulty =
        proxy(
            Backend.class,
            (_, method, args) -> {
              Object result = method.invoke(sound, args);
              return result instanceof Batch batch
                  ? proxy(
                      Batch.class,
                      (_, call, values) ->
                          call.invoke(
                              batch,
                              call.getName().equals("start")
                                  ? new Object[] {halved((int[]) values[0]), values[1]}
                                  : values))
                  : result;
            });
    return new Hardware(demand -> Collections.nCopies(demand.threads(), faulty));
  }

  private static int[] halved(int[] replicas) {
    return Arrays.stream(replicas).map(replica -> replica / 64 * 64 + replica % 32 / 2).toArray();
  }

  private static <T> T proxy(Class<T> type, java.lang.reflect.InvocationHandler handler) {
    return type.cast(
        java.lang.reflect.Proxy.newProxyInstance(
            type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
