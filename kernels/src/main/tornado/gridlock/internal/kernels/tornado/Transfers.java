package gridlock.internal.kernels.tornado;

import gridlock.internal.kernels.device.Launch;
import uk.ac.manchester.tornado.api.KernelContext;

/**
 * The kernel that runs before each launch. TornadoVM moves only whole arrays, so parts of one go
 * through smaller arrays.
 */
final class Transfers {
  static final int THREADS = 4096;

  private Transfers() {}

  /**
   * Unpacks the upload, packs the download and clears the sums. The last element of each array that
   * the host reads counts the launches, so that a lost transfer shows.
   */
  static void prepare(
      KernelContext context,
      int[] launch,
      int[] program,
      int[] queues,
      long[] sums,
      int[] counts,
      long[] answers,
      int[] download) {
    int thread = context.globalIdx;
    int upload = launch.length - Launch.UPLOAD;
    int place = launch[Launch.UPLOAD_PLACE];
    int forProgram = launch[Launch.UPLOAD_LENGTH] * launch[Launch.UPLOAD_IS_PROGRAM];
    int forQueues = launch[Launch.UPLOAD_LENGTH] - forProgram;
    for (int at = thread; at < forProgram; at += THREADS) {
      program[place + at] = launch[upload + at];
    }
    for (int at = thread; at < forQueues; at += THREADS) {
      queues[place + at] = launch[upload + at];
    }
    for (int at = thread; at < launch[Launch.DOWNLOAD_LENGTH]; at += THREADS) {
      download[at] = queues[launch[Launch.DOWNLOAD_PLACE] + at];
    }
    for (int at = thread; at < launch[Launch.CLEAR_SUMS]; at += THREADS) {
      sums[at] = 0;
    }
    for (int at = thread; at < launch[Launch.CLEAR_COUNTS]; at += THREADS) {
      counts[at] = 0;
    }
    if (thread == 0) {
      int launches = queues[queues.length - 1] + 1;
      queues[queues.length - 1] = launches;
      sums[sums.length - 1] += 1;
      counts[counts.length - 1] += 1;
      answers[answers.length - 1] = launches;
      download[download.length - 1] = launches;
    }
  }
}
