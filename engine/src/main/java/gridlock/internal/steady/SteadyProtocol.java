package gridlock.internal.steady;

import gridlock.experiment.SweepPoint;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.start.StartingQueues;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Compiler;
import gridlock.internal.work.Plan;
import gridlock.internal.work.Protocol;
import gridlock.internal.work.Results;
import gridlock.internal.work.SavedReplica;
import gridlock.internal.work.Worker;
import gridlock.model.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Works through the chains of a run or sweep, batch after batch. */
final class SteadyProtocol implements Protocol {
  private record Place(Chain chain, int position) {}

  private final Plan plan;
  private final Compiler compiler;
  private final StartingQueues.Rule start;
  private final boolean cutsBacklog;

  /** Whether chains differ in what a batch is built for: the thresholds or the servers. */
  private final boolean unlikeBatches;

  private final List<Chain> chains;
  private final List<Place> places = new ArrayList<>();
  private final Results<SweepPoint> results;
  private final boolean reportsOnTheWay;
  private final DoubleAdder steps = new DoubleAdder();

  /** The chains before this one are finished. */
  private volatile int firstOpen;

  SteadyProtocol(
      Plan plan,
      Compiler compiler,
      SteadySettings steady,
      SweepSettings sweep,
      List<Chain> chains,
      PointResults maker,
      Consumer<SweepPoint> listener) {
    this.plan = plan;
    this.compiler = compiler;
    this.chains = chains;
    start = steady.start();
    cutsBacklog = !sweep.backlog() && !plan.isLegacy() && !plan.model().isConserved();
    unlikeBatches =
        chains.stream()
                .map(chain -> chain.points.getFirst().model())
                .map(model -> List.of(model.threshold(), model.servers()))
                .distinct()
                .count()
            > 1;
    for (Chain chain : chains) {
      IntStream.range(0, chain.points.size())
          .forEach(position -> places.add(new Place(chain, position)));
    }
    reportsOnTheWay = places.size() > 1;
    results =
        new Results<>(
            places.size(),
            index -> maker.of(places.get(index).chain(), places.get(index).position()),
            listener);
  }

  @Override
  public boolean work(Worker worker) {
    for (Chain chain : chains.subList(firstOpen, chains.size())) {
      int graph = chain.waitingGraph();
      if (graph >= 0) {
        int width = worker.width(compile(chain, 0, graph), plan.replicasPerGraph());
        Chain.Slice slice = chain.take(width);
        if (slice != null) {
          carry(worker, width, chain, slice);
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public boolean isFinished() {
    int open = firstOpen;
    while (open < chains.size() && chains.get(open).isFinished()) {
      open++;
    }
    firstOpen = open;
    return open == chains.size();
  }

  @Override
  public double progress() {
    return steps.sum() / chains.stream().mapToDouble(Chain::plannedSteps).sum();
  }

  /** A single result waits for the last checkpoint, since it may take a recording. */
  @Override
  public void report() {
    results.report(
        index ->
            reportsOnTheWay && places.get(index).chain().isFinished(places.get(index).position()));
  }

  @Override
  public void write(Encoder out) {
    chains.forEach(chain -> chain.write(out));
  }

  @Override
  public void merge(Decoder in) {
    chains.forEach(chain -> chain.merge(in));
    steps.reset();
    steps.add(chains.stream().mapToDouble(Chain::takenSteps).sum());
  }

  List<SweepPoint> results() {
    return results.all();
  }

  /** Takes the slice to the end of its chain, or parks it on the way. */
  private void carry(Worker worker, int width, Chain chain, Chain.Slice slice) {
    List<SavedReplica> saved = slice.savedReplicas();
    int[] replicas = saved.stream().mapToInt(SavedReplica::replica).toArray();
    if (unlikeBatches) {
      worker.close();
    }
    Batch batch = null;
    for (int position = slice.position(); position < chain.points.size(); position++) {
      Compiled compiled = compile(chain, position, plan.graphOf(replicas[0]));
      Network network = compiled.network();
      RandomKey key = new RandomKey(plan.seed(), chain.firstSubstream + position);
      if (batch == null) {
        batch = worker.batch(compiled, key, width);
        batch.start(replicas, position * chain.schedule.end + saved.getFirst().step());
      } else {
        batch.use(compiled.program(), key);
      }
      Measurement measurement =
          new Measurement(
              worker,
              compiled,
              batch,
              chain.schedule,
              chain.tally(position, replicas[0], network),
              replicas);
      if (position == slice.position() && saved.getFirst().state().length > 0) {
        measurement.restore(saved);
      } else {
        if (position > 0 && cutsBacklog) {
          StartingQueues.cutBacklog(network, batch, replicas.length);
        }
        StartingQueues.put(position == 0 ? start.on(network) : null, network, key, batch, replicas);
        measurement.begin();
      }
      if (!measurement.run(taken -> steps.add((double) taken))) {
        chain.park(new Chain.Slice(position, measurement.park()));
        return;
      }
      chain.finish(position, replicas[0], replicas.length);
    }
  }

  private Compiled compile(Chain chain, int position, int graph) {
    return compiler.compile(
        chain.source, graph, chain.points.get(position).model(), chain.schedule.dt);
  }
}
