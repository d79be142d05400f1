package gridlock.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gridlock.graph.GraphSource;
import gridlock.internal.store.AtomicFile;
import gridlock.internal.store.CheckpointFile;
import gridlock.internal.store.FolderLock;
import gridlock.internal.store.Lease;
import gridlock.model.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CheckpointsTest {
  private static final Simulation SMALL =
      Simulation.of(GraphSource.regular(60, 3), Model.open(0.15, 0.2).withEta(0.9).withThreshold(5))
          .withScheme(Scheme.PAIRWISE)
          .withSeed(1)
          .withReplicas(75);

  @TempDir Path folder;

  /** Each gives a value that equals can compare. */
  enum Experiment {
    RUN(simulation -> simulation.run(1500, 3000)),
    GRAPHS(simulation -> simulation.withGraphs(4).run(500, 1000)),
    LOOP(
        simulation ->
            simulation
                .sweep(Sweep.over(Sweep.Parameter.P, 0.05, 0.3).withHysteresis(), 300, 700)
                .stream()
                .map(SweepPoint::result)
                .toList()),
    DIRECT(
        simulation ->
            simulation
                .withGraphs(2)
                .escape(Escape.direct().withLevel(300).withExtrapolation())
                .measurements()),
    SPLITTING(
        simulation ->
            simulation
                .escapes(
                    Escape.splitting().withRepeats(3),
                    List.of(GraphSource.lattice(4)),
                    List.of(0.11),
                    _ -> {})
                .getFirst()
                .measurements());

    private final Function<Simulation, Object> body;

    Experiment(Function<Simulation, Object> body) {
      this.body = body;
    }
  }

  @ParameterizedTest
  @EnumSource
  void stopsAndOtherHardwareChangeNothing(Experiment experiment) {
    int stops = 0;
    Object result = null;
    while (result == null) {
      Hardware hardware =
          stops % 2 == 0 ? Hardware.scalar().withThreads(1) : Hardware.vector().withThreads(2);
      try (Checkpoints checkpoints =
          stops == 0
              ? Checkpoints.create(folder, 0.001)
              : Checkpoints.resume(folder, stops < 8 ? 0.001 : 60)) {
        result =
            experiment.body.apply(
                SMALL
                    .withHardware(hardware)
                    .withCheckpoints(checkpoints)
                    .withMonitor(stopAfter(stops < 8 ? 2 : Integer.MAX_VALUE)));
      } catch (StoppedException e) {
        stops++;
      }
    }
    assertThat(stops).isPositive();
    assertThat(result).isEqualTo(experiment.body.apply(SMALL));
  }

  @ParameterizedTest
  @EnumSource
  void shardsMergeIntoTheWhole(Experiment experiment) {
    List<Path> shards = Stream.of(2, 0, 1).map(index -> shard(SMALL, index, experiment)).toList();
    assertThat(experiment.body.apply(SMALL.withCheckpoints(Checkpoints.merge(shards, false))))
        .isEqualTo(experiment.body.apply(SMALL));
  }

  @Test
  void aMergeIsRefusedOrPartialWhenShardsDoNotFit() {
    Path first = shard(SMALL, 0, Experiment.RUN);
    Path foreign = shard(SMALL.withSeed(2), 1, Experiment.RUN);
    BiFunction<List<Path>, Boolean, RunResult> merge =
        (shards, partial) ->
            SMALL.withCheckpoints(Checkpoints.merge(shards, partial)).run(1500, 3000);
    assertThatThrownBy(() -> merge.apply(List.of(first, first), true))
        .hasMessageContaining("shard 0 is given twice");
    assertThatThrownBy(() -> merge.apply(List.of(first, foreign), true))
        .hasMessageContaining("its --seed is 2, not 1");
    assertThatThrownBy(() -> merge.apply(List.of(first), false))
        .hasMessageContaining("missing shards, of 3: 1, 2");
    assertThat(merge.apply(List.of(first), true)).isEqualTo(SMALL.withReplicas(25).run(1500, 3000));
  }

  @Test
  void aMergesOwnCheckpointIsNoShard() {
    Simulation recorded = SMALL.withRecording(1, 1);
    List<Path> shards = List.of(shard(recorded, 0, Experiment.RUN));
    Path merged = folder.resolve("merged");
    try (Checkpoints checkpoints = Checkpoints.merge(shards, true, merged, 60, List.of())) {
      Experiment.RUN.body.apply(recorded.withCheckpoints(checkpoints));
    }
    Simulation again = recorded.withCheckpoints(Checkpoints.merge(List.of(merged), false));
    assertThatThrownBy(() -> Experiment.RUN.body.apply(again))
        .hasMessageContaining("holds a merge, not a shard");
  }

  @Test
  void aDamagedCheckpointFallsBackToThePreviousOne() throws IOException {
    stopEarly();
    Path newest = folder.resolve(CheckpointFile.NAME);
    byte[] bytes = Files.readAllBytes(newest);
    bytes[bytes.length / 2] ^= 1;
    Files.write(newest, bytes);
    List<String> warnings = new ArrayList<>();
    assertThat(resume(SMALL.withMonitor(listening(warnings::add))))
        .isEqualTo(SMALL.run(1500, 3000));
    assertThat(warnings).singleElement().asString().contains("checksum", "previous checkpoint");
  }

  @Test
  void anUnknownFormatIsRefused() throws IOException {
    stopEarly();
    ByteBuffer bytes =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve(CheckpointFile.NAME))).putInt(8, 99);
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.array(), 0, bytes.limit() - 4);
    Files.write(
        folder.resolve(CheckpointFile.NAME),
        bytes.putInt(bytes.limit() - 4, (int) checksum.getValue()).array());
    assertThatThrownBy(() -> resume(SMALL)).hasMessageContaining("has format 99");
  }

  @Test
  void anotherJobCannotTakeOver() {
    stopEarly();
    Simulation other =
        Simulation.of(
                GraphSource.regular(60, 3).withSeed(9),
                Model.open(0.15, 0.2).withEta(0.9).withThreshold(5))
            .withScheme(Scheme.PAIRWISE)
            .withReplicas(75);
    assertThatThrownBy(() -> resume(other)).hasMessageContaining("has the --graph file changed");
    assertThatThrownBy(this::startAndStop).hasMessageContaining("already holds a checkpoint");
    try (FolderLock _ = FolderLock.take(folder, _ -> {})) {
      assertThatThrownBy(() -> resume(SMALL)).hasMessageContaining("in use");
    }
  }

  @Test
  void aFullDiskLeavesTheLastGoodState() throws IOException {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.exists(full), "no device that is always full");
    stopEarly();
    byte[] before = Files.readAllBytes(folder.resolve(CheckpointFile.NAME));
    Files.createSymbolicLink(folder.resolve(CheckpointFile.NAME + AtomicFile.PARTIAL), full);
    List<String> warnings = new ArrayList<>();
    assertThat(resume(SMALL.withMonitor(listening(warnings::add))))
        .isEqualTo(SMALL.run(1500, 3000));
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("cannot write", "the last checkpoint stands");
    assertThat(folder.resolve(CheckpointFile.NAME)).hasBinaryContent(before);
  }

  @Test
  void aShardThatEndsOnAFullDiskWaitsForRoom() {
    Path path = folder.resolve("shard0");
    List<String> warnings = new ArrayList<>();
    AtomicInteger fullLooks = new AtomicInteger(6);
    endOnAFullDisk(
        path,
        warnings,
        () -> {
          if (fullLooks.decrementAndGet() > 0) {
            fill(path);
          }
          return false;
        });
    assertThat(fullLooks.get()).isNotPositive();
    assertThat(warnings).singleElement().asString().contains("cannot write", "keeps trying");
    assertThat(SMALL.withCheckpoints(Checkpoints.merge(List.of(path), true)).run(1500, 3000))
        .isEqualTo(SMALL.withReplicas(25).run(1500, 3000));
  }

  @Test
  void aShardThatWaitsForRoomCanBeStopped() {
    Path path = folder.resolve("shard0");
    assertThatThrownBy(
            () ->
                endOnAFullDisk(
                    path,
                    new ArrayList<>(),
                    () -> {
                      fill(path);
                      return true;
                    }))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("cannot write");
    assertThat(CheckpointFile.latest(path, _ -> {}).header().finished()).isFalse();
  }

  @Test
  void aFinishedShardOutlivesDamageAndResumeRepairsIt() throws IOException {
    Path path = shard(SMALL, 0, Experiment.RUN);
    Path newest = path.resolve(CheckpointFile.NAME);
    byte[] sound = Files.readAllBytes(newest);
    Files.write(newest, Arrays.copyOf(sound, sound.length / 2));
    assertThat(SMALL.withCheckpoints(Checkpoints.merge(List.of(path), true)).run(1500, 3000))
        .isEqualTo(SMALL.withReplicas(25).run(1500, 3000));
    try (Checkpoints checkpoints = Checkpoints.resume(path, 60)) {
      SMALL.withShard(0, 3).withCheckpoints(checkpoints).run(1500, 3000);
    }
    assertThat(newest).hasBinaryContent(sound);
  }

  @Test
  void aJobWhoseFolderIsTakenOverWritesNoMore() throws IOException {
    String foreign = "lease 1\nhost node-7\npid 4242\ntoken 1\nrenewal 0\n";
    Monitor takeover =
        new Monitor() {
          @Override
          public void started(Setup setup) {
            AtomicFile.write(folder.resolve(Lease.NAME), out -> out.write(foreign.getBytes(UTF_8)));
          }
        };
    try (Checkpoints checkpoints = Checkpoints.create(folder, 60)) {
      assertThatThrownBy(() -> SMALL.withCheckpoints(checkpoints).withMonitor(takeover).run(15, 30))
          .hasMessageContaining("taken over by another Gridlock job (process 4242 on node-7)");
    }
    assertThat(CheckpointFile.existsIn(folder)).isFalse();
    assertThat(folder.resolve(Lease.NAME)).hasContent(foreign);
  }

  /** Once the last save has failed, {@code waiting} answers whether to stop. */
  private static void endOnAFullDisk(Path path, List<String> warnings, BooleanSupplier waiting) {
    assumeTrue(Files.exists(Path.of("/dev/full")), "no device that is always full");
    Monitor monitor =
        new Monitor() {
          @Override
          public void progress(double fraction) {
            fill(path);
          }

          @Override
          public void warn(String message) {
            warnings.add(message);
          }

          @Override
          public boolean shouldStop() {
            return !warnings.isEmpty() && waiting.getAsBoolean();
          }
        };
    try (Checkpoints checkpoints = Checkpoints.create(path, 0)) {
      SMALL.withShard(0, 3).withCheckpoints(checkpoints).withMonitor(monitor).run(1500, 3000);
    }
  }

  /** Makes the next save fail as on a full disk. */
  private static void fill(Path path) {
    Path partial = path.resolve(CheckpointFile.NAME + AtomicFile.PARTIAL);
    try {
      Files.deleteIfExists(partial);
      Files.createSymbolicLink(partial, Path.of("/dev/full"));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private Path shard(Simulation simulation, int index, Experiment experiment) {
    Path path = folder.resolve("shard" + index);
    try (Checkpoints checkpoints = Checkpoints.create(path, 60)) {
      experiment.body.apply(simulation.withShard(index, 3).withCheckpoints(checkpoints));
    }
    return path;
  }

  private void stopEarly() {
    assertThatThrownBy(this::startAndStop).isInstanceOf(StoppedException.class);
    assertThat(folder.resolve(CheckpointFile.PREVIOUS)).exists();
  }

  private void startAndStop() {
    try (Checkpoints checkpoints = Checkpoints.create(folder, 0.001)) {
      SMALL
          .withHardware(Hardware.scalar())
          .withCheckpoints(checkpoints)
          .withMonitor(stopAfter(2))
          .run(1500, 3000);
    }
  }

  private RunResult resume(Simulation simulation) {
    try (Checkpoints checkpoints = Checkpoints.resume(folder, 0)) {
      return simulation.withCheckpoints(checkpoints).run(1500, 3000);
    }
  }

  private static Monitor listening(Consumer<String> warnings) {
    return new Monitor() {
      @Override
      public void warn(String message) {
        warnings.accept(message);
      }
    };
  }

  private static Monitor stopAfter(int looks) {
    AtomicInteger taken = new AtomicInteger();
    return new Monitor() {
      @Override
      public boolean shouldStop() {
        return taken.incrementAndGet() > looks;
      }
    };
  }
}
