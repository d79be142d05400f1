package gridlock.internal.kernels.tornado;

import gridlock.internal.kernels.device.DeviceLayout;
import gridlock.internal.kernels.device.DeviceSession;
import gridlock.internal.kernels.device.Launch;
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

/** Drives a device through a TornadoVM execution plan. */
final class TornadoSession extends DeviceSession {
  /** TornadoVM keeps about 180 bytes for each launch until its plan is dropped. */
  static final int LAUNCHES_PER_PLAN = 50_000;

  private static final int PREPARING_THREADS = 4096;
  private static final AtomicInteger NAMES = new AtomicInteger();

  private final TornadoDevice device;
  private final int launchesPerPlan;
  private int[] program = {};
  private @Nullable TornadoExecutionPlan plan;
  private @Nullable TornadoExecutionResult result;
  private int launches;
  private int compilations;

  TornadoSession(TornadoDevice device, DeviceLayout layout, int nodes, int launchesPerPlan) {
    super(layout, nodes);
    this.device = device;
    this.launchesPerPlan = launchesPerPlan;
  }

  @Override
  protected int compilations() {
    return compilations;
  }

  @Override
  protected long bytes() {
    return 4L * (queues.length + program.length + counts.length) + 8L * sums.length;
  }

  /** Compiles again only if the program outgrows the room that was left for it. */
  @Override
  protected void sendProgram(int[] packed) {
    if (packed.length > program.length) {
      renew();
      program = new int[(int) Math.min(Integer.MAX_VALUE - 64, 2L * packed.length + 1024)];
    }
    System.arraycopy(packed, 0, program, 0, packed.length);
    send(program, 0, packed.length, 1);
  }

  @Override
  protected void sendQueues(int from, int to) {
    send(queues, from, to, 0);
  }

  @Override
  protected void fetch(Object... arrays) {
    TornadoExecutionResult last = result;
    if (last != null) {
      DeviceThread.of(device).run(() -> last.transferToHost(arrays));
    }
  }

  @Override
  protected boolean launch() {
    if (launches == launchesPerPlan) {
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
    parameters[Launch.UPLOAD_LENGTH] = 0;
    parameters[Launch.CLEAR_SUMS] = 0;
    parameters[Launch.CLEAR_COUNTS] = 0;
    return compiled;
  }

  @Override
  protected void close() {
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

  /** TornadoVM sends an array either once or at every launch, so changes travel in uploads. */
  private void send(int[] source, int from, int to, int isProgram) {
    if (launches + Math.ceilDiv(to - from, Launch.UPLOAD) >= launchesPerPlan && plan != null) {
      int[] changed = Arrays.copyOfRange(source, from, to);
      renew();
      System.arraycopy(changed, 0, source, from, changed.length);
    }
    // With no nodes, the walk that follows the unpacking touches nothing.
    int nodes = parameters[Launch.NODES];
    parameters[Launch.NODES] = 0;
    parameters[Launch.ROUNDS] = 0;
    for (int at = from; at < to && plan != null; at += Launch.UPLOAD) {
      parameters[Launch.UPLOAD_LENGTH] = Math.min(Launch.UPLOAD, to - at);
      parameters[Launch.UPLOAD_PLACE] = at;
      parameters[Launch.UPLOAD_IS_PROGRAM] = isProgram;
      System.arraycopy(source, at, parameters, upload, parameters[Launch.UPLOAD_LENGTH]);
      launch();
    }
    parameters[Launch.NODES] = nodes;
  }

  private TornadoExecutionPlan compile() {
    compilations++;
    String name = "gridlock" + NAMES.incrementAndGet();
    KernelContext context = new KernelContext();
    long[] scratch = new long[layout.width() * layout.rows()];
    TaskGraph graph =
        new TaskGraph(name)
            .transferToDevice(
                DataTransferMode.FIRST_EXECUTION, program, queues, sums, counts, scratch)
            .transferToDevice(DataTransferMode.EVERY_EXECUTION, parameters)
            .task(
                "prepare",
                Kernels::prepare,
                context,
                parameters,
                program,
                queues,
                sums,
                counts,
                upload,
                PREPARING_THREADS);
    DeviceLayout shape = layout;
    if (shape.copies() == 1) {
      graph.task(
          "walk",
          Kernels::pairwise,
          context,
          parameters,
          program,
          queues,
          sums,
          counts,
          scratch,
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
          parameters,
          program,
          queues,
          sums,
          counts,
          scratch,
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
