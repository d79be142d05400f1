package gridlock.internal.tornado;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import uk.ac.manchester.tornado.api.GridScheduler;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.TaskGraph;
import uk.ac.manchester.tornado.api.TornadoExecutionPlan;
import uk.ac.manchester.tornado.api.TornadoExecutionResult;
import uk.ac.manchester.tornado.api.WorkerGrid;
import uk.ac.manchester.tornado.api.WorkerGrid1D;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.DataTransferMode;
import uk.ac.manchester.tornado.api.exceptions.TornadoExecutionPlanException;

/** A compiled kernel and its buffers on a device. The arrays are the host's copies. */
final class Session {
  /** TornadoVM keeps about 180 bytes for each launch until its plan is dropped. */
  static final int LAUNCHES_TO_A_PLAN = 50_000;

  private static final int PREPARING_THREADS = 4096;
  private static final AtomicInteger NAMES = new AtomicInteger();

  final Geometry geometry;
  final int[] orders;
  final int[] queues;
  final long[] sums;
  final int[] counts;
  final long[] answers;
  private final TornadoDevice device;
  private final int launchesToAPlan;
  private final int mostNodes;
  private final int parcel;
  private int[] program = {};
  private @Nullable TornadoExecutionPlan plan;
  private @Nullable TornadoExecutionResult result;
  private int launches;
  private int compilations;

  /** Leaves room for graphs a little larger than this one. */
  Session(TornadoDevice device, Geometry geometry, int nodes, int launchesToAPlan) {
    this.device = device;
    this.geometry = geometry;
    this.launchesToAPlan = launchesToAPlan;
    mostNodes = nodes + nodes / 16 + 4;
    parcel = Orders.HEADER + geometry.width() * Orders.LANE;
    orders = new int[parcel + Orders.PARCEL];
    queues = new int[mostNodes * geometry.copies() * geometry.width()];
    sums = new long[mostNodes * (geometry.lanes() + Observers.POOLED) * geometry.groups()];
    counts = new int[Observers.COUNTS * geometry.width()];
    answers = new long[Orders.ANSWER * geometry.width()];
  }

  boolean serves(Geometry wanted, int nodes) {
    return geometry.equals(wanted) && nodes <= mostNodes;
  }

  int compilations() {
    return compilations;
  }

  long bytes() {
    return 4L * (queues.length + program.length + counts.length) + 8L * sums.length;
  }

  /** Compiles again only if the program outgrows the room that was left for it. */
  void sendProgram(int[] packed) {
    if (packed.length > program.length) {
      renew();
      program = new int[(int) Math.min(Integer.MAX_VALUE - 64, 2L * packed.length + 1024)];
    }
    System.arraycopy(packed, 0, program, 0, packed.length);
    send(program, 0, packed.length, 1);
  }

  void sendQueues(int from, int to) {
    send(queues, from, to, 0);
  }

  void fetch(Object... arrays) {
    TornadoExecutionResult last = result;
    if (last != null) {
      DeviceThread.of(device).run(() -> last.transferToHost(arrays));
    }
  }

  /** Carries out the orders, and waits for the answers. Returns false if it had to compile. */
  boolean launch() {
    if (launches == launchesToAPlan) {
      renew();
    }
    boolean compiled = plan != null;
    DeviceThread.of(device)
        .run(
            () -> {
              plan = plan == null ? compile() : plan;
              result = plan.execute();
            });
    launches++;
    orders[Orders.PARCEL_LENGTH] = 0;
    orders[Orders.CLEAR_SUMS] = 0;
    orders[Orders.CLEAR_COUNTS] = 0;
    return compiled;
  }

  void close() {
    TornadoExecutionPlan old = plan;
    plan = null;
    result = null;
    launches = 0;
    if (old != null) {
      DeviceThread.of(device)
          .run(
              () -> {
                try {
                  old.close();
                } catch (TornadoExecutionPlanException e) {
                  throw new IllegalStateException(e);
                }
              });
    }
  }

  /** A new plan starts from the host's copies, so they are brought up to date first. */
  private void renew() {
    fetch(queues, sums, counts);
    close();
  }

  /** TornadoVM sends an array either once or at every launch, so changes travel in parcels. */
  private void send(int[] source, int from, int to, int isProgram) {
    if (launches + Math.ceilDiv(to - from, Orders.PARCEL) >= launchesToAPlan && plan != null) {
      int[] changed = Arrays.copyOfRange(source, from, to);
      renew();
      System.arraycopy(changed, 0, source, from, changed.length);
    }
    // With no nodes, the walk that follows the unpacking touches nothing.
    int nodes = orders[Orders.NODES];
    orders[Orders.NODES] = 0;
    orders[Orders.ROUNDS] = 0;
    for (int at = from; at < to && plan != null; at += Orders.PARCEL) {
      orders[Orders.PARCEL_LENGTH] = Math.min(Orders.PARCEL, to - at);
      orders[Orders.PARCEL_PLACE] = at;
      orders[Orders.PARCEL_IS_PROGRAM] = isProgram;
      System.arraycopy(source, at, orders, parcel, orders[Orders.PARCEL_LENGTH]);
      launch();
    }
    orders[Orders.NODES] = nodes;
  }

  private TornadoExecutionPlan compile() {
    compilations++;
    String name = "gridlock" + NAMES.incrementAndGet();
    KernelContext context = new KernelContext();
    long[] board = new long[geometry.width() * geometry.rows()];
    TaskGraph graph =
        new TaskGraph(name)
            .transferToDevice(
                DataTransferMode.FIRST_EXECUTION, program, queues, sums, counts, board)
            .transferToDevice(DataTransferMode.EVERY_EXECUTION, orders)
            .task(
                "prepare",
                Kernels::prepare,
                context,
                orders,
                program,
                queues,
                sums,
                counts,
                parcel,
                PREPARING_THREADS);
    Geometry shape = geometry;
    if (shape.copies() == 1) {
      graph.task(
          "walk",
          Kernels::pairwise,
          context,
          orders,
          program,
          queues,
          sums,
          counts,
          board,
          answers,
          shape.lanes(),
          shape.rows(),
          shape.cells(),
          shape.servers());
    } else {
      graph.task(
          "walk",
          Kernels::synchronous,
          context,
          orders,
          program,
          queues,
          sums,
          counts,
          board,
          answers,
          shape.lanes(),
          shape.rows(),
          shape.cells(),
          shape.servers());
    }
    graph
        .transferToHost(DataTransferMode.EVERY_EXECUTION, answers)
        .transferToHost(DataTransferMode.UNDER_DEMAND, queues, sums, counts);
    GridScheduler grids = new GridScheduler(name + ".prepare", grid(PREPARING_THREADS / 64, 64));
    grids.addWorkerGrid(name + ".walk", grid(shape.groups(), shape.lanes() * shape.rows()));
    return new TornadoExecutionPlan(graph.snapshot()).withDevice(device).withGridScheduler(grids);
  }

  private static WorkerGrid grid(int groups, int threads) {
    WorkerGrid grid = new WorkerGrid1D(groups * threads);
    grid.setLocalWork(threads, 1, 1);
    return grid;
  }
}
