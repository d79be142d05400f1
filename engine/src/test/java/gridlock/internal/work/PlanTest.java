package gridlock.internal.work;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.experiment.Scheme;
import gridlock.internal.store.Settings;
import gridlock.internal.store.Shard;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PlanTest {
  @Property(seed = "1", tries = 300)
  void shardsHoldWholeGroupsAndEveryReplicaOnce(
      @ForAll @IntRange(min = 9, max = 3000) int replicas,
      @ForAll @IntRange(min = 1, max = 9) int graphs,
      @ForAll @IntRange(min = 1, max = 300) int groupSize,
      @ForAll @IntRange(min = 1, max = 40) int shards) {
    int next = 0;
    for (int index = 0; index < shards; index++) {
      Plan plan =
          new Plan(
              null,
              null,
              replicas,
              graphs,
              1,
              Scheme.SHARED_CLOCK,
              OptionalDouble.empty(),
              OptionalDouble.empty(),
              new Shard(index, shards),
              Plan.groupsOf(groupSize),
              Settings.NONE,
              false);
      assertThat(plan.start()).isEqualTo(next).isLessThanOrEqualTo(plan.end());
      assertThat(next == replicas || (next - plan.firstOn(plan.graphOf(next))) % groupSize == 0)
          .isTrue();
      assertThat(plan.end() - plan.start()).isLessThan(replicas / shards + 1 + groupSize);
      next = plan.end();
    }
    assertThat(next).isEqualTo(replicas);
  }

  @Property(seed = "2", tries = 300)
  void groupsOfSeveralSizesCoverEveryReplicaOnce(
      @ForAll @IntRange(min = 1, max = 300) int had,
      @ForAll @IntRange(min = 1, max = 3000) int added,
      @ForAll @IntRange(min = 1, max = 40) int early,
      @ForAll @IntRange(min = 1, max = 400) int late) {
    Settings stored = new Settings();
    stored.put(Settings.GROUP_SIZES, new TreeMap<>(Map.of(0, early, had, late)));
    Plan plan =
        new Plan(
            null,
            null,
            had + added,
            1,
            1,
            Scheme.SHARED_CLOCK,
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            Shard.WHOLE,
            stored.get(Settings.GROUP_SIZES).orElseThrow(),
            stored,
            false);
    for (int first = 0; first < had + added; first = plan.groupEnd(first)) {
      int end = first < had ? Math.min(had, first + early) : Math.min(had + added, first + late);
      assertThat(plan.groupEnd(first)).isEqualTo(end);
      assertThat(IntStream.range(first, end).map(plan::groupOf)).containsOnly(first);
    }
  }
}
