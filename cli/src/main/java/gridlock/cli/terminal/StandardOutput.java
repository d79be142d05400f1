package gridlock.cli.terminal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Field;

/** The process's standard output, which carries results and nothing else. */
final class StandardOutput extends FilterOutputStream {
  private StandardOutput(FileDescriptor descriptor) {
    super(new FileOutputStream(descriptor));
  }

  /** From now on, what libraries print on {@code System.out} goes to standard error. */
  static OutputStream take() {
    System.setOut(System.err);
    Integer number = Integer.getInteger("gridlock.stdout");
    return new StandardOutput(number == null ? FileDescriptor.out : descriptor(number));
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      // A reader such as head, which has seen enough, is no failure.
      if (!"Broken pipe".equals(e.getMessage())) {
        throw e;
      }
    }
  }

  /** Where native code may print, the launcher hands over standard output under another number. */
  private static FileDescriptor descriptor(int number) {
    try {
      FileDescriptor descriptor = new FileDescriptor();
      Field field = FileDescriptor.class.getDeclaredField("fd");
      field.setAccessible(true);
      field.setInt(descriptor, number);
      return descriptor;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot open descriptor " + number, e);
    }
  }
}
