package gridlock.theory;

import java.util.List;

/**
 * A product measure conditioned on its total. Buzen's convolution is arranged as a tree over the
 * kinds of node, so that one pass up and one down give every kind's marginal.
 */
final class Convolution {
  /** The kinds {@code from} up to {@code to}, and the weights of their total. */
  private record Branch(Weights total, int from, List<Branch> halves) {}

  private final List<Weights> kinds;
  private final int[] counts;
  private final int particles;
  private final Weights[] siblings;
  private final Weights[] marginals;
  private double cells;

  /** There are {@code counts[k]} nodes, at least one, whose own weights are {@code kinds[k]}. */
  Convolution(List<Weights> kinds, int[] counts, int particles) {
    this.kinds = kinds;
    this.counts = counts;
    this.particles = particles;
    siblings = new Weights[counts.length];
    marginals = new Weights[counts.length];
    descend(ascend(0, counts.length), new Weights(particles, new double[] {1}));
  }

  Weights marginal(int kind) {
    return marginals[kind];
  }

  /** A measure of the work that it took. */
  double cells() {
    return cells;
  }

  private Branch ascend(int from, int to) {
    if (to - from == 1) {
      siblings[from] = kinds.get(from).repeated(counts[from] - 1, particles);
      cells += 3.0 * siblings[from].size() + kinds.get(from).size();
      return new Branch(siblings[from].plus(kinds.get(from), particles), from, List.of());
    }
    Branch left = ascend(from, (from + to) / 2);
    Branch right = ascend((from + to) / 2, to);
    cells += left.total().size() + right.total().size();
    return new Branch(left.total().plus(right.total(), particles), from, List.of(left, right));
  }

  /**
   * {@code room} weighs each total of the branch by the ways in which the rest hold what is left.
   */
  private void descend(Branch branch, Weights room) {
    if (branch.halves().isEmpty()) {
      Weights own = kinds.get(branch.from());
      marginals[branch.from()] = own.times(room.minus(siblings[branch.from()], own)::at);
      return;
    }
    for (int half = 0; half < 2; half++) {
      Branch one = branch.halves().get(half);
      descend(one, room.minus(branch.halves().get(1 - half).total(), one.total()));
    }
  }
}
