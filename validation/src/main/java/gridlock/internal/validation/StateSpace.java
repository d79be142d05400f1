package gridlock.internal.validation;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** All states of a tiny graph whose queues are at most {@code longest}, numbered. */
record StateSpace(int nodes, int longest) {
  int size() {
    return place(nodes);
  }

  /** What one more particle at that node adds to a state's number. */
  int place(int node) {
    return Math.powExact(longest + 1, node);
  }

  int[] queues(int state) {
    return IntStream.range(0, nodes).map(node -> state / place(node) % (longest + 1)).toArray();
  }

  /** Longer queues count as the longest. */
  int number(int[] queues) {
    int state = 0;
    for (int node = nodes - 1; node >= 0; node--) {
      state = state * (longest + 1) + Math.min(queues[node], longest);
    }
    return state;
  }

  double[] weights(ToDoubleFunction<int[]> weight) {
    double[] weights = new double[size()];
    Arrays.setAll(weights, state -> weight.applyAsDouble(queues(state)));
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(one -> one / total).toArray();
  }
}
