package drivebridge.support.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** The part of a file of lines that neither a crash has torn nor a writer is still adding. */
public final class WholeLines {
  private static final int PART = 4096;

  private WholeLines() {}

  /** The length of the file up to its last line feed. */
  public static long length(FileChannel file) throws IOException {
    for (long end = file.size(); end > 0; end -= PART) {
      ByteBuffer part = ByteBuffer.allocate((int) Math.min(end, PART));
      long start = end - part.capacity();
      while (part.hasRemaining() && file.read(part, start + part.position()) > 0) {
        // A read may give less than was asked for.
      }
      int last = new String(part.array(), ISO_8859_1).lastIndexOf('\n');
      if (last >= 0) {
        return start + last + 1;
      }
    }
    return 0;
  }
}
