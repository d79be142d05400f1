package gridlock.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridlock.experiment.Recording;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes a recording in NumPy's format 1.0: 32-bit integers, shaped (replica, time, node). */
public final class Npy {
  private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};

  /** NumPy aligns the data to this many bytes. */
  private static final int ALIGNMENT = 64;

  private Npy() {}

  public static void write(Recording recording, OutputStream out) throws IOException {
    String header =
        "{'descr': '<i4', 'fortran_order': False, 'shape': (%s, %s, %s), }"
            .formatted(recording.replicas(), recording.frames(), recording.nodes());
    int length = MAGIC.length + Short.BYTES + header.length() + 1;
    header += " ".repeat(Math.floorMod(-length, ALIGNMENT)) + "\n";
    out.write(MAGIC);
    new DataOutputStream(out).writeShort(Short.reverseBytes((short) header.length()));
    out.write(header.getBytes(UTF_8));
    ByteBuffer frame =
        ByteBuffer.allocate(Integer.BYTES * recording.nodes()).order(ByteOrder.LITTLE_ENDIAN);
    for (int replica = 0; replica < recording.replicas(); replica++) {
      for (int index = 0; index < recording.frames(); index++) {
        frame.asIntBuffer().put(recording.queues(replica, index));
        out.write(frame.array());
      }
    }
  }
}
