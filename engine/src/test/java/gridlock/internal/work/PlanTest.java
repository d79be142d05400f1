package gridlock.internal.work;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.experiment.Scheme;
import gridlock.internal.store.Shard;
import java.util.Map;
import java.util.OptionalDouble;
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
              groupSize,
              Map.of());
      assertThat(plan.start()).isEqualTo(next).isLessThanOrEqualTo(plan.end());
      assertThat(next == replicas || (next - plan.firstOn(plan.graphOf(next))) % groupSize == 0)
          .isTrue();
      assertThat(plan.end() - plan.start()).isLessThan(replicas / shards + 1 + groupSize);
      next = plan.end();
    }
    assertThat(next).isEqualTo(replicas);
  }
}
