package gridlock.internal.kernels;

/** Something that runs batches. Every back end gives the same history for the same replica. */
public interface Backend {
  /** The name that {@code --backend} takes. */
  String name();

  /** The hardware, in a few words. */
  String description();

  /** How many lanes a batch of this program has when {@code replicas} are waiting. */
  int width(Program program, int replicas);

  /** The memory that a batch of that width takes in this process. */
  long bytes(Program program, int width);

  /** A batch whose lanes are all idle. */
  Batch open(Program program, int width);
}
