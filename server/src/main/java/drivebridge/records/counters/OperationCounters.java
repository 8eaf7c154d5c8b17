package drivebridge.records.counters;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.OperationTotals;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.ReplacementStep;
import drivebridge.gateway.model.Status;
import drivebridge.support.files.DataFolder;
import drivebridge.support.files.StoredJson;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Ration;
import drivebridge.support.time.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The counters of all drives. Only what is on the disk is shown, so that no crash can make one go
 * down. Thread-safe.
 */
public final class OperationCounters implements DriveRegistry.Follower {
  private static final long STORE_INTERVAL = millis(10_000);

  /** While no motor runs. The {@link PowerOnNote} bridges the time between. */
  private static final long STORE_INTERVAL_AT_REST = millis(300_000);

  /** So many starts are stored at once. A drive that chatters then gets one for each minute. */
  private static final int PROMPT_STARTS = 10;

  private static final long PROMPT_AGAIN = millis(60_000);

  private record Key(String drive, boolean simulated) {
    Key(DriveSettings settings) {
      this(settings.name(), settings.simulated());
    }
  }

  /** Each drive's entries, with the one in use last. */
  private final Map<Key, List<StoredCounters.Entry>> entries = new LinkedHashMap<>();

  private final Map<ServedDrive, DriveMeter> meters = new HashMap<>();
  private final Map<Key, Reading<OperationTotals>> shown = new ConcurrentHashMap<>();
  private final Map<Key, Reading<OperationTotals>> shownSinceReplacement =
      new ConcurrentHashMap<>();

  /** The lines add to it, and must not wait for this object's lock. */
  private final Set<ServedDrive> replaced = ConcurrentHashMap.newKeySet();

  /** As on the disk. */
  private List<StoredCounters.Entry> stored;

  private Map<Key, List<StoredCounters.Entry>> storedByDrive;

  private final StoredJson file;
  private final Path path;
  private final PowerOnNote note;
  private final Clock clock;
  private @Nullable ScheduledExecutorService writer;
  private volatile long storeAt;
  private volatile long storeAtRestAt;
  private final Ration promptStarts = new Ration(PROMPT_STARTS, PROMPT_AGAIN);
  private boolean failing;
  private boolean lost;

  /** Writes nothing yet. An {@link IOException} has a message for the user. */
  public OperationCounters(Path data, DriveRegistry drives, Clock clock) throws IOException {
    this.clock = clock;
    path = data.resolve(DataFolder.COUNTERS);
    note = new PowerOnNote(Path.of(path + ".powered"));
    file =
        new StoredJson(
            path, StoredCounters.FORMAT_VERSION, StoredJson.strictMapper(), "running hours");
    stored =
        file.read(StoredCounters.class, StoredCounters::upgrade)
            .map(StoredCounters::drives)
            .orElse(List.of());
    lost = file.hasLost();
    storedByDrive = byDrive(stored);
    entries.putAll(byDrive(note.addTo(stored)));
    drives.follow(this);
  }

  /**
   * It is uncertain while the file cannot be written, and after a loss until that has been seen.
   */
  public Reading<OperationTotals> of(ServedDrive drive) {
    return requireNonNull(shown.get(new Key(drive.settings())));
  }

  /** The part of {@link #of} that the drive which is in place now has done. */
  public Reading<OperationTotals> sinceReplacement(ServedDrive drive) {
    return requireNonNull(shownSinceReplacement.get(new Key(drive.settings())));
  }

  public void start() {
    writer = Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "counters"));
    var unused = writer.scheduleWithFixedDelay(this::storeIfDue, 0, 1, TimeUnit.SECONDS);
  }

  public void close() {
    if (writer != null) {
      Threads.finish(
          writer,
          () -> {
            storeAt = 0;
            storeAtRestAt = 0;
            storeIfDue();
          });
    }
  }

  @Override
  public synchronized void arrived(ServedDrive drive) {
    var meter = new DriveMeter();
    meters.put(drive, meter);
    select(drive.settings());
    drive.listen(snapshot -> meter.accept(snapshot, clock.nanos(), drive.line().cycleMs()));
    drive.audit(
        action -> {
          if (action.action().equals(ReplacementStep.FINISH.path())
              && action.status() == Status.GOOD) {
            replaced.add(drive);
          }
        });
  }

  @Override
  public synchronized void left(ServedDrive drive) {
    collect(drive);
    meters.remove(drive);
  }

  @Override
  public synchronized void settled(List<ServedDrive> all) {
    for (ServedDrive drive : all) {
      collect(drive);
      select(drive.settings());
    }
  }

  /** On one thread. A start is stored at once. */
  void storeIfDue() {
    List<StoredCounters.Entry> next;
    List<StoredCounters.Entry> before;
    synchronized (this) {
      meters.keySet().forEach(this::collect);
      next = entries.values().stream().flatMap(List::stream).toList();
      before = stored;
      boolean prompt = starts(next) != starts(stored) && promptStarts.allows(clock.nanos());
      if (next.equals(stored) || (clock.nanos() < storeAt && !prompt)) {
        return;
      } else if (clock.nanos() < storeAt) {
        promptStarts.take(clock.nanos());
      }
    }
    storeAt = clock.nanos() + STORE_INTERVAL;
    if (clock.nanos() < storeAtRestAt
        && !failing
        && !lost
        && Files.isRegularFile(path)
        && PowerOnNote.suffices(before, next)
        && note.write(before, next)) {
      return;
    }
    storeAtRestAt = clock.nanos() + STORE_INTERVAL_AT_REST;
    boolean written = file.write(new StoredCounters(next));
    boolean stillLost = file.hasLost();
    synchronized (this) {
      lost = stillLost;
      stored = written ? next : stored;
      storedByDrive = byDrive(stored);
      failing = !written;
      meters.keySet().forEach(drive -> show(drive.settings()));
    }
  }

  private void collect(ServedDrive drive) {
    List<StoredCounters.Entry> own = requireNonNull(entries.get(new Key(drive.settings())));
    StoredCounters.Entry last = own.remove(own.size() - 1);
    own.add(last.with(last.totals().plus(requireNonNull(meters.get(drive)).take())));
    if (replaced.remove(drive)) {
      carryOn(own, drive.settings());
      storeAt = 0;
    }
  }

  /** The new serial number may have been configured first, and have begun an entry of its own. */
  private static void carryOn(List<StoredCounters.Entry> own, DriveSettings drive) {
    StoredCounters.Entry last = own.remove(own.size() - 1);
    boolean numbered =
        !own.isEmpty()
            && last.totals().operationMs() <= drive.asset().startingValues().operationMs();
    OperationTotals earlier = numbered ? own.get(own.size() - 1).totals() : OperationTotals.ZERO;
    own.add(last.with(last.totals().atLeast(earlier)).replaced(numbered));
  }

  /** Another serial number is another drive. One that is only added or left out changes nothing. */
  private void select(DriveSettings drive) {
    List<StoredCounters.Entry> own =
        entries.computeIfAbsent(new Key(drive), any -> new ArrayList<>());
    String serialNumber = drive.asset().serialNumber();
    StoredCounters.Entry found = find(own, serialNumber).orElse(StoredCounters.Entry.blank(drive));
    own.remove(found);
    OperationTotals raised = found.totals().atLeast(drive.asset().startingValues());
    own.add(found.numbered(serialNumber).with(raised));
    if (!raised.equals(found.totals())) {
      // It shows at once, so the note is not enough for it.
      storeAtRestAt = 0;
    }
    show(drive);
  }

  private void show(DriveSettings drive) {
    var key = new Key(drive);
    StoredCounters.Entry entry =
        find(storedByDrive.getOrDefault(key, List.of()), drive.asset().serialNumber())
            .orElse(StoredCounters.Entry.blank(drive));
    OperationTotals totals = entry.totals().atLeast(drive.asset().startingValues());
    show(shown, key, totals);
    show(shownSinceReplacement, key, totals.minus(entry.before()));
  }

  private void show(Map<Key, Reading<OperationTotals>> where, Key key, OperationTotals totals) {
    var next =
        new Reading<>(totals, (failing || lost) ? Status.UNCERTAIN : Status.GOOD, clock.now());
    where.merge(key, next, (old, any) -> next.showsSameAs(old) ? old : next);
  }

  private static Optional<StoredCounters.Entry> find(
      List<StoredCounters.Entry> own, String serialNumber) {
    return own.stream()
        .filter(entry -> entry.isFor(serialNumber))
        .reduce((first, second) -> second);
  }

  private static Map<Key, List<StoredCounters.Entry>> byDrive(List<StoredCounters.Entry> all) {
    return all.stream()
        .collect(
            Collectors.groupingBy(
                entry -> new Key(entry.drive(), entry.simulated()),
                LinkedHashMap::new,
                Collectors.toCollection(ArrayList::new)));
  }

  private static long starts(List<StoredCounters.Entry> all) {
    return all.stream().mapToLong(entry -> entry.totals().starts()).sum();
  }
}
