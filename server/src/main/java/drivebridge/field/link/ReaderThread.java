package drivebridge.field.link;

import drivebridge.field.link.Link.Chunk;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Turns a blocking source into reads with a precise deadline. A thread of its own does the blocking
 * and stamps what arrives; jSerialComm's own time-outs count in steps of 100 ms.
 */
public final class ReaderThread implements Input {

  private static final Chunk END = new Chunk(Bytes.EMPTY, 0);
  private static final int BACKLOG = 1024;

  private final BlockingQueue<Chunk> chunks = new LinkedBlockingQueue<>();
  private final Clock clock;
  private volatile boolean stopped;
  private boolean ended;

  public ReaderThread(String name, Source source, Clock clock) {
    this.clock = clock;
    Threads.daemon("receive " + name, () -> pump(source)).start();
  }

  @Override
  public @Nullable Chunk read(long deadline) throws IOException {
    if (!ended) {
      Chunk chunk = next(deadline);
      if (chunk == null || !chunk.bytes().isEmpty()) {
        return chunk;
      }
      ended = true;
    }
    throw new IOException("it was unplugged or closed");
  }

  @Override
  public void stop() {
    stopped = true;
  }

  private @Nullable Chunk next(long deadline) throws InterruptedIOException {
    try {
      return chunks.poll(deadline - clock.nanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private void pump(Source source) {
    byte[] buffer = new byte[512];
    try {
      for (int count = 0; count >= 0 && !stopped; count = source.read(buffer)) {
        // Like a UART's buffer, this one overflows when nobody reads.
        if (count > 0 && chunks.size() < BACKLOG) {
          chunks.add(new Chunk(Bytes.copyOf(Arrays.copyOf(buffer, count)), clock.nanos()));
        }
      }
    } catch (IOException e) {
      // The reading side learns of it through END.
    } finally {
      chunks.add(END);
    }
  }
}
