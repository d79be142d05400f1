package gridlock.internal.job;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TaskSourceTest {
  private record Group(int first, int end, int step) implements Task {}

  private static final class Groups extends TaskSource<Group> {
    private final int size;

    Groups(int replicas, int size) {
      super(0, replicas);
      this.size = size;
    }

    @Override
    protected Group create(int first) {
      return new Group(first, Math.min(end(), first + size), 0);
    }

    @Override
    protected void run(Worker worker, int first) {}

    @Override
    public void write(Encoder out) {}

    @Override
    public void merge(Decoder in) {}

    List<Group> batch(int width) {
      return takeBatch(width, size, (one, other) -> one.step() == other.step());
    }
  }

  @Test
  void aWideWorkerTakesSeveralTasksAndANarrowOneGoesOnWithThem() {
    Groups source = new Groups(200, 32);
    List<Group> wide = source.batch(128);
    assertThat(wide).extracting(Group::first).containsExactly(0, 32, 64, 96);
    wide.forEach(group -> source.park(new Group(group.first(), group.end(), 7)));
    assertThat(source.batch(32)).containsExactly(new Group(0, 32, 7));
    assertThat(source.batch(1024))
        .as("those at the same step")
        .extracting(Group::first)
        .containsExactly(32, 64, 96);
    assertThat(source.batch(1024)).extracting(Group::end).containsExactly(160, 192, 200);
    assertThat(source.isFinished()).isTrue();
  }

  @Property(seed = "1", tries = 300)
  void everyReplicaFinishesOnceWhoeverTakesAndParksIt(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 500) int replicas,
      @ForAll @IntRange(min = 1, max = 40) int size) {
    SplittableRandom random = new SplittableRandom(seed);
    Groups source = new Groups(replicas, size);
    int[] finished = new int[replicas];
    while (!source.isFinished()) {
      int width = size * random.nextInt(1, 6);
      List<Group> batch = source.batch(width);
      Group head = batch.getFirst();
      assertThat(batch.getLast().end() - head.first()).isLessThanOrEqualTo(width);
      for (int place = 0; place < batch.size(); place++) {
        assertThat(batch.get(place).first()).isEqualTo(head.first() + place * size);
        assertThat(batch.get(place).step()).isEqualTo(head.step());
      }
      if (random.nextBoolean()) {
        int step = head.step() + random.nextInt(2);
        batch.forEach(group -> source.park(new Group(group.first(), group.end(), step)));
      } else {
        IntStream.range(head.first(), batch.getLast().end())
            .forEach(replica -> finished[replica]++);
      }
    }
    assertThat(finished).containsOnly(1);
  }
}
