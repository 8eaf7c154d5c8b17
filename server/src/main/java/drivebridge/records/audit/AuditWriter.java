package drivebridge.records.audit;

import drivebridge.gateway.model.AuditKind;
import drivebridge.support.files.Losses;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes entries from any thread without blocking, and writes them to the file on a thread of its
 * own. What the disk does not take waits for it.
 */
public final class AuditWriter implements AutoCloseable {
  /** Lines that may wait. Later ones are counted, and the file says how many were lost. */
  public static final int BACKLOG = 20_000;

  private static final Logger LOG = LoggerFactory.getLogger(AuditWriter.class);
  private static final long RETRY_SECONDS = 2;

  /** Only an administrator causes these, so each has its line. */
  private static final Set<AuditKind> CHANGES_OF_THE_BRIDGE =
      Set.of(AuditKind.USER, AuditKind.TRUST, AuditKind.CONFIGURATION, AuditKind.BRIDGE);

  private final ScheduledExecutorService writer =
      new ScheduledThreadPoolExecutor(
          1, task -> Threads.daemon("audit file", task), new ThreadPoolExecutor.DiscardPolicy());
  private final Set<String> simulated = ConcurrentHashMap.newKeySet();
  private final List<AuditLine> waiting = new ArrayList<>();
  private final Repeats repeats = new Repeats(this::ration);
  private final Chatter chatter = new Chatter(this::rationObserved);
  private final List<Consumer<AuditEntry>> listeners = new CopyOnWriteArrayList<>();
  private final Allowance findings;
  private final Allowance states;
  private final Allowance refusals;
  private final Allowance logins;
  private final AuditFile file;
  private final Clock clock;
  private long dropped;
  private boolean failing;

  public AuditWriter(AuditSettings settings, Clock clock) {
    this.clock = clock;
    refusals = new Allowance(settings, "RefusalsOmitted", Allowance.AT_ONCE, this::queue);
    logins = new Allowance(settings, "LoginsOmitted", Allowance.AT_ONCE, this::queue);
    // A power cut is observed at every drive at once.
    findings = new Allowance(settings, "FindingsOmitted", BACKLOG / 4, this::queue);
    states = new Allowance(settings, "StatesOmitted", BACKLOG / 2, this::queue);
    file = new AuditFile(settings, clock);
    // That makes the file, and finds a line that was torn.
    append(List.of());
    var unused =
        writer.scheduleWithFixedDelay(
            () -> flush(clock.nanos()), RETRY_SECONDS, RETRY_SECONDS, TimeUnit.SECONDS);
  }

  /** Says whether that drive's entries are marked from now on. */
  public void markSimulated(String drive, boolean on) {
    if (on) {
      simulated.add(drive);
    } else {
      simulated.remove(drive);
    }
  }

  /** The listener is given each entry, on the thread that records it, and must not block. */
  public void listen(Consumer<AuditEntry> listener) {
    listeners.add(listener);
  }

  public void record(AuditEntry entry) {
    accept(new AuditLine(entry, simulated.contains(entry.drive())));
    listeners.forEach(listener -> listener.accept(entry));
  }

  /** Returns once the file has the lines that were due, or after a second. */
  public void catchUp() {
    CompletableFuture.runAsync(() -> flush(clock.nanos()), writer)
        .completeOnTimeout(null, 1, TimeUnit.SECONDS)
        .join();
  }

  private synchronized void accept(AuditLine line) {
    boolean wasIdle = waiting.isEmpty();
    if (!line.entry().isObserved()) {
      repeats.accept(line, clock.nanos());
    } else if (CHANGES_OF_THE_BRIDGE.contains(line.entry().kind())) {
      queue(line);
    } else {
      chatter.accept(line, clock.nanos());
    }
    if (wasIdle && !waiting.isEmpty()) {
      writer.execute(() -> flush(clock.nanos()));
    }
  }

  /** Writes what still waits, unless the disk hangs. */
  @Override
  public void close() {
    Threads.finish(
        writer,
        () -> {
          flush(Clock.NEVER);
          if (unwritten() > 0) {
            Losses.record(
                file.path(),
                "%d entries of the audit trail are lost, since %s could not be written until the bridge ended."
                    .formatted(unwritten(), file.path()));
          }
        });
  }

  private synchronized long unwritten() {
    return dropped + waiting.stream().mapToLong(AuditLine::count).sum();
  }

  private void ration(AuditLine line) {
    if (!line.entry().isCheap()) {
      queue(line);
    } else {
      (line.entry().isGood() ? logins : refusals).accept(line, clock.nanos());
    }
  }

  /** Motors that cycle on their terminals must leave room for trips and changed parameters. */
  private void rationObserved(AuditLine line) {
    AuditKind kind = line.entry().kind();
    (kind == AuditKind.TRIP || kind == AuditKind.PARAMETER ? findings : states)
        .accept(line, clock.nanos());
  }

  private void queue(AuditLine line) {
    if (waiting.size() < BACKLOG) {
      waiting.add(line);
    } else {
      dropped += line.count();
    }
  }

  /** One wait for the disk serves all that has come meanwhile. */
  private void flush(long dueBy) {
    for (List<AuditLine> batch = due(dueBy); !batch.isEmpty() && append(batch); ) {
      long lost = written(batch.size());
      if (lost > 0) {
        Losses.record(
            file.path(),
            "%d entries of the audit trail are lost, since %s could not be written for too long."
                .formatted(lost, file.path()));
      }
      batch = due(dueBy);
    }
  }

  private synchronized List<AuditLine> due(long by) {
    repeats.passOnDue(by);
    chatter.passOnDue(by);
    findings.passOnDue(by);
    states.passOnDue(by);
    refusals.passOnDue(by);
    logins.passOnDue(by);
    return List.copyOf(waiting);
  }

  /** Returns how many entries have found no room behind them. */
  private synchronized long written(int lines) {
    waiting.subList(0, lines).clear();
    long lost = dropped;
    dropped = 0;
    if (lost > 0) {
      waiting.add(AuditLine.ofTrail(clock.now(), AuditFile.ENTRIES_LOST, lost));
    }
    return lost;
  }

  private boolean append(List<AuditLine> lines) {
    try {
      file.append(lines);
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        LOG.error(
            "Cannot write {} ({}). Up to {} entries wait in memory. Check the disk.",
            file.path(),
            e.getMessage(),
            BACKLOG);
      }
      failing = true;
    }
    return !failing;
  }
}
