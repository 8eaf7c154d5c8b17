package drivebridge.records.history;

import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.ServedDrive;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.store.HistoryReader;
import drivebridge.records.history.store.HistorySettings;
import drivebridge.records.history.store.HistoryView;
import drivebridge.records.history.store.Salvage;
import drivebridge.records.history.store.Schema;
import drivebridge.records.history.store.Sql;
import drivebridge.records.history.store.Store;
import drivebridge.records.history.store.StoreFailure;
import drivebridge.records.history.store.StoredNames;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/** Records on a thread of its own, and lends out the database for reading. Thread-safe. */
public final class History implements HistoryReader {

  /** Twice in the second that a crash may cost. */
  private static final long COMMIT_INTERVAL_MS = 500;

  private static final int MOST_READERS = 4;

  private final Set<String> simulated = ConcurrentHashMap.newKeySet();
  private final Recorder recorder;
  private final ReadWriteLock file = new ReentrantReadWriteLock();
  private final Semaphore readers = new Semaphore(MOST_READERS, true);

  private final ScheduledExecutorService writer = Threads.scheduler("history");
  private final HistorySettings settings;
  private final HistoryWriter historyWriter;
  private volatile boolean started;

  /** Writes nothing yet. An {@link IOException} has a message for the user. */
  public History(HistorySettings configured, DriveRegistry drives, Alarms alarms, Clock clock)
      throws IOException {
    settings = configured.with(new StoredNames(simulated));
    recorder = new Recorder(settings.names());
    try {
      Store.check(settings.file(), Schema.CURRENT);
    } catch (StoreFailure e) {
      // Anything else is dealt with while the drives run.
      if (e.kind() == StoreFailure.Kind.NEWER_VERSION) {
        throw new IOException(
            "%s cannot be used: %s.".formatted(settings.file(), e.getMessage()), e);
      }
    }
    historyWriter = new HistoryWriter(settings, recorder, file.writeLock(), clock);
    drives.follow(
        new DriveRegistry.Follower() {
          @Override
          public void arrived(ServedDrive drive) {
            if (drive.settings().simulated()) {
              simulated.add(drive.settings().name());
            } else {
              simulated.remove(drive.settings().name());
            }
            recorder.follow(drive);
          }

          @Override
          public void left(ServedDrive drive) {
            recorder.forget(drive, Ticks.of(clock.now()));
          }
        });
    alarms.listen(event -> recorder.add(event, alarms.isSimulated(event.drive())));
  }

  /** Why nothing is being written; null while it is. */
  public @Nullable String pausedBecause() {
    return historyWriter.pausedBecause();
  }

  public void start() {
    started = true;
    var unused =
        writer.scheduleWithFixedDelay(
            () -> {
              historyWriter.commitInTurn();
              historyWriter.tidy();
            },
            0,
            COMMIT_INTERVAL_MS,
            TimeUnit.MILLISECONDS);
  }

  /** What is to be shown while samples go before their time. */
  public List<String> notices() {
    return historyWriter.shortened()
        ? List.of(
            "The history keeps less than its %d days, since history.maxMegabytes or the disk has no more room. Give it more, or lower history.retentionDays."
                .formatted(settings.retentionDays()))
        : List.of();
  }

  /** From when on all is kept; null while that is not known. */
  public @Nullable Instant oldest() {
    return historyWriter.oldest();
  }

  @Override
  public <T, E extends Exception> T read(Work<T, E> query) throws E {
    return upToNow().read(query);
  }

  /** For many reads that share one commit. */
  public HistoryReader upToNow() {
    Optional<HistoryView.Newest> newest = awaitCommit();
    return new HistoryReader() {
      @Override
      public <T, E extends Exception> T read(Work<T, E> query) throws E {
        return readUpTo(newest, query);
      }
    };
  }

  private <T, E extends Exception> T readUpTo(Optional<HistoryView.Newest> newest, Work<T, E> query)
      throws E {
    readers.acquireUninterruptibly();
    file.readLock().lock();
    try (var sql = Sql.forReading(settings.file())) {
      T result = query.read(new HistoryView(sql, settings.names(), newest));
      sql.passedOver()
          .filter(any -> Salvage.hasRoom(settings))
          .ifPresent(historyWriter::reportDamage);
      return result;
    } catch (StoreFailure e) {
      // Without room for a copy, a file that can still be written is better than a new one.
      if (e.kind() == StoreFailure.Kind.DAMAGE && Salvage.hasRoom(settings)) {
        historyWriter.reportDamage(e);
      }
      throw e;
    } finally {
      file.readLock().unlock();
      readers.release();
    }
  }

  /** One that was never started leaves the file alone. */
  public void close() {
    Threads.finish(writer, started ? historyWriter::close : () -> {});
  }

  /** A historian that reads up to now, and next time from there on, must not miss what waited. */
  private Optional<HistoryView.Newest> awaitCommit() {
    try {
      return writer.submit(historyWriter::catchUp).get(2, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException | RejectedExecutionException e) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }
}
