package drivebridge.field.link;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A connection to a server that may close it after a reply, as some do after each. That is no loss,
 * so the next one is made without a word.
 */
public final class RenewedConnection implements Link {
  /**
   * After so many connections in a row that took one request each, every request gets a new one.
   */
  private static final int HABIT = 2;

  private final Opener opener;
  private Link link;
  private int requests;

  /** How many requests had gone when the last bytes came. */
  private int answered;

  private int closedAfterOne;

  public RenewedConnection(Opener opener) throws IOException {
    this.opener = opener;
    link = opener.open();
  }

  @Override
  public void write(Bytes bytes) throws IOException {
    // The server's close may still be on its way.
    if (requests > 0 && closedAfterOne >= HABIT) {
      renew();
    }
    requests++;
    link.write(bytes);
  }

  @Override
  public @Nullable Chunk read(long deadline) throws IOException {
    try {
      Chunk chunk = link.read(deadline);
      answered = chunk == null ? answered : requests;
      return chunk;
    } catch (IOException e) {
      // A second request sent just as the server closed is no outage: it merely times out.
      if (answered == 0 || (answered < requests && !(answered == 1 && requests == 2))) {
        throw e;
      }
      closedAfterOne = answered == 1 ? Math.min(closedAfterOne + 1, HABIT) : 0;
      renew();
      return link.read(deadline);
    }
  }

  @Override
  public void close() {
    link.close();
  }

  private void renew() throws IOException {
    link.close();
    requests = 0;
    answered = 0;
    link = opener.open();
  }
}
