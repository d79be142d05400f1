package gridlock.internal.critical;

import static java.util.Objects.requireNonNull;

import gridlock.graph.Graph;
import gridlock.internal.job.Task;
import gridlock.internal.job.TaskSource;
import gridlock.internal.job.Worker;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.random.RandomSequence;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Plan;
import gridlock.model.Model;
import gridlock.model.Network;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Runs every question's search for every group of replicas. No search depends on another. They are
 * numbered by question, and within it by group.
 */
final class Searches extends TaskSource<Searches.Numbered> {
  /**
   * One critical point to find.
   *
   * @param highest a mean p at which the network is sure to congest
   */
  record Question(Model model, Search.Target target, double highest) {}

  /** A search by its number; null until it has begun. */
  record Numbered(int first, @Nullable Search search) implements Task {
    @Override
    public int end() {
      return first + 1;
    }
  }

  private final Plan plan;
  private final double dt;
  private final List<Question> questions;
  private final Graph firstGraph;
  private final int groups;
  private final NavigableMap<Integer, Search.Finding> found = new TreeMap<>();

  Searches(Plan plan, Graph firstGraph, double dt, List<Question> questions) {
    super(0, questions.size() * ((plan.end() - plan.start()) / Queues.REPLICAS));
    this.plan = plan;
    this.dt = dt;
    this.questions = questions;
    this.firstGraph = firstGraph;
    groups = end() / questions.size();
  }

  /** What the groups found for a question, by their first replicas. */
  synchronized SortedMap<Integer, Search.Finding> findings(int question) {
    SortedMap<Integer, Search.Finding> findings = new TreeMap<>();
    found
        .subMap(question * groups, (question + 1) * groups)
        .forEach((number, finding) -> findings.put(replica(number), finding));
    return findings;
  }

  @Override
  protected Numbered create(int first) {
    return new Numbered(first, null);
  }

  @Override
  protected void run(Worker worker, int first) {
    Numbered task = take();
    if (task != null && isFound(task.first)) {
      // An extension has added groups between those that were found.
      advanced(1);
    } else if (task != null) {
      carry(worker, task);
    }
  }

  @Override
  protected double progress(Numbered task) {
    return requireNonNull(task.search).progress();
  }

  @Override
  public synchronized void write(Encoder out) {
    out.putAll(
        found.entrySet(),
        entry -> {
          writeNumber(entry.getKey(), out);
          out.putDouble(entry.getValue().p());
          out.put(entry.getValue().continuous() ? 1 : 0);
        });
    out.putAll(
        parked(),
        task -> {
          writeNumber(task.first, out);
          requireNonNull(task.search).write(out);
        });
  }

  @Override
  public synchronized void merge(Decoder in) {
    for (int left = in.getInt(); left > 0; left--) {
      found.put(readNumber(in), new Search.Finding(in.getDouble(), in.get() == 1));
    }
    Map<Integer, Numbered> parked = new HashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      int number = readNumber(in);
      parked.put(
          number, new Numbered(number, Search.read(in, questions.get(number / groups).target())));
    }
    int next = next();
    while (found.containsKey(next) || parked.containsKey(next)) {
      next++;
    }
    restore(next, List.copyOf(parked.values()));
  }

  private void carry(Worker worker, Numbered task) {
    Question question = questions.get(task.first / groups);
    int replica = replica(task.first);
    int draw = plan.graphOf(replica);
    Graph graph = draw == 0 ? firstGraph : plan.source().draw(plan.seed(), draw);
    Network base = question.model().on(graph);
    RandomKey key = new RandomKey(plan.seed(), task.first / groups);
    double offset = new RandomSequence(key, RandomKey.START, replica).nextDouble();
    Search search =
        task.search != null
            ? task.search
            : new Search(question.target(), graph.nodes(), question.highest(), offset);
    Compiled compiled = null;
    double compiledP = -1;
    Optional<Search.Finding> finding = Optional.empty();
    while (finding.isEmpty()) {
      Window window = search.window();
      if (compiled == null || window.p != compiledP) {
        compiledP = window.p;
        compiled = Compiled.of(base.atMeanP(window.p), plan.scheme(), dt);
      }
      if (!window.run(worker, compiled, key, replica)) {
        park(new Numbered(task.first, search));
        return;
      }
      double before = search.progress();
      finding = search.advance(base);
      advanced((finding.isPresent() ? 1 : search.progress()) - before);
    }
    synchronized (this) {
      found.put(task.first, finding.get());
    }
  }

  private synchronized boolean isFound(int number) {
    return found.containsKey(number);
  }

  private int replica(int number) {
    return plan.start() + number % groups * Queues.REPLICAS;
  }

  /** As its question and its first replica, which shards and extensions do not change. */
  private void writeNumber(int number, Encoder out) {
    out.putEach(number / groups, replica(number));
  }

  private int readNumber(Decoder in) {
    return in.getInt() * groups + (in.getInt() - plan.start()) / Queues.REPLICAS;
  }
}
