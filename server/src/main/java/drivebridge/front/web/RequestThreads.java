package drivebridge.front.web;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The JDK's server gives a request its thread before it is whole. So when the threads run out, the
 * oldest request that is still unfinished is cut off, and cannot shut out a sound one.
 */
final class RequestThreads implements Executor {
  private static final int THREADS = 32;
  private static final int MOST_UNFINISHED = THREADS / 2;
  private static final int MOST_WAITING = 1000;

  private final ThreadPoolExecutor pool =
      new ThreadPoolExecutor(
          THREADS,
          THREADS,
          30,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(MOST_WAITING),
          task -> new Thread(task, "web"));

  /** The oldest first. */
  private final Set<Thread> reading = new LinkedHashSet<>();

  RequestThreads() {
    pool.allowCoreThreadTimeOut(true);
  }

  @Override
  public void execute(Runnable exchange) {
    pool.execute(
        () -> {
          beginReading();
          try {
            exchange.run();
          } finally {
            requestIsWhole();
          }
        });
  }

  /** On the request's own thread. */
  synchronized void requestIsWhole() {
    reading.remove(Thread.currentThread());
  }

  void shutDown() {
    pool.shutdown();
  }

  /** An interrupt closes the channel that the thread reads from. */
  private synchronized void beginReading() {
    reading.add(Thread.currentThread());
    if (reading.size() > MOST_UNFINISHED) {
      Thread oldest = reading.iterator().next();
      reading.remove(oldest);
      oldest.interrupt();
    }
  }
}
