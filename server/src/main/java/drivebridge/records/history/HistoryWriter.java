package drivebridge.records.history;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.store.HistorySettings;
import drivebridge.records.history.store.HistoryView;
import drivebridge.records.history.store.Salvage;
import drivebridge.records.history.store.Schema;
import drivebridge.records.history.store.Series;
import drivebridge.records.history.store.Store;
import drivebridge.records.history.store.StoreFailure;
import drivebridge.support.files.AtomicFile;
import drivebridge.support.files.Losses;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Ration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Moves what is recorded into the store, says when that is pruned, and sees the store through its
 * failures. One thread.
 */
final class HistoryWriter {
  private static final Logger LOG = LoggerFactory.getLogger(HistoryWriter.class);

  /** Sealing writes a page or two for each series that has changed. */
  private static final long SEAL_INTERVAL = millis(300_000);

  private static final long PRUNE_INTERVAL = millis(20_000);

  private static final long RETRY_PAUSE = millis(2000);

  /** After so many commits with events in a row, they come at this pause. */
  private static final int PROMPT_EVENT_COMMITS = 10;

  private static final long EVENT_PAUSE = millis(10_000);

  /**
   * A disk that is nearly full works in fits. After a relapse it must work this long to be
   * announced.
   */
  private static final long PROBATION = millis(600_000);

  /** For pruning in one turn, so that the next commit is on time. */
  private static final long PRUNING_TIME = millis(100);

  private final HistorySettings settings;
  private final Recorder recorder;
  private final Lock withoutReaders;
  private final Clock clock;
  private @Nullable Store store;
  private boolean everOpen;
  private boolean pruning = true;
  private long sealAt;
  private long pruneAt;

  /** The time of the last batch that a store has taken. */
  private long recordedUntil;

  private long retryAt;
  private final Ration eventCommits = new Ration(PROMPT_EVENT_COMMITS, EVENT_PAUSE);
  private boolean paused;
  private volatile @Nullable String pausedBecause;
  private final RetentionClock retention;
  private boolean gap;
  private long relapseUntil;
  private long trustedAt;
  private volatile @Nullable StoreFailure reportedDamage;

  /** Until the new file has been sealed. Damage before that has been copied along. */
  private boolean justSalvaged;

  private volatile boolean shortened;
  private volatile @Nullable Instant oldest;

  HistoryWriter(HistorySettings settings, Recorder recorder, Lock withoutReaders, Clock clock) {
    this.settings = settings;
    this.recorder = recorder;
    this.withoutReaders = withoutReaders;
    this.clock = clock;
    retention = new RetentionClock(clock);
  }

  /** The time up to which the file holds all, if that is now. It writes only if something waits. */
  Optional<HistoryView.Newest> catchUp() {
    long now = Ticks.of(clock.now());
    return (store != null && !paused && reportedDamage == null && recorder.isEmpty()) || commit()
        ? Optional.of(new HistoryView.Newest(now, requireNonNull(store).tailBytes()))
        : Optional.empty();
  }

  /** Returns whether all that was recorded before the call is in the file. */
  boolean commit() {
    return commit(true, Store::record);
  }

  /** Events cost pages of their own, so those of a drive that chatters share a commit. */
  void commitInTurn() {
    commit(eventCommits.allows(clock.nanos()), Store::record);
  }

  private boolean commit(boolean withEvents, BiConsumer<Store, Store.Batch> write) {
    return attempt(
        open -> {
          if (retryAt != 0) {
            // On a full disk, what is due to go may make the room.
            open.prune(retentionNow(open));
          }
          Store.Batch batch = recorder.waiting(clock, withEvents);
          write.accept(open, batch);
          recordedUntil = batch.until();
          if (!batch.events().isEmpty()) {
            eventCommits.take(clock.nanos());
          }
          retryAt = 0;
          pausedBecause = null;
          gap |= recorder.stored(batch);
          if ((paused || gap) && clock.nanos() >= trustedAt) {
            LOG.warn(
                "History is being recorded again. {}",
                gap
                    ? "What could not be kept meanwhile shows as Bad_DataLost."
                    : "Nothing that waited was lost.");
            relapseUntil = clock.nanos() + PROBATION;
            trustedAt = gap && !paused ? relapseUntil : 0;
            paused = false;
            gap = false;
          }
        });
  }

  /** Seals and prunes, if that is due. */
  void tidy() {
    attempt(
        open -> {
          if (clock.nanos() >= sealAt || open.needsSealing()) {
            open.seal();
            open.setBelievedTime(retention.advance(open.believedTime()));
            sealAt = clock.nanos() + SEAL_INTERVAL;
            pruneAt = 0;
            justSalvaged = false;
          }
          if (clock.nanos() >= pruneAt) {
            open.makeBallast();
            pruneAt = clock.nanos() + PRUNE_INTERVAL;
            pruning = true;
          }
          for (long end = clock.nanos() + PRUNING_TIME; pruning && clock.nanos() < end; ) {
            pruning = open.prune(retentionNow(open));
            shortened = open.shortened();
            oldest = open.oldest().map(Ticks::toInstant).orElse(null);
          }
        });
  }

  @Nullable String pausedBecause() {
    return pausedBecause;
  }

  /** Whether samples go before their time. */
  boolean shortened() {
    return shortened;
  }

  @Nullable Instant oldest() {
    return oldest;
  }

  /** To be called from any thread, while it holds the file for reading. */
  void reportDamage(StoreFailure damage) {
    reportedDamage = damage;
  }

  void close() {
    retryAt = 0;
    commit(true, Store::finish);
    closeStore();
  }

  private long retentionNow(Store open) {
    return Math.min(open.believedTime(), Ticks.of(clock.now()));
  }

  private boolean attempt(Consumer<Store> work) {
    if (clock.nanos() < retryAt) {
      return false;
    }
    try {
      StoreFailure damage = reportedDamage;
      if (damage != null) {
        throw damage;
      }
      work.accept(open());
      return true;
    } catch (StoreFailure e) {
      fail(e);
    } catch (RuntimeException e) {
      if (!paused) {
        LOG.error("Internal error in the history. Please report it.", e);
      }
      fail(new StoreFailure(StoreFailure.Kind.PASSING, e.toString(), e));
    }
    return false;
  }

  private Store open() {
    // SQLite would go on writing to a file that someone has deleted.
    if (!Files.exists(settings.file())) {
      if (store != null) {
        Losses.record(
            settings.file(),
            settings.file()
                + " has gone while the bridge was running, so a new history has begun.");
      }
      closeStore();
      if (everOpen) {
        recorder.startOver();
      }
    }
    if (store == null) {
      try {
        // SQLite gives its log files to the owner of this one.
        AtomicFile.prepare(settings.file());
      } catch (IOException e) {
        throw new StoreFailure(
            StoreFailure.Kind.PASSING,
            "it or its folder cannot be made. Let this user write there",
            e);
      }
      store = new Store(settings, Schema.CURRENT);
      if (everOpen && recordedUntil != 0 && store.recordedUntil() != recordedUntil) {
        // The tail has gone while the store was closed, and the changes in it.
        store.markEndAsLost();
        recordedUntil = store.recordedUntil();
        recorder.startOver();
      }
    }
    if (!everOpen) {
      Map<Series, Long> latest = store.markEndOfLastRun();
      recorder.comesAfter(latest, store.heldAt(Ticks.of(clock.now()), latest));
      everOpen = true;
    }
    return store;
  }

  private void fail(StoreFailure failure) {
    String why = failure.getMessage();
    if (failure.kind() == StoreFailure.Kind.DAMAGE) {
      try {
        replaceDamaged(failure);
        return;
      } catch (IOException e) {
        why = "it is damaged, and cannot be replaced. Move it away";
      }
    }
    closeStore();
    retryAt = clock.nanos() + RETRY_PAUSE;
    if (clock.nanos() < relapseUntil) {
      relapseUntil = clock.nanos() + PROBATION;
      trustedAt = relapseUntil;
    }
    if (!paused) {
      LOG.error(
          "History is paused, since {} cannot be used: {}. It resumes by itself.",
          settings.file(),
          why);
    }
    paused = true;
    pausedBecause = why;
  }

  /** Readers go on while it is copied, and what is recorded meanwhile waits. */
  private void replaceDamaged(StoreFailure damage) throws IOException {
    closeStore();
    Path saved = justSalvaged ? null : Salvage.of(settings).orElse(null);
    Path aside;
    withoutReaders.lock();
    try {
      reportedDamage = null;
      aside = AtomicFile.setAside(settings.file(), "-wal", "-shm", HistorySettings.TAIL_ENDING);
      if (saved != null) {
        AtomicFile.move(saved, settings.file());
        Files.deleteIfExists(saved.getParent());
      }
    } finally {
      withoutReaders.unlock();
    }
    justSalvaged = saved != null;
    sealAt = 0;
    if (everOpen) {
      // The values in force may be among what is lost.
      recorder.startOver();
    }
    String outcome =
        saved == null
            ? "Nothing could be saved of it, so a new history has begun."
            : "All that could be read has been saved. The rest shows as Bad_DataLost, and some alarm events may be missing.";
    String what = " was damaged (%s), and is kept as %s. ".formatted(damage.getMessage(), aside);
    Losses.record(settings.file(), settings.file() + what + outcome);
  }

  private void closeStore() {
    if (store != null) {
      store.close();
      store = null;
    }
  }
}
