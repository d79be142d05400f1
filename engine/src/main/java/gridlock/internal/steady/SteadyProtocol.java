package gridlock.internal.steady;

import gridlock.experiment.SweepPoint;
import gridlock.internal.Require;
import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Compiler;
import gridlock.internal.work.Plan;
import gridlock.internal.work.Protocol;
import gridlock.internal.work.ResultDetails;
import gridlock.internal.work.Results;
import gridlock.internal.work.SavedReplica;
import gridlock.internal.work.StepErrorWarnings;
import gridlock.internal.work.Worker;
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
  private final Compiled first;
  private final Schedule schedule;
  private final List<Chain> chains = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();
  private final Results<SweepPoint> results;
  private final DoubleAdder steps = new DoubleAdder();

  /** The chains before this one are finished. */
  private volatile int firstOpen;

  SteadyProtocol(
      Plan plan,
      Compiler compiler,
      Compiled first,
      Schedule schedule,
      List<List<Point>> points,
      Consumer<SweepPoint> listener) {
    this.plan = plan;
    this.compiler = compiler;
    this.first = first;
    this.schedule = schedule;
    for (List<Point> links : points) {
      Chain chain = new Chain(plan, schedule, links, places.size());
      chains.add(chain);
      IntStream.range(0, links.size()).forEach(position -> places.add(new Place(chain, position)));
    }
    results = new Results<>(places.size(), index -> result(places.get(index)), listener);
  }

  @Override
  public boolean work(Worker worker) {
    int width = worker.width(first, plan.replicasPerGraph());
    for (Chain chain : chains.subList(firstOpen, chains.size())) {
      Chain.Slice slice = chain.take(width);
      if (slice != null) {
        carry(worker, width, chain, slice);
        return true;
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

  @Override
  public void report() {
    results.report(index -> places.get(index).chain().isFinished(places.get(index).position()));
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
    List<SavedReplica> savedReplicas = slice.savedReplicas();
    int[] replicas = savedReplicas.stream().mapToInt(SavedReplica::replica).toArray();
    int graph = plan.graphOf(replicas[0]);
    Batch batch = null;
    for (int position = slice.position(); position < chain.points.size(); position++) {
      Compiled compiled =
          compiler.compile(plan.source(), graph, chain.points.get(position).model(), schedule.dt);
      RandomKey key = new RandomKey(plan.seed(), chain.firstSubstream + position);
      if (batch == null) {
        batch = worker.batch(compiled, key, width);
        batch.start(replicas, position * schedule.end + savedReplicas.getFirst().step());
      } else {
        batch.use(compiled.program(), key);
      }
      Tally tally =
          chain.tally(
              position,
              graph,
              () ->
                  Tally.of(
                      compiled.network(),
                      graph == 0 && schedule.moments.length > 0,
                      plan.groupSize()));
      Measurement measurement = new Measurement(worker, compiled, batch, schedule, tally, replicas);
      if (position == slice.position() && savedReplicas.getFirst().state().length > 0) {
        measurement.restore(savedReplicas);
      } else {
        Placement.adjust(compiled.network(), key, batch, replicas);
        measurement.begin();
      }
      if (!measurement.run(taken -> steps.add((double) taken))) {
        chain.park(new Chain.Slice(position, measurement.park()));
        return;
      }
      chain.finish(position, replicas.length);
    }
  }

  private SweepPoint result(Place place) {
    Point point = place.chain().points.get(place.position());
    Ensemble ensemble = place.chain().ensemble(place.position());
    if (ensemble.tallies().isEmpty()) {
      return new SweepPoint(
          point.model(),
          point.down(),
          Summary.empty(schedule, ResultDetails.of(plan, schedule.dt, Double.NaN)));
    }
    List<String> warnings = new ArrayList<>();
    StepErrorWarnings.ofState(plan.scheme(), point.model().on(first.graph()), schedule.dt)
        .ifPresent(warnings::add);
    if (plan.precision().isPresent()
        && Precision.error(ensemble) > plan.precision().getAsDouble()) {
      warnings.add(
          "the relative error is "
              + Require.show(Precision.error(ensemble), 2)
              + ", above --precision; raise --replicas or --time");
    }
    return new SweepPoint(
        point.model(),
        point.down(),
        Summary.of(
            ensemble,
            warnings,
            ResultDetails.of(plan, schedule.dt, Precision.varianceRatio(ensemble))));
  }
}
