package gridlock.internal.job;

/**
 * The least that a worker can take and put back: a group of replicas, a repeat or a search. It
 * covers the numbers from {@code first} up to {@code end} in its source.
 */
public interface Task {
  int first();

  int end();
}
