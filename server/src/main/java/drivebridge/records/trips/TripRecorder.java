package drivebridge.records.trips;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.records.audit.AuditEntry;
import drivebridge.records.audit.AuditLine;
import drivebridge.records.audit.AuditWriter;
import drivebridge.records.timeline.TimelineQuery;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Keeps a record of each trip, on a thread of its own. What is in memory is stored at once, since
 * the bridge may be about to lose its power too. What must be read first is added afterwards.
 */
public final class TripRecorder implements DriveRegistry.Follower {
  private static final Duration WEEK = Duration.ofDays(7);
  private static final int MOST_CHANGES = 500;
  private static final long READ_SECONDS = 20;
  private static final int BACKLOG = 4000;

  private final Map<String, TripWatch> watches = new ConcurrentHashMap<>();
  private final Queue<CompletableFuture<OptionalInt>> reads = new ConcurrentLinkedQueue<>();
  private final Map<String, Integer> lastFaults;
  private final AtomicLong lastNumber;
  private final AtomicLong writes = new AtomicLong();
  private final AtomicLong dropped = new AtomicLong();
  private final ExecutorService writer =
      Threads.queue("trip records", BACKLOG, dropped::incrementAndGet);
  private final Path data;
  private final TripFiles files;
  private final AuditWriter trail;
  private final Clock clock;

  public TripRecorder(Path data, DriveRegistry drives, AuditWriter trail, Clock clock) {
    this.data = data;
    this.trail = trail;
    this.clock = clock;
    files = new TripFiles(data);
    lastNumber = new AtomicLong(files.lastNumber());
    lastFaults = new ConcurrentHashMap<>(files.lastFaults());
    trail.listen(
        entry -> {
          TripWatch watch = entry.kind() == AuditKind.COMMAND ? watches.get(entry.drive()) : null;
          if (watch != null) {
            watch.commanded(entry);
          }
        });
    drives.follow(this);
  }

  @Override
  public void arrived(ServedDrive drive) {
    var watch = new TripWatch(drive, this, trail, clock);
    watches.put(drive.settings().name(), watch);
    drive.listen(watch::accept);
  }

  @Override
  public void left(ServedDrive drive) {
    watches.remove(drive.settings().name());
  }

  /** Finishes the records with what there is, unless the disk hangs. */
  public void close() {
    reads.forEach(read -> read.complete(OptionalInt.empty()));
    Threads.finish(writer, () -> {});
  }

  /** Grows whenever a record has been written or completed. */
  public long writes() {
    return writes.get();
  }

  private boolean write(TripRecord trip) {
    boolean written = files.write(trip);
    writes.incrementAndGet();
    return written;
  }

  /** 0 if the drive has no record. */
  int lastFaultOf(DriveSettings drive) {
    return lastFaults.getOrDefault(TripFiles.owner(drive.name(), drive.simulated()), 0);
  }

  long nextNumber(DriveSettings drive, int fault) {
    lastFaults.put(TripFiles.owner(drive.name(), drive.simulated()), fault);
    return lastNumber.incrementAndGet();
  }

  /** It does not block. */
  void keep(ServedDrive drive, TripRecord trip, Supplier<List<TripRecord.Poll>> polls) {
    var stored = new AtomicBoolean();
    writer.execute(() -> stored.set(write(trip.withPolls(polls.get()))));
    Family family = drive.settings().family();
    List<CompletableFuture<String>> history =
        family.faultHistory().stream().map(row -> read(drive, row)).toList();
    var unused =
        CompletableFuture.allOf(history.toArray(CompletableFuture<?>[]::new))
            .thenRun(
                () ->
                    writer.execute(
                        () ->
                            finish(
                                trip.withPolls(polls.get()),
                                history.stream().map(CompletableFuture::join).toList(),
                                stored.get())));
  }

  private CompletableFuture<String> read(ServedDrive drive, Parameter row) {
    CompletableFuture<OptionalInt> read = drive.readIfHarmless(row.address());
    reads.add(read);
    return read.completeOnTimeout(OptionalInt.empty(), READ_SECONDS, TimeUnit.SECONDS)
        .thenApply(
            word -> {
              reads.removeIf(CompletableFuture::isDone);
              return row.code()
                  + ": "
                  + (word.isEmpty()
                      ? "not read, since that was not safe or got no answer"
                      : fault(drive.settings().family(), word.getAsInt()));
            });
  }

  private static String fault(Family family, int number) {
    return number == 0 ? "none" : number + " (" + family.faultText(number) + ")";
  }

  private void finish(TripRecord trip, List<String> history, boolean storedBefore) {
    List<String> gaps = new ArrayList<>();
    if (history.isEmpty()) {
      gaps.add("The family's file does not say where the drive keeps its fault history.");
    }
    List<TripRecord.Note> commands = trip.commands();
    List<TripRecord.Note> changes = List.of();
    trail.catchUp();
    try {
      TimelineQuery.Found found = weekBefore(trip, AuditKind.PARAMETER);
      changes =
          entries(found, trip).filter(AuditEntry::mayHaveActed).map(TripRecord.Note::of).toList();
      if (found.earlier() > 0) {
        gaps.add(
            "The week has %d earlier entries on parameters, which 'events' lists."
                .formatted(found.earlier()));
      }
      commands = commands.isEmpty() ? commandsOfEarlierRuns(trip) : commands;
    } catch (IOException e) {
      gaps.add("The parameter changes are missing, since the audit trail could not be read.");
    }
    if (write(trip.with(commands, history, changes, gaps)) || storedBefore) {
      files.makeRoom(trip);
    } else {
      files.noteLoss(
          "The record of trip %d of %s is lost, since it could not be written."
              .formatted(trip.number(), trip.drive()));
    }
    if (dropped.getAndSet(0) > 0) {
      files.noteLoss(
          "Some records of trips are lost or incomplete, since the disk did not keep up.");
    }
  }

  private List<TripRecord.Note> commandsOfEarlierRuns(TripRecord trip) throws IOException {
    List<AuditEntry> last = List.of();
    for (AuditEntry entry : entries(weekBefore(trip, AuditKind.COMMAND), trip).toList()) {
      last = TripWatch.lastCommands(last, entry);
    }
    return last.stream().map(TripRecord.Note::of).toList();
  }

  private TimelineQuery.Found weekBefore(TripRecord trip, AuditKind kind) throws IOException {
    return new TimelineQuery(
            trip.time().minus(WEEK), trip.time(), trip.drive(), Set.of(kind), MOST_CHANGES)
        .in(data);
  }

  private static Stream<AuditEntry> entries(TimelineQuery.Found found, TripRecord trip) {
    return found.lines().stream()
        .filter(line -> line.simulated() == trip.simulated())
        .map(AuditLine::entry);
  }
}
