package gridlock.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridlock.BadInputException;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/** A checkpoint whose checksum holds: a mark, the format, a header, the state, and a CRC-32C. */
public record CheckpointFile(Path path, int format, Header header) {
  /** The format that this version writes. It reads all from 1. */
  public static final int FORMAT = 3;

  public static final String NAME = "checkpoint.bin";
  public static final String PREVIOUS = "checkpoint.previous.bin";

  /** The last checkpoint of a job whose results are written, kept so that it can be extended. */
  public static final String STATE = "state.bin";

  private static final byte[] MARK = "GRIDLOCK".getBytes(UTF_8);
  private static final int PREFIX = MARK.length + Integer.BYTES;

  public static boolean existsIn(Path folder) {
    return Files.exists(folder.resolve(NAME)) || Files.exists(folder.resolve(PREVIOUS));
  }

  /** The folder's newest sound checkpoint. */
  public static CheckpointFile latest(Path folder, Consumer<String> warnings) {
    List<String> damage = new ArrayList<>();
    for (Path path : List.of(folder.resolve(NAME), folder.resolve(PREVIOUS))) {
      if (Files.exists(path)) {
        try {
          CheckpointFile file = open(path);
          damage.forEach(cause -> warnings.accept(cause + "; using the previous checkpoint"));
          return file;
        } catch (IOException e) {
          damage.add(path + " cannot be used: " + AtomicFile.reason(e));
        }
      }
    }
    throw new BadInputException(
        damage.isEmpty() ? folder + " holds no checkpoint" : String.join("; ", damage));
  }

  /** The last state of the folder's job, which must have finished. */
  public static CheckpointFile finished(Path folder, Consumer<String> warnings) {
    if (existsIn(folder)) {
      CheckpointFile file = latest(folder, warnings);
      if (!file.header().finished()) {
        throw new BadInputException(folder + " holds an unfinished job; resume it first");
      }
      return file;
    }
    Path path = folder.resolve(STATE);
    if (!Files.exists(path)) {
      throw new BadInputException(
          "%s holds no %s to extend; a merge leaves none, and nor did Gridlock 0.1.0"
              .formatted(folder, STATE));
    }
    try {
      CheckpointFile file = open(path);
      if (!file.header().finished()) {
        throw new IOException("the job could not save its last state");
      }
      return file;
    } catch (IOException e) {
      throw new BadInputException(path + " cannot be used: " + AtomicFile.reason(e), e);
    }
  }

  /** Replaces the folder's checkpoint, and keeps the old one if it is known to be sound. */
  public static void write(Path folder, boolean keepOld, Header header, Consumer<Encoder> state) {
    AtomicFile.write(
        folder.resolve(NAME),
        keepOld ? folder.resolve(PREVIOUS) : null,
        stream -> {
          CheckedOutputStream checked = new CheckedOutputStream(stream, new CRC32C());
          checked.write(ByteBuffer.allocate(PREFIX).put(MARK).putInt(FORMAT).array());
          Encoder out = new Encoder(checked);
          header.write(out);
          state.accept(out);
          out.flush();
          new DataOutputStream(stream).writeInt((int) checked.getChecksum().getValue());
        });
  }

  public void readState(Consumer<Decoder> state) {
    try (InputStream stream = Files.newInputStream(path)) {
      stream.skipNBytes(PREFIX);
      Decoder in = new Decoder(stream, format);
      if (!in.readHeader().equals(header)) {
        throw new BadInputException(path + " changed while it was read; is its job still running?");
      }

      state.accept(in);
    } catch (IOException e) {
      throw new BadInputException(path + " cannot be read: " + AtomicFile.reason(e), e);
    }
  }

  private static CheckpointFile open(Path path) throws IOException {
    long size = Files.size(path);
    try (FileChannel channel = FileChannel.open(path)) {
      InputStream stream = Channels.newInputStream(channel);
      CheckedInputStream checked = new CheckedInputStream(stream, new CRC32C());
      byte[] prefix = checked.readNBytes(PREFIX);
      if (size < PREFIX + Integer.BYTES
          || !Arrays.equals(prefix, 0, MARK.length, MARK, 0, MARK.length)) {
        throw new IOException("it is damaged, or no checkpoint");
      }
      int format = ByteBuffer.wrap(prefix).getInt(MARK.length);
      boolean known = format >= 1 && format <= FORMAT;
      String unknown =
          "format %s, and this version of Gridlock reads formats 1 to %s".formatted(format, FORMAT);
      byte[] buffer = new byte[1 << 16];
      for (long left = size - PREFIX - Integer.BYTES; left > 0; left -= buffer.length) {
        new DataInputStream(checked).readFully(buffer, 0, (int) Math.min(left, buffer.length));
      }
      if (new DataInputStream(stream).readInt() != (int) checked.getChecksum().getValue()) {
        throw new IOException(
            "it is damaged: the checksum fails" + (known ? "" : "; it claims " + unknown));
      }
      if (!known) {
        throw new BadInputException(path + " has " + unknown + "; use a newer version");
      }
      channel.position(PREFIX);
      return new CheckpointFile(path, format, new Decoder(stream, format).readHeader());
    }
  }
}
