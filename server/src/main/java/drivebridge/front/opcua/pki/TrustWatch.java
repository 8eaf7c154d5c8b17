package drivebridge.front.opcua.pki;

import drivebridge.support.time.Threads;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows the trust store's files on a thread of its own. A handshake shares its thread with other
 * clients, whose motors would stop if it waited long for a disk. Thread-safe.
 */
final class TrustWatch {
  private static final Logger LOG = LoggerFactory.getLogger(TrustWatch.class);
  private static final Set<TrustFolder> IN_FORCE =
      EnumSet.complementOf(EnumSet.of(TrustFolder.REJECTED));
  private static final long PATIENCE_MS = 1000;
  private static final int MOST_WAITING = 100;

  private final ExecutorService disk =
      new ThreadPoolExecutor(
          0,
          1,
          10,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(MOST_WAITING),
          task -> Threads.daemon("trust store", task));
  private final TrustStore store;
  private List<String> fingerprint;
  private volatile TrustStore.Contents contents;
  private volatile Instant changedAt;

  /** Nobody waits for the disk again until this is done. */
  private volatile Future<?> overdue = CompletableFuture.completedFuture(null);

  /** Throws if a file in the store is damaged. */
  TrustWatch(TrustStore store) throws IOException {
    this.store = store;
    store.makeFolders();
    fingerprint = store.fingerprint(IN_FORCE);
    contents = store.read(IN_FORCE);
    changedAt = store.changedAt(IN_FORCE);
    if (!contents.damage().isEmpty()) {
      throw new IOException(contents.damage().get(0));
    }
  }

  /** While the disk stalls, the contents stay as they were. */
  void refresh() {
    onDisk(
        () -> {
          // A change holds this monitor, and half of one could end a session.
          synchronized (store) {
            read();
          }
        });
  }

  TrustStore.Contents contents() {
    return contents;
  }

  Instant changedAt() {
    return changedAt;
  }

  /** Waits for the disk. */
  void change(TrustList.Change change) throws UaException, IOException {
    synchronized (store) {
      store.change(change);
      read();
    }
  }

  void keepForReview(X509Certificate refused) {
    onDisk(
        () -> {
          try {
            store.keepForReview(refused);
          } catch (IOException e) {
            LOG.debug("Could not keep a refused certificate.", e);
          }
        });
  }

  void endReview(X509Certificate admitted) {
    onDisk(
        () -> {
          try {
            store.endReview(admitted);
          } catch (IOException e) {
            LOG.debug("Could not take an admitted certificate off the refused ones.", e);
          }
        });
  }

  private void onDisk(Runnable work) {
    if (!overdue.isDone()) {
      return;
    }
    Future<?> task = overdue;
    try {
      task = disk.submit(work);
      task.get(PATIENCE_MS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException | RejectedExecutionException e) {
      overdue = task;
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void read() {
    TrustStore.Contents before = contents;
    try {
      store.requireFolders();
      List<String> now = store.fingerprint(IN_FORCE);
      if (!now.equals(fingerprint)) {
        contents = store.read(IN_FORCE);
        changedAt = store.changedAt(IN_FORCE);
        fingerprint = now;
      }
    } catch (IOException e) {
      List<String> damage = List.of(String.valueOf(e.getMessage()));
      contents = new TrustStore.Contents(List.of(), List.of(), damage);
      fingerprint = damage;
    }
    contents.damage().stream()
        .filter(message -> !before.damage().contains(message))
        .forEach(
            message ->
                LOG.error("{} Clients that depend on a CA are refused until then.", message));
  }
}
