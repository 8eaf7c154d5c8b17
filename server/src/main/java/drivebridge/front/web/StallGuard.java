package drivebridge.front.web;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Cuts off a browser that takes nothing more. A limit for the whole response would cut off a long
 * download too.
 */
final class StallGuard implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 20;

  private final ScheduledExecutorService timer;
  private final Thread serving = Thread.currentThread();
  private Future<?> alarm;
  private boolean closed;

  /** For the current thread. */
  StallGuard(ScheduledExecutorService timer) {
    this.timer = timer;
    alarm = set();
  }

  /** Each write to the result shows progress. */
  OutputStream watch(OutputStream out) {
    return new FilterOutputStream(out) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
        progress();
      }

      @Override
      public void flush() throws IOException {
        out.flush();
        progress();
      }
    };
  }

  @Override
  public synchronized void close() {
    closed = true;
    alarm.cancel(false);
  }

  private synchronized void progress() {
    alarm.cancel(false);
    alarm = set();
  }

  private Future<?> set() {
    return timer.schedule(this::cutOff, PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  /** An interrupt closes the channel that the thread writes to. */
  private synchronized void cutOff() {
    if (!closed) {
      serving.interrupt();
    }
  }
}
