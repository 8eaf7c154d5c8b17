package drivebridge.field.link;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What comes in on a link, read with a precise deadline. */
public interface Input {
  /** Returns the count of the bytes, which may be zero, or -1 once the source is gone. */
  interface Source {
    int read(byte[] buffer) throws IOException;
  }

  /** As {@link Link#read}. */
  Link.@Nullable Chunk read(long deadline) throws IOException;

  void stop();
}
