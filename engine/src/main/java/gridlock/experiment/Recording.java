package gridlock.experiment;

/** The queues of the first replicas at a series of times. All have the same number of frames. */
public interface Recording {
  int replicas();

  int frames();

  int nodes();

  /** In an escape, each replica has times of its own, which lead up to its end. */
  double time(int replica, int frame);

  /** A copy of the queues, by node. */
  int[] queues(int replica, int frame);
}
