package drivebridge.records.parameters;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Sighting;
import drivebridge.gateway.model.Status;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.parameters.ParameterVersion.Change;
import drivebridge.support.files.AtomicFile;
import drivebridge.support.files.Losses;
import drivebridge.support.files.StoredJson;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Keeps the record of each drive's parameters, and raises the alarm for a drift. Thread-safe. */
public final class ParameterRecord implements DriveRegistry.Follower {
  /** Hears of each change that has not come through the bridge. It must not block. */
  public interface Witness {
    void changed(String drive, String code, AuditValues values, String sentence);
  }

  /** A part of a drive's record, and since when each of its parameters has been read. */
  public record Page(List<RecordLine> lines, Optional<Instant> checkedAt) {}

  /** After a crash, a change is dated from up to so long before it. */
  private static final long STORE_CHECKED = millis(3_600_000);

  private static final int RETRY_SECONDS = 10;

  /** A page's versions stand for at most about so many words, so that it fits into a message. */
  private static final int PAGE_WORDS = 10_000;

  private record Checked(RecordKey key, Instant time) {}

  private record CheckedFile(List<Checked> drives) {}

  private final Map<RecordKey, DriveRecord> records;
  private final Map<ServedDrive, DriveWatch> watches = new HashMap<>();
  private final Map<RecordKey, Instant> checked = new HashMap<>();
  private final RecordWriter writer;
  private final StoredJson checkedFile;
  private final Alarms alarms;
  private final Witness witness;
  private final ScheduledExecutorService disk;
  private final Clock clock;
  private final AtomicBoolean flushDue = new AtomicBoolean();
  private boolean ticking;
  private long storeCheckedAt;

  /** {@code disk} has one thread. An {@link IOException} has a message for the user. */
  public ParameterRecord(
      Path data,
      DriveRegistry drives,
      Alarms alarms,
      Witness witness,
      ScheduledExecutorService disk,
      Clock clock)
      throws IOException {
    this.alarms = alarms;
    this.witness = witness;
    this.disk = disk;
    this.clock = clock;
    var file = new RecordFile(data);
    RecordFile.Contents contents = file.read();
    records = contents.drives();
    writer = new RecordWriter(file, this, this::everything);
    if (contents.damaged() > 0) {
      Losses.record(
          file.path,
          "%d lines of %s were damaged%s, so those approvals or changes are lost. 'params history' shows what is left."
              .formatted(contents.damaged(), file.path, keepCopy(file.path)));
    }
    checkedFile =
        new StoredJson(
            data.resolve("parameters-checked.json"),
            1,
            StoredJson.strictMapper(),
            "times at which parameters were read");
    // An approval or change that is lost would make those times untrue.
    if (!records.isEmpty() && contents.damaged() == 0) {
      checkedFile
          .read(CheckedFile.class)
          .ifPresent(
              stored -> stored.drives().forEach(each -> checked.put(each.key(), each.time())));
    }
    storeCheckedAt = clock.nanos() + STORE_CHECKED;
    drives.follow(this);
  }

  public synchronized void start() {
    if (!ticking && !records.isEmpty()) {
      ticking = true;
      var unused = disk.scheduleWithFixedDelay(this::tick, 0, RETRY_SECONDS, TimeUnit.SECONDS);
    }
  }

  public void close() {
    Threads.finish(
        disk,
        () -> {
          storeCheckedAt = 0;
          tick();
        });
  }

  @Override
  public synchronized void arrived(ServedDrive drive) {
    var key = new RecordKey(drive.settings());
    var watch =
        new DriveWatch(
            drive,
            records.getOrDefault(key, new DriveRecord()),
            checked.getOrDefault(key, Instant.EPOCH));
    watches.put(drive, watch);
    alarms.reportDrift(drive, watch.drift());
    drive.rereads().listen(seen -> see(drive, seen));
  }

  @Override
  public synchronized void left(ServedDrive drive) {
    noteChecked(requireNonNull(watches.remove(drive)));
  }

  /** Approves what the drive was last seen to hold, on the terms of the approval in force. */
  public CompletableFuture<Outcome> approveAsSeen(ServedDrive drive, Caller caller) {
    Set<Integer> addresses = asSeen(drive).map(set -> set.words().keySet()).orElse(Set.of());
    return approve(drive, caller, "Parameters.Approve", addresses, null);
  }

  /**
   * Approves words that the caller has just read. The outcome is uncertain if the disk has not
   * taken them.
   */
  public CompletableFuture<Outcome> approve(ServedDrive drive, Caller caller, ApprovedSet set) {
    return approve(drive, caller, "Parameters.ApproveWords", set.words().keySet(), set);
  }

  /** The versions from that number on, or the first of them. */
  public synchronized Page read(ServedDrive drive, int from) {
    DriveWatch watch = watches.get(drive);
    List<RecordLine> lines = new ArrayList<>();
    int words = 0;
    for (ParameterVersion version :
        watch == null ? List.<ParameterVersion>of() : watch.record.versions()) {
      if (version.number() >= from && words < PAGE_WORDS) {
        words +=
            version instanceof ParameterVersion.Approval approval
                ? approval.set().words().size()
                : 20;
        lines.add(line(new RecordKey(drive.settings()), version));
      }
    }
    return new Page(lines, Optional.ofNullable(watch).flatMap(DriveWatch::checkedAt));
  }

  /** A copy of the drive's record. */
  public synchronized DriveRecord of(ServedDrive drive) {
    DriveWatch watch = watches.get(drive);
    return watch == null ? new DriveRecord() : watch.record.copy();
  }

  /** The number of its next version, which tells that the record has changed. */
  public synchronized int nextVersion(ServedDrive drive) {
    DriveWatch watch = watches.get(drive);
    return watch == null ? 1 : watch.record.nextNumber();
  }

  private synchronized Optional<ApprovedSet> asSeen(ServedDrive drive) {
    return Optional.ofNullable(watches.get(drive)).flatMap(DriveWatch::asSeen);
  }

  /** {@code read} is null for what the pass has seen. */
  private CompletableFuture<Outcome> approve(
      ServedDrive drive,
      Caller caller,
      String action,
      Set<Integer> addresses,
      @Nullable ApprovedSet read) {
    return drive
        .rereads()
        .approve(
            caller,
            action,
            addresses,
            () -> {
              int number = putInForce(drive, caller.audited().user(), read);
              return number == 0
                  ? CompletableFuture.completedFuture(Outcome.failed(Status.NOT_FOUND))
                  : CompletableFuture.supplyAsync(
                      () ->
                          new Outcome(
                              writer.flush() ? Status.GOOD : Status.UNCERTAIN, number, 0, null),
                      disk);
            });
  }

  /** Returns its version, or 0 if there is nothing to approve. */
  private synchronized int putInForce(ServedDrive drive, String user, @Nullable ApprovedSet read) {
    DriveWatch watch = watches.get(drive);
    ApprovedSet set = read != null ? read : asSeen(drive).orElse(null);
    if (watch == null || set == null) {
      return 0;
    }
    var key = new RecordKey(drive.settings());
    records.put(key, watch.record);
    writer.add(line(key, watch.approve(set, read != null, user, clock.now())));
    alarms.reportDrift(drive, watch.drift());
    start();
    return watch.record.nextNumber() - 1;
  }

  private synchronized void see(ServedDrive drive, Sighting seen) {
    DriveWatch watch = watches.get(drive);
    Change change = watch == null ? null : watch.see(seen).orElse(null);
    if (watch == null || change == null) {
      return;
    }
    writer.add(line(new RecordKey(drive.settings()), change));
    if (watch.record.shorten()) {
      writer.writeAnew();
    }
    alarms.reportDrift(drive, watch.drift());
    if (!change.throughBridge()) {
      ChangeText text = watch.text();
      witness.changed(
          drive.settings().name(),
          watch.family().code(change.address()),
          text.values(change),
          text.of(change));
    }
    if (!flushDue.getAndSet(true) && !disk.isShutdown()) {
      disk.execute(this::tick);
    }
  }

  private void tick() {
    flushDue.set(false);
    List<Checked> times = clock.nanos() >= storeCheckedAt ? checkedTimes() : List.of();
    if (writer.flush() && !times.isEmpty()) {
      storeCheckedAt = clock.nanos() + STORE_CHECKED;
      var unused = checkedFile.write(new CheckedFile(times));
    }
  }

  private synchronized List<Checked> checkedTimes() {
    watches.values().forEach(this::noteChecked);
    return checked.entrySet().stream()
        .map(each -> new Checked(each.getKey(), each.getValue()))
        .toList();
  }

  private void noteChecked(DriveWatch watch) {
    watch.checkedAt().ifPresent(time -> checked.put(new RecordKey(watch.drive.settings()), time));
  }

  private List<RecordLine> everything() {
    return records.entrySet().stream()
        .flatMap(
            each ->
                each.getValue().versions().stream().map(version -> line(each.getKey(), version)))
        .toList();
  }

  private static RecordLine line(RecordKey key, ParameterVersion version) {
    return new RecordLine(key.drive(), key.simulated(), version);
  }

  private static String keepCopy(Path damaged) {
    try {
      Path aside = AtomicFile.setAside(damaged);
      Files.copy(aside, damaged, StandardCopyOption.COPY_ATTRIBUTES);
      return " (the file is kept as " + aside + ")";
    } catch (IOException e) {
      return "";
    }
  }
}
