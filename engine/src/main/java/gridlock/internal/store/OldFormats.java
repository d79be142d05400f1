package gridlock.internal.store;

import gridlock.experiment.Monitor;
import gridlock.experiment.Scheme;
import gridlock.internal.kernels.QueueBins;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Gatherers;

/**
 * All that is known of earlier checkpoints. A method that returns a decoder reads one part of the
 * state, and gives it in today's format.
 *
 * <p>Release 0.1.0 wrote format 1 and estimators 1, whose sums cannot tell which nodes congest.
 * Such a run or sweep ends as it began, whichever format it has been saved in since. Release 0.2.0
 * wrote format 2.
 */
public final class OldFormats {
  private static final int ESTIMATORS = 2;

  /** The hops and particles that a replica remembered from the marks that it had passed. */
  private static final int MARKS = 6;

  private static final int CLOCK_LANES = 32;

  private OldFormats() {}

  /** Whether a run or sweep has the sums by node and by replica that estimators 1 lack. */
  public static boolean hasDetailedSums(Settings stored) {
    return stored.equals(Settings.NONE) || stored.get(Settings.ESTIMATORS).isPresent();
  }

  /** Names the estimators among a run's or sweep's settings, unless the stored job did not. */
  public static void putEstimators(Settings settings, Settings stored) {
    if (hasDetailedSums(stored)) {
      settings.put(Settings.ESTIMATORS, ESTIMATORS);
    }
  }

  /** Whether a loop carries whole queues from point to point, whatever it is asked to do now. */
  public static boolean keepsBacklog(Settings stored) {
    return !hasDetailedSums(stored);
  }

  public static Optional<String> warning(Settings stored, boolean loop) {
    return hasDetailedSums(stored)
        ? Optional.empty()
        : Optional.of(
            "begun by Gridlock 0.1.0, so congested and jammed may count fluctuations"
                + (loop ? ", and the loop keeps its backlog" : ""));
  }

  /** The settings of a merge: the oldest estimators among the shards serve them all. */
  static Settings oldest(List<Settings> shards) {
    return shards.stream()
        .filter(shard -> !hasDetailedSums(shard))
        .findFirst()
        .orElse(shards.getFirst());
  }

  /** Later sums hold all that earlier estimators need. */
  static void requireToMerge(Settings stored, Settings wanted, String refusal) {
    stored.require(wanted, refusal, Settings.ESTIMATORS);
  }

  /** Before format 3 only the simulation was stored. Format 1 has neither progress nor builds. */
  static Decoder restOfHeader(Decoder in, boolean finished, Monitor.Timing timing) {
    int format = in.format();
    return format > 2
        ? in
        : decoded(
            out -> {
              out.putText(Monitor.Phase.SIMULATE.name());
              out.putDoubles(
                  format > 1 ? in.getDouble() : finished ? 1 : Double.NaN, timing.seconds());
              out.put(0);
              out.putAll(format > 1 ? in.getAll(in::getText) : List.of("0.1.0"), out::putText);
            });
  }

  /** A splitting repeat's doublings, time from empty queues and survivors, which format 1 lacks. */
  public static Decoder settling(Decoder in) {
    return in.format() > 1
        ? in
        : decoded(
            out -> {
              out.put(0);
              out.putDoubles(Double.NaN, Double.NaN);
            });
  }

  /** A stage of splitting stored its trials and the nodes, which the settings tell. */
  public static void skipStageSizes(Decoder in) {
    for (int left = in.format() > 2 ? 0 : 2; left > 0; left--) {
      in.get();
    }
  }

  /** How early a stage's trials ended, which only a shared clock stored. */
  public static Decoder earlyParts(Decoder in) {
    return in.format() > 2 || sharesClocks(in) ? in : decoded(out -> out.put(0));
  }

  /** An escape's group in progress. An independent replica was stored without one. */
  public static Decoder escapeGroup(Decoder in) {
    return in.format() > 2 || sharesClocks(in)
        ? in
        : decoded(
            out -> {
              int replica = in.getInt();
              out.putEach(replica, replica + 1, 0, replica + 1, 1, 0, replica, in.get());
              out.putBytes(in.getBytes());
            });
  }

  /**
   * A chain's groups in progress. They were stored in slices of a batch, replica by replica.
   *
   * @param nodes of the graph that a replica runs on
   * @param warmup in steps
   */
  public static Decoder measuredGroups(Decoder in, IntUnaryOperator nodes, long warmup) {
    if (in.format() > 2) {
      return in;
    }
    List<Consumer<Encoder>> groups = new ArrayList<>();
    for (int slices = in.getInt(); slices > 0; slices--) {
      int position = in.getInt();
      List<Replica> slice =
          in.getAll(() -> new Replica(in.getInt(), in.get(), new Decoder(in.getBytes())));
      int lanes = sharesClocks(in) ? CLOCK_LANES : 1;
      for (List<Replica> group : slice.stream().gather(Gatherers.windowFixed(lanes)).toList()) {
        int first = group.getFirst().number();
        long step = group.getFirst().step();
        groups.add(
            out -> {
              out.putEach(first, first + group.size(), position, step);
              transpose(
                  group, nodes.applyAsInt(first), step >= warmup, lanes > 1 && first == 0, out);
            });
      }
    }
    return decoded(out -> out.putAll(groups, group -> group.accept(out)));
  }

  private record Replica(int number, long step, Decoder state) {}

  /** Takes the replicas' rows apart into those of the batch, and those of the marks. */
  private static void transpose(
      List<Replica> group, int nodes, boolean sampled, boolean blocks, Encoder out) {
    Encoder batch = new Encoder();
    Encoder marks = new Encoder();
    copy(group, nodes, sampled ? 3 : 1, batch);
    copy(group, MARKS, 1, marks);
    copy(group, 1 + QueueBins.COUNT + (blocks ? nodes : 0), 1, batch);
    if (blocks) {
      copy(group, 1, 1, marks);
    } else {
      group.forEach(_ -> marks.put(0));
    }
    out.putBytes(batch.toBytes());
    out.putBytes(marks.toBytes());
  }

  private static void copy(List<Replica> group, int rows, int values, Encoder out) {
    for (int row = 0; row < rows; row++) {
      for (Replica replica : group) {
        for (int value = 0; value < values; value++) {
          out.put(replica.state().get());
        }
      }
    }
  }

  private static boolean sharesClocks(Decoder in) {
    return in.header().settings().get(Settings.SCHEME).orElseThrow() == Scheme.SHARED_CLOCK;
  }

  private static Decoder decoded(Consumer<Encoder> part) {
    return new Decoder(Encoder.bytes(part));
  }
}
