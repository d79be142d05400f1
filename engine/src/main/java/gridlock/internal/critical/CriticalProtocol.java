package gridlock.internal.critical;

import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.random.RandomSequence;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Plan;
import gridlock.internal.work.Protocol;
import gridlock.internal.work.Worker;
import gridlock.model.Model;
import gridlock.model.Network;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;

/** Runs every question's search for every group of replicas. No search depends on another. */
final class CriticalProtocol implements Protocol {
  /**
   * One critical point to find.
   *
   * @param highest a mean p at which the network is sure to congest
   */
  record Question(Model model, Search.Target target, double highest) {}

  /** A question's number, and the first replica of a group. */
  private record Task(int question, int replica) {
    static final Comparator<Task> ORDER =
        Comparator.comparingInt(Task::question).thenComparingInt(Task::replica);

    static Task read(Decoder in) {
      return new Task(in.getInt(), in.getInt());
    }

    void write(Encoder out) {
      out.put(question);
      out.put(replica);
    }
  }

  private final Plan plan;
  private final double dt;
  private final List<Question> questions;
  private final BiFunction<Model, Integer, Network> networks;
  private final int tasks;
  private final NavigableSet<Task> waiting = new TreeSet<>(Task.ORDER);
  private final SortedMap<Task, Search> parked = new TreeMap<>(Task.ORDER);
  private final NavigableMap<Task, Search.Finding> found = new TreeMap<>(Task.ORDER);
  private final Map<Task, Double> begun = new HashMap<>();

  /** {@code networks} lays a model on the graph of that number. */
  CriticalProtocol(
      Plan plan,
      double dt,
      List<Question> questions,
      BiFunction<Model, Integer, Network> networks) {
    this.plan = plan;
    this.dt = dt;
    this.questions = questions;
    this.networks = networks;
    for (int question = 0; question < questions.size(); question++) {
      for (int replica = plan.start(); replica < plan.end(); replica += Queues.REPLICAS) {
        waiting.add(new Task(question, replica));
      }
    }
    tasks = waiting.size();
  }

  @Override
  public boolean work(Worker worker) {
    Task task;
    Search search;
    synchronized (this) {
      task = waiting.pollFirst();
      if (task == null) {
        return false;
      }
      search = parked.remove(task);
    }
    Question question = questions.get(task.question());
    Network base = networks.apply(question.model(), plan.graphOf(task.replica()));
    RandomKey key = new RandomKey(plan.seed(), task.question());
    if (search == null) {
      double offset = new RandomSequence(key, RandomKey.START, task.replica()).nextDouble();
      search = new Search(question.target(), base.graph().nodes(), question.highest(), offset);
    }
    Compiled compiled = null;
    double compiledP = -1;
    Optional<Search.Finding> finding = Optional.empty();
    while (finding.isEmpty()) {
      Window window = search.window();
      if (compiled == null || window.p != compiledP) {
        compiledP = window.p;
        compiled = Compiled.of(base.atMeanP(window.p), plan.scheme(), dt);
      }
      if (worker.shouldPause() || !window.run(worker, compiled, key, task.replica())) {
        park(task, search);
        return true;
      }
      finding = search.advance(base);
      note(task, search);
    }
    finish(task, finding.get());
    return true;
  }

  @Override
  public synchronized boolean isFinished() {
    return found.size() >= tasks;
  }

  @Override
  public synchronized double progress() {
    return (found.size() + begun.values().stream().mapToDouble(share -> share).sum()) / tasks;
  }

  @Override
  public void report() {}

  @Override
  public synchronized void write(Encoder out) {
    out.putAll(
        found.entrySet(),
        entry -> {
          entry.getKey().write(out);
          out.putDouble(entry.getValue().p());
          out.put(entry.getValue().continuous() ? 1 : 0);
        });
    out.putAll(
        parked.entrySet(),
        entry -> {
          entry.getKey().write(out);
          entry.getValue().write(out);
        });
  }

  @Override
  public synchronized void merge(Decoder in) {
    for (int left = in.getInt(); left > 0; left--) {
      finish(Task.read(in), new Search.Finding(in.getDouble(), in.get() == 1));
    }
    for (int left = in.getInt(); left > 0; left--) {
      Task task = Task.read(in);
      park(task, Search.read(in, questions.get(task.question()).target()));
    }
  }

  /** What the groups found for a question, by their first replicas. */
  synchronized SortedMap<Integer, Search.Finding> findings(int question) {
    SortedMap<Integer, Search.Finding> findings = new TreeMap<>();
    found
        .subMap(new Task(question, 0), new Task(question + 1, 0))
        .forEach((task, finding) -> findings.put(task.replica(), finding));
    return findings;
  }

  private synchronized void note(Task task, Search search) {
    begun.put(task, search.progress());
  }

  private synchronized void park(Task task, Search search) {
    note(task, search);
    parked.put(task, search);
    waiting.add(task);
  }

  private synchronized void finish(Task task, Search.Finding finding) {
    waiting.remove(task);
    begun.remove(task);
    found.put(task, finding);
  }
}
