package drivebridge.gateway;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.field.link.ReopeningLink;
import drivebridge.gateway.cycle.Line;
import drivebridge.gateway.journal.Journal;
import drivebridge.gateway.journal.Place;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.snapshot.IdentityStatus;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Heartbeat;
import drivebridge.support.time.Threads;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The lines and their drives, as they come and go. */
public final class Gateway {
  /**
   * A line that is wanted. {@code link} is null if the present line of that name stays on its port.
   * {@code port} names that in the journal.
   */
  public record WantedLine(LineSettings settings, String port, @Nullable ReopeningLink link) {}

  private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);

  /** For the last snapshots to be recorded. */
  private static final long LAST_SNAPSHOTS = millis(3000);

  /** For a port to close, for listeners to catch up, and for a drive's first answer. */
  private static final long PATIENCE = millis(1000);

  private final Map<String, LineThread> lines = new ConcurrentHashMap<>();
  private final DriveRegistry drives = new DriveRegistry();
  private final Journal journal;
  private final Announcer listeners;
  private final Heartbeat watch;
  private final Clock clock;
  private volatile boolean started;
  private volatile boolean stopping;

  public Gateway(Journal journal, Clock clock) {
    this.journal = journal;
    this.clock = clock;
    watch = new Heartbeat(clock);
    listeners = new Announcer(clock);
  }

  public DriveRegistry drives() {
    return drives;
  }

  /**
   * Makes these the lines, and touches nothing that stays. The removal has been prepared, and has
   * every drive that does not stay.
   */
  public void change(List<WantedLine> wanted, DriveRemoval removal) {
    if (!removal.drives().isEmpty()) {
      // A drive's last snapshots belong in its history and its alarms.
      listeners.catchUp(clock.nanos() + PATIENCE);
      removal.drives().forEach(drives::remove);
    }
    endLinesOtherThan(
        wanted.stream()
            .filter(line -> line.link() == null)
            .map(line -> line.settings().name())
            .toList());
    List<ServedDrive> all = wanted.stream().map(this::drivesOf).flatMap(List::stream).toList();
    Set<ServedDrive> staying = Set.copyOf(drives.all());
    List<ServedDrive> arrivals = all.stream().filter(drive -> !staying.contains(drive)).toList();
    journal.keepNames(
        all.stream().map(drive -> drive.settings().name()).collect(Collectors.toSet()));
    Set<Place> served =
        all.stream()
            .filter(drive -> drive.settings().takesWrites())
            .map(ServedDrive::place)
            .collect(Collectors.toSet());
    for (Place place : journal.owedElsewhereThan(served)) {
      LOG.warn(
          "A stop or a put-back is kept for {}, where no drive takes writes. It is carried out if one is configured there.",
          place);
    }
    if (started) {
      startLines(0);
      // A PLC's words have no quality, so it must not meet a drive that has not been read yet.
      awaitFirstPolls(arrivals);
    }
    drives.complete(all);
  }

  /** Returns once each drive has been checked or is lost, or after two seconds at most. */
  public void start() {
    started = true;
    listeners.start();
    // Lines whose polls fell due together would wait for each other in every cycle.
    startLines(millis(LineSettings.DEFAULT_CYCLE_MS));
    watch.beat();
    Threads.daemon("line watch", this::watchLines).start();
    awaitFirstPolls(drives.all());
  }

  /** Whether its threads are at work. A line that hangs in its port is no fault of the process. */
  public boolean isSound() {
    return watch.isRecent() && lines.values().stream().noneMatch(LineThread::died);
  }

  /**
   * Shuts every line down, side by side.
   *
   * @return whether every stop is done, and every recipe whole or put back
   */
  public synchronized boolean shutDown() {
    boolean shutBefore = stopping;
    stopping = true;
    List<LineThread> all = List.copyOf(lines.values());
    all.forEach(LineThread::end);
    long start = clock.nanos();
    for (LineThread each : all) {
      if (!each.awaitEnd(start + each.timeToShutDown())) {
        LOG.error(
            "{} hangs in its port. Its motors may still be running.", each.line.settings().name());
      }
    }
    if (started && !shutBefore) {
      listeners.catchUp(clock.nanos() + LAST_SNAPSHOTS);
    }
    listeners.close();
    return all.stream().allMatch(LineThread::stopsDelivered);
  }

  private List<ServedDrive> drivesOf(WantedLine wanted) {
    String name = wanted.settings().name();
    ReopeningLink link = wanted.link();
    if (link == null) {
      List<ServedDrive> staying =
          drives.all().stream().filter(drive -> drive.line().name().equals(name)).toList();
      return ServedDrive.change(
          requireNonNull(lines.get(name)).line, wanted.settings(), staying, clock);
    }
    var line = new Line(wanted.settings(), wanted.port(), link, journal, listeners, clock);
    lines.put(name, new LineThread(line, clock));
    List<ServedDrive> all = ServedDrive.allOn(line, clock);
    return started ? all.stream().map(ServedDrive::broughtByReload).toList() : all;
  }

  private void endLinesOtherThan(List<String> kept) {
    List<LineThread> ended =
        lines.values().stream()
            .filter(each -> !kept.contains(each.line.settings().name()))
            .toList();
    for (LineThread each : ended) {
      LineSettings last = each.line.settings();
      lines.remove(last.name());
      // A hung line keeps its drives: a start may be stuck in its port, and a stop must follow.
      if (!each.line.hangs()) {
        each.line.change(
            new LineSettings(
                last.name(), last.timing(), last.cycleMs(), last.writeMode(), List.of()),
            List.of());
      }
      each.end();
    }
    long deadline = clock.nanos() + PATIENCE;
    ended.forEach(each -> each.awaitEnd(deadline));
  }

  /** Their first steps are spread evenly over that time. */
  private synchronized void startLines(long spread) {
    List<LineThread> all = List.copyOf(lines.values());
    long now = clock.nanos();
    for (int i = 0; i < all.size() && !stopping; i++) {
      all.get(i).start(now + spread * i / all.size());
    }
  }

  private void awaitFirstPolls(List<ServedDrive> awaited) {
    await(
        () ->
            awaited.stream()
                .noneMatch(drive -> drive.snapshot().link().state() == LinkStatus.State.STARTING));
    await(
        () ->
            awaited.stream()
                .map(ServedDrive::snapshot)
                .noneMatch(
                    now ->
                        now.link().state() == LinkStatus.State.ONLINE
                            && now.identity().shown() == IdentityStatus.Shown.UNCHECKED));
  }

  private void await(BooleanSupplier condition) {
    long deadline = clock.nanos() + PATIENCE;
    while (clock.nanos() < deadline && !condition.getAsBoolean()) {
      clock.park(clock.nanos() + millis(5));
    }
  }

  private void watchLines() {
    while (!stopping) {
      lines.values().forEach(each -> each.line.checkForHang());
      watch.beat();
      clock.park(clock.nanos() + millis(500));
    }
  }
}
