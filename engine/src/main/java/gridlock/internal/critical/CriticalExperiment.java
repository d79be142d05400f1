package gridlock.internal.critical;

import gridlock.BadInputException;
import gridlock.experiment.CriticalResult;
import gridlock.experiment.Estimate;
import gridlock.experiment.Monitor;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.internal.job.Job;
import gridlock.internal.store.Settings;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Compiler;
import gridlock.internal.work.Plan;
import gridlock.internal.work.ResultDetails;
import gridlock.internal.work.Schemes;
import gridlock.internal.work.TimeScales;
import gridlock.model.Model;
import gridlock.model.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Checks and starts the searches for critical points, and turns them into results. */
public final class CriticalExperiment {
  /** Changes whenever a search would take another course, or store other fields. */
  private static final int SEARCH_VERSION = 1;

  /** The blocks of the shortest window, a sixteenth of the waiting time, are whole steps. */
  private static final int PARTS = 16 * Drifts.BLOCKS;

  /** A search's two sets of queues, and room for their copies. */
  private static final double BYTES_PER_NODE_AND_LANE = 16;

  /** A shift with the waiting time above this share of the value draws a warning. */
  private static final double NOTABLE_SHIFT = 0.02;

  /** So does an error above this share. */
  private static final double ROUGH = 0.1;

  private static final int MAX_SEARCHES = 1_000_000;

  /**
   * The numbers of one model's questions, each followed by its twin at a quarter of the time. The
   * recovery has none where it is known to be 0.
   */
  private record Case(Model model, int onset, OptionalInt recovery) {}

  private final Job job;
  private final List<Model> models;
  private final Plan plan;
  private final Compiler compiler;
  private final Graph graph;
  private final double highest;
  private final Network busiest;
  private final double dt;
  private final long steps;
  private final List<Searches.Question> questions = new ArrayList<>();

  public CriticalExperiment(Job job, List<Double> etas, double time) {
    if (etas.isEmpty() || (long) etas.size() * job.plan().replicas() > 8L * MAX_SEARCHES) {
      throw new BadInputException(
          "--eta needs at least one value, and with --replicas may ask for at most %s searches"
              .formatted(MAX_SEARCHES));
    }
    this.job = job;
    models = etas.stream().map(job.plan().model()::withEta).toList();
    Require.positive("--time", time);
    plan = job.plan().withGroupSizes(Plan.groupsOf(Queues.REPLICAS));
    check(plan);
    compiler = new Compiler(plan, List.of(plan.source()));
    graph = compiler.first(plan.source());
    Network network = plan.model().on(graph);
    requireAbsorption(network.atMeanP(1));
    highest = highest(network.atMeanP(1));
    busiest = network.atMeanP(highest);
    TimeScales scales = TimeScales.of(busiest, plan.scheme());
    dt = plan.dt(scales, plan.stepping().dtToReach(time / PARTS, scales));
    if (4 * time / scales.unit() > Queues.LONGEST || time / dt > Queues.LONGEST) {
      throw new BadInputException(
          "--time %s is too long for these rates and this --dt".formatted(Require.show(time)));
    }
    steps = PARTS * Math.max(1, Plan.steps("--time", time / PARTS, dt));
  }

  /** A result for each eta, in order. */
  public List<CriticalResult> run() {
    List<Case> cases = models.stream().map(this::ask).toList();
    Searches searches = new Searches(plan, graph, dt, questions);
    Settings settings = plan.settings("critical", dt);
    settings.putCases(List.of(graph), models);
    settings.put("--time in steps", steps);
    settings.put("version of the search", SEARCH_VERSION);
    Compiled sample = Compiled.of(busiest, plan.scheme(), dt);
    job.add(Monitor.Phase.SIMULATE, () -> searches);
    Job.Needs needs =
        new Job.Needs(sample, compiler.bytes(), BYTES_PER_NODE_AND_LANE, questions.size());
    job.execute(() -> settings, graph, needs);
    return cases.stream().map(one -> result(one, searches)).toList();
  }

  private Case ask(Model model) {
    Network network = model.on(graph);
    // With no rejection there is one stationary state, so the two points are the same.
    if (nodes().noneMatch(node -> Queues.rejects(network, node))) {
      int both = ask(model, false);
      return new Case(model, both, OptionalInt.of(both));
    }
    // Where every full node rejects for certain, nothing in a jam ever moves again.
    boolean deadlocks =
        nodes().allMatch(node -> Queues.rejects(network, node) && network.eta(node) == 1);
    return new Case(
        model,
        ask(model, true),
        deadlocks ? OptionalInt.empty() : OptionalInt.of(ask(model, false)));
  }

  private int ask(Model model, boolean fromEmpty) {
    for (long wait : new long[] {steps, steps / 4}) {
      Search.Target target = new Search.Target(fromEmpty, wait, steps / 16);
      questions.add(new Searches.Question(model, target, highest));
    }
    return questions.size() - 2;
  }

  private CriticalResult result(Case one, Searches searches) {
    Transition onset = transition(one.onset(), searches);
    boolean waits = questions.get(one.onset()).target().fromEmpty() && !onset.isContinuous();
    double time = (double) steps * dt;
    List<String> warnings = new ArrayList<>();
    if (onset.late().isEmpty()) {
      warnings.add(Plan.EMPTY_SHARD);
    } else if (Double.isNaN(onset.atTime().mean())) {
      warnings.add(
          "at eta %s some searches saw no congestion at any p; raise --time, so that queues can pass their thresholds"
              .formatted(Require.show(one.model().eta())));
    }
    Network network = one.model().on(graph);
    if (nodes().anyMatch(node -> network.eta(node) > 0)
        && nodes().noneMatch(node -> Queues.rejects(network, node))) {
      warnings.add(
          "no queue can reach this --threshold, so nothing is rejected; theory instead takes the limit of a large threshold that is reached");
    }
    if (Schemes.of(plan.scheme()).hasStepError()) {
      warnings.add(
          "the errors leave out that of the %s scheme's step; the default scheme has none"
              .formatted(plan.scheme()));
    }
    if (!waits) {
      warnOfTime("onset", one.model(), onset, warnings);
    }
    Transition recovery = transition(one.recovery().orElse(one.onset()), searches);
    boolean clears = one.recovery().isPresent();
    if (one.recovery().orElse(one.onset()) != one.onset()) {
      warnOfTime("recovery", one.model(), recovery, warnings);
    }
    double floor = 4 * Search.RANGE * highest;
    if (clears && recovery.atTime().mean() < floor) {
      warnings.add(
          "at eta %s the recovery is too small to measure, and may be anything below %s"
              .formatted(Require.show(one.model().eta()), Require.show(floor, 2)));
    }
    List<CriticalResult.Search> each = new ArrayList<>();
    for (int replica : onset.late().keySet()) {
      double clearing = clears ? recovery.p(replica) : 0;
      each.add(
          new CriticalResult.Search(replica, plan.graphOf(replica), onset.p(replica), clearing));
    }
    return new CriticalResult(
        one.model(),
        waits ? onset.atTime() : onset.limit(),
        clears ? recovery.limit() : new Estimate(0, 0),
        waits ? OptionalDouble.of(time) : OptionalDouble.empty(),
        onset.atQuarterTime(),
        List.copyOf(each),
        List.copyOf(warnings),
        ResultDetails.of(plan, dt, graph));
  }

  private Transition transition(int question, Searches searches) {
    return new Transition(plan, searches.findings(question), searches.findings(question + 1));
  }

  private static void warnOfTime(
      String name, Model model, Transition transition, List<String> warnings) {
    Estimate shift = transition.shift();
    double size = Math.abs(shift.mean());
    if (size > 3 * shift.stderr() && size > NOTABLE_SHIFT * transition.atTime().mean()) {
      warnings.add(
          "at eta %s the %s still moves with the waiting time, by %s since a quarter of it; its error includes that, but raise --time"
              .formatted(Require.show(model.eta()), name, Require.show(shift.mean(), 2)));
    } else if (transition.limit().stderr() > ROUGH * transition.atTime().mean()) {
      warnings.add(
          "at eta %s the searches for the %s disagree widely, as the queues hardly settle in this --time; raise it"
              .formatted(Require.show(model.eta()), name));
    }
  }

  private static void check(Plan plan) {
    if (plan.model().isConserved()) {
      throw new BadInputException("critical is for the open model; leave out --density");
    }
    if (plan.precision().isPresent()) {
      throw new BadInputException("--precision goes with run and sweep");
    }
    long multiple = (long) Queues.REPLICAS * plan.graphs();
    long least = Math.max(multiple, 2 * Queues.REPLICAS);
    if (plan.replicas() % multiple != 0 || plan.replicas() < 2 * Queues.REPLICAS) {
      throw new BadInputException(
          "critical runs two or more searches of %s replicas, as many on each graph, so --replicas must be a multiple of %s from %s up, not %s"
              .formatted(Queues.REPLICAS, multiple, least, plan.replicas()));
    }
  }

  private void requireAbsorption(Network network) {
    boolean[] absorbs = new boolean[graph.components()];
    nodes().forEach(node -> absorbs[graph.component(node)] |= network.mu(node) > 0);
    OptionalInt trapped =
        nodes().filter(node -> network.p(node) > 0 && !absorbs[graph.component(node)]).findFirst();
    if (trapped.isPresent()) {
      throw new BadInputException(
          "--mu is 0 all over the component of node %s, so it congests at any p"
              .formatted(graph.label(trapped.getAsInt())));
    }
  }

  /** At this mean p, some node creates a quarter more than it can send. */
  private double highest(Network atOne) {
    int servers = atOne.model().servers();
    DoubleStream limits = nodes().mapToDouble(node -> atOne.rate(node) * servers / atOne.p(node));
    return 1.25 * limits.min().orElseThrow();
  }

  private IntStream nodes() {
    return IntStream.range(0, graph.nodes());
  }
}
