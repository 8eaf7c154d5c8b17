package drivebridge.field.link;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A two-way stream of bytes, used by one thread. An {@link IOException} means that it is gone. */
public interface Link extends AutoCloseable {
  /** Bytes as they came in, and when the last of them did. */
  record Chunk(Bytes bytes, long arrivedAt) {}

  /** Opens a link. The exception's message tells a user the cause and the fix. */
  interface Opener {
    Link open() throws IOException;
  }

  /** Hands the bytes to the transmitter, without waiting for them to leave. */
  void write(Bytes bytes) throws IOException;

  /** The next bytes, or null if there are none by the deadline. */
  @Nullable Chunk read(long deadline) throws IOException;

  /** Sets the open port to another speed and format, once nothing is left to send. */
  default void use(Wire wire) throws IOException {
    throw new IOException("its serial side cannot be set from here");
  }

  /** The system's name for the adapter itself, whichever port it has been given; or empty. */
  default String adapter() {
    return "";
  }

  @Override
  void close();
}
