package gridlock.internal.kernels.tornado;

import gridlock.internal.kernels.device.DeviceLayout;
import gridlock.internal.kernels.device.DeviceSession;
import gridlock.internal.kernels.device.Launch;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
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

/** Drives a device through a TornadoVM execution plan. */
final class TornadoSession extends DeviceSession {
  /** TornadoVM keeps about 180 bytes for each launch until its plan is dropped. */
  static final int LAUNCHES_PER_PLAN = 50_000;

  private static final AtomicInteger NAMES = new AtomicInteger();

  private final TornadoDevice device;
  private final int launchesPerPlan;

  /** Room for one work-group's queues. */
  private final int[] download;

  private int[] program = {};
  private @Nullable TornadoExecutionPlan plan;
  private @Nullable TornadoExecutionResult result;
  private int launches;
  private int compilations;

  TornadoSession(TornadoDevice device, DeviceLayout layout, int nodes, int launchesPerPlan) {
    super(TornadoFinder.describe(device), layout, nodes, Launch.UPLOAD);
    this.device = device;
    this.launchesPerPlan = launchesPerPlan;
    download = new int[mostNodes * layout.copies() * layout.lanes() + 1];
  }

  /** How often the kernel has been compiled. */
  int compilations() {
    return compilations;
  }

  @Override
  protected void maintain() {
    if (launches >= launchesPerPlan) {
      renew();
    }
  }

  /** Compiles again only if the program outgrows the room that was left for it. */
  @Override
  protected void sendProgram(int[] packed) {
    if (packed.length > program.length) {
      renew();
      programCapacity = (int) Math.min(Integer.MAX_VALUE - 64, 2L * packed.length + 1024);
      program = new int[programCapacity];
    }
    System.arraycopy(packed, 0, program, 0, packed.length);
    send(program, 0, packed.length, 1);
  }

  @Override
  protected void sendQueues(int from, int to) {
    send(queues, from, to, 0);
  }

  @Override
  protected void fetchGroup(int from, int to) {
    if (plan != null) {
      parameters[Launch.DOWNLOAD_PLACE] = from;
      transfer(Launch.DOWNLOAD_LENGTH, to - from);
      fetch(download, () -> download[download.length - 1]);
      System.arraycopy(download, 0, queues, from, to - from);
    }
  }

  @Override
  protected void fetchQueues() {
    fetch(queues, () -> queues[queues.length - 1]);
  }

  @Override
  protected void fetchSums() {
    fetch(sums, () -> (int) sums[sums.length - 1]);
    fetch(counts, () -> counts[counts.length - 1]);
  }

  @Override
  protected boolean execute() {
    boolean compiled = plan != null;
    call(
        () -> {
          plan = plan == null ? compile() : plan;
          result = plan.execute();
        });
    launches++;
    if (answers[answers.length - 1] != parameters[Launch.SERIAL]) {
      throw failure("a launch did not run");
    }
    return compiled;
  }

  @Override
  protected void close() {
    TornadoExecutionPlan old = plan;
    plan = null;
    result = null;
    launches = 0;
    if (old != null) {
      DeviceThread.attempt(device, old::close);
    }
  }

  /** A new plan starts from the host's copies, so they are brought up to date first. */
  private void renew() {
    fetchQueues();
    fetchSums();
    close();
  }

  /** See {@link Transfers#prepare} for the count of launches that proves the transfer. */
  private void fetch(Object array, IntSupplier launchesSeen) {
    TornadoExecutionResult last = result;
    if (last != null) {
      call(() -> last.transferToHost(array));
      if (launchesSeen.getAsInt() != parameters[Launch.SERIAL]) {
        throw failure("its results did not reach the host");
      }
    }
  }

  /** TornadoVM sends an array either once or at every launch, so changes travel in uploads. */
  private void send(int[] source, int from, int to, int isProgram) {
    for (int at = from; at < to && plan != null; at += Launch.UPLOAD) {
      int length = Math.min(Launch.UPLOAD, to - at);
      parameters[Launch.UPLOAD_PLACE] = at;
      parameters[Launch.UPLOAD_IS_PROGRAM] = isProgram;
      System.arraycopy(source, at, parameters, parameters.length - Launch.UPLOAD, length);
      transfer(Launch.UPLOAD_LENGTH, length);
    }
  }

  /** A launch that only moves data. With no nodes, the walk that follows touches nothing. */
  private void transfer(int direction, int length) {
    int nodes = parameters[Launch.NODES];
    parameters[Launch.NODES] = 0;
    parameters[Launch.ROUNDS] = 0;
    parameters[direction] = length;
    launch();
    parameters[direction] = 0;
    parameters[Launch.NODES] = nodes;
  }

  private void call(DeviceThread.Call call) {
    Optional<String> reason = DeviceThread.attempt(device, call);
    if (reason.isPresent()) {
      throw failure(reason.get());
    }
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
                Transfers::prepare,
                context,
                parameters,
                program,
                queues,
                sums,
                counts,
                answers,
                download);
    addWalk(graph, context, scratch);
    graph
        .transferToHost(DataTransferMode.EVERY_EXECUTION, answers)
        .transferToHost(DataTransferMode.UNDER_DEMAND, queues, sums, counts, download);
    GridScheduler grids = new GridScheduler(name + ".prepare", grid(Transfers.THREADS / 64, 64));
    grids.addWorkerGrid(name + ".walk", grid(layout.groups(), layout.threads()));
    return new TornadoExecutionPlan(graph.snapshot()).withDevice(device).withGridScheduler(grids);
  }

  private void addWalk(TaskGraph graph, KernelContext context, long[] scratch) {
    int lanes = layout.lanes();
    int rows = layout.rows();
    int cells = layout.cells();
    int servers = layout.servers();
    if (layout.kernel() == DeviceLayout.Kernel.SHARED_CLOCK) {
      int[] windows = new int[layout.windowInts() * layout.groups()];
      graph.transferToDevice(DataTransferMode.FIRST_EXECUTION, windows);
      graph.task(
          "walk",
          SharedClockKernel::sharedClock,
          context,
          parameters,
          program,
          queues,
          sums,
          counts,
          scratch,
          answers,
          windows,
          rows,
          cells,
          servers);
    } else {
      graph.task(
          "walk",
          layout.kernel() == DeviceLayout.Kernel.PAIRWISE
              ? Kernels::pairwise
              : Kernels::synchronous,
          context,
          parameters,
          program,
          queues,
          sums,
          counts,
          scratch,
          answers,
          lanes,
          rows,
          cells,
          servers);
    }
  }

  private static WorkerGrid grid(int groups, int threads) {
    WorkerGrid grid = new WorkerGrid1D(groups * threads);
    grid.setLocalWork(threads, 1, 1);
    return grid;
  }
}
