package gridlock.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridlock.BadInputException;
import gridlock.experiment.Scheme;
import gridlock.graph.Graph;
import gridlock.internal.Digest;
import gridlock.model.Model;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * All that decides a job's results, as its checkpoints keep it: names and values in text, whose
 * spellings are format. Most are only compared. Those that a job reads back have a typed {@link
 * Key}.
 */
public record Settings(Map<String, String> values) {
  /** The word that marks a value as the digest of a file's content. */
  public static final String FINGERPRINT = "fingerprint";

  /** Those of a job that is not stored yet. */
  public static final Settings NONE = new Settings(Map.of());

  public static final Key<Long> SEED = new Key<>("--seed", Long::valueOf);
  public static final Key<Scheme> SCHEME = new Key<>("--scheme", Settings::scheme);
  public static final Key<Double> DT = new Key<>("--dt", Double::valueOf);
  public static final Key<Integer> REPLICAS = new Key<>("--replicas", Integer::valueOf);
  public static final Key<Integer> GRAPHS = new Key<>("--graphs", Integer::valueOf);
  public static final Key<Integer> REPEATS = new Key<>("--repeats", Integer::valueOf);
  public static final Key<Double> PRECISION = new Key<>("--precision", Double::valueOf);
  static final Key<Integer> ESTIMATORS = new Key<>("version of the estimators", Integer::valueOf);

  /** By chain of points. This and the next are missing while pilots are at work. */
  public static final Key<List<Long>> WARMUPS = Key.each("--warmup in steps");

  public static final Key<List<Long>> STRIDES = Key.each("sampling interval");

  /** Only while pilots are at work. */
  public static final Key<Double> LEAST_WARMUP = new Key<>("least --warmup", Double::valueOf);

  /** An escape's, by the replica from which each holds. Spelled 2,342@16. */
  public static final Key<NavigableMap<Integer, Integer>> GROUP_SIZES =
      new Key<>("replicas on a clock", Settings::groupSizes, Settings::spellGroupSizes);

  /** A setting's name in checkpoints and messages, and how its value is read and spelled. */
  public record Key<T>(String name, Function<String, T> reader, Function<T, String> speller) {
    private Key(String name, Function<String, T> reader) {
      this(name, reader, String::valueOf);
    }

    private static Key<List<Long>> each(String name) {
      return new Key<>(
          name,
          text -> Arrays.stream(text.split(",")).map(Long::valueOf).toList(),
          Settings::spellEach);
    }
  }

  public Settings() {
    this(new LinkedHashMap<>());
  }

  static Settings read(Decoder in) {
    Settings settings = new Settings();
    for (int left = in.getInt(); left > 0; left--) {
      settings.put(in.getText(), in.getText());
    }
    return settings;
  }

  void write(Encoder out) {
    out.put(values.size());
    values.forEach(
        (name, value) -> {
          out.putText(name);
          out.putText(value);
        });
  }

  public <T> Optional<T> get(Key<T> key) {
    return Optional.ofNullable(values.get(key.name())).map(key.reader());
  }

  public <T> void put(Key<T> key, T value) {
    put(key.name(), key.speller().apply(value));
  }

  public void put(String name, Object value) {
    values.put(name, value.toString());
  }

  /** One value if all items have the same, and else a list. */
  public <T> void putEach(String name, List<T> items, Function<T, Object> value) {
    put(name, spellEach(items.stream().map(value).toList()));
  }

  /** Graphs count by content, so a file may move but not change. */
  public void putCases(List<Graph> graphs, List<Model> models) {
    put("--graph", graphs.stream().map(Settings::describe).collect(Collectors.joining("; ")));
    putEach("--p", models, Model::p);
    putEach("--mu", models, Model::mu);
    putEach("--eta", models, Model::eta);
    putEach("--density", models, model -> model.density().orElse(0));
    Model model = models.getFirst();
    putEach("--threshold", models, Model::threshold);
    putEach("--rate", models, Model::rate);
    putEach("--servers", models, Model::servers);
    putEach("--bias", models, Model::bias);
    if (!model.nodeParameters().isEmpty()) {
      put("--node-params", "%s %x".formatted(FINGERPRINT, model.nodeParameters().fingerprint()));
    }
  }

  /** Equal for the shards of one job. */
  public String digest() {
    long digest = 0;
    for (byte next : new TreeMap<>(values).toString().getBytes(UTF_8)) {
      digest = Digest.add(digest, next);
    }
    return Long.toHexString(digest);
  }

  /** Refuses these stored settings unless they are the wanted ones, but for the free keys. */
  public void require(Settings wanted, String refusal, Key<?>... free) {
    Set<String> names = new LinkedHashSet<>(wanted.values.keySet());
    names.addAll(values.keySet());
    Arrays.stream(free).map(Key::name).forEach(names::remove);
    for (String name : names) {
      String own = values.getOrDefault(name, "unset");
      String other = wanted.values.getOrDefault(name, "unset");
      if (!own.equals(other)) {
        String hint = own.contains(FINGERPRINT) ? "; has the " + name + " file changed?" : "";
        throw new BadInputException(
            "%s: its %s is %s, not %s%s".formatted(refusal, name, own, other, hint));
      }
    }
  }

  /** As {@link #require}, where the pilots of either may be at work. */
  public void requireButWarmups(Settings wanted, String refusal) {
    require(wanted, refusal, WARMUPS, STRIDES, LEAST_WARMUP);
  }

  private static String spellEach(List<?> all) {
    return (Set.copyOf(all).size() == 1 ? all.subList(0, 1) : all)
        .stream().map(String::valueOf).collect(Collectors.joining(","));
  }

  private static Scheme scheme(String name) {
    return Arrays.stream(Scheme.values())
        .filter(scheme -> scheme.toString().equals(name))
        .findAny()
        .orElseThrow(
            () -> new BadInputException("the stored --scheme " + name + " needs a newer version"));
  }

  private static NavigableMap<Integer, Integer> groupSizes(String text) {
    NavigableMap<Integer, Integer> sizes = new TreeMap<>();
    for (String item : text.split(",", -1)) {
      String[] parts = (item + "@0").split("@", -1);
      sizes.put(Integer.valueOf(parts[1]), Integer.valueOf(parts[0]));
    }
    return sizes;
  }

  private static String spellGroupSizes(NavigableMap<Integer, Integer> sizes) {
    return sizes.entrySet().stream()
        .map(size -> size.getValue() + (size.getKey() == 0 ? "" : "@" + size.getKey()))
        .collect(Collectors.joining(","));
  }

  private static String describe(Graph graph) {
    long digest = 0;
    for (int node = 0; node < graph.nodes(); node++) {
      digest = Digest.add(digest, graph.name(node).hashCode());
      for (int k = 0; k < graph.degree(node); k++) {
        digest = Digest.add(digest, graph.neighbour(node, k));
        digest = Digest.add(digest, Double.doubleToLongBits(graph.weight(node, k)));
      }
    }
    return "%s nodes, %s edges, %s %x".formatted(graph.nodes(), graph.edges(), FINGERPRINT, digest);
  }
}
