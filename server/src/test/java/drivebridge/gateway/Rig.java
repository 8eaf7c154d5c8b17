package drivebridge.gateway;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.app.config.Configs;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Monitor;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.link.Bytes;
import drivebridge.field.link.Device;
import drivebridge.field.link.Link;
import drivebridge.field.link.Link.Chunk;
import drivebridge.field.link.MemoryLink;
import drivebridge.field.link.ReopeningLink;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transport;
import drivebridge.field.sim.LineFault;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.field.sim.SimulatedLine.Exchange;
import drivebridge.gateway.cycle.Line;
import drivebridge.gateway.journal.Journal;
import drivebridge.gateway.journal.JournalContents;
import drivebridge.gateway.journal.SpareJournal;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.DriveSettings.OnLoss;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.StationSettings;
import drivebridge.gateway.module.UserParameters;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.testing.Traffic;
import drivebridge.testing.VirtualClock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A line with simulated drives behind the real master, stepped in virtual time. */
public final class Rig {
  /** How long a sound disk takes for a write. */
  public static final long DISK_TIME = millis(8);

  static final Wire WIRE = new Wire(9600, SerialFormat.F8N2);

  public final VirtualClock clock = new VirtualClock();
  public final Traffic traffic = new Traffic();
  public final List<SimulatedDrive> sims = new ArrayList<>();
  public final SimulatedLine wire;
  public final SimulatedDrive sim;
  public final Controller controller = new Controller("operator", "test");
  public Line line;
  public List<ServedDrive> drives;
  public ServedDrive drive;
  public boolean plugged = true;
  public String adapter = "";

  /** What each new connection has between the bridge and the line. */
  public UnaryOperator<Device> between = line -> line;

  /** Until then the port does not return from a read that waits, as with an adapter that hangs. */
  public long hangsUntil;

  /** What the journal's file holds. */
  public JournalContents disk = JournalContents.EMPTY;

  /** Until then the disk takes no write. */
  public long diskStallsUntil;

  public boolean diskFails;
  int diskWrites;
  int opened;
  private boolean portWasSet;
  private Journal journal;

  private LineSettings settings;

  public Rig() {
    this(1, OnLoss.STOP);
  }

  Rig(int drives, OnLoss onLoss) {
    this(onLoss, 70, LineSettings.WriteMode.ON_CHANGE, new Integer[drives]);
  }

  /** A drive for each station address, which may be null. */
  public Rig(OnLoss onLoss, int cycleMs, LineSettings.WriteMode writeMode, Integer... stations) {
    this(
        new LineSettings(
            "Line1",
            new Timing(WIRE, Framing.RTU, Transport.DIRECT, 10, 100),
            cycleMs,
            writeMode,
            IntStream.range(0, stations.length)
                .mapToObj(
                    i ->
                        new DriveSettings(
                            "Drive" + (i + 1),
                            i + 1,
                            Families.VFD_E,
                            onLoss,
                            UserParameters.DEFAULTS,
                            stations[i] == null
                                ? null
                                : new StationSettings(
                                    stations[i],
                                    StationSettings.Profile.DELTA,
                                    StationSettings.DELTA_IDENT_NUMBER,
                                    null,
                                    true,
                                    0)))
                .toList()));
  }

  public Rig(LineSettings settings) {
    this.settings = settings;
    Timing timing = settings.timing();
    settings
        .drives()
        .forEach(
            each ->
                sims.add(
                    new SimulatedDrive(
                        each.family(), each.unit(), timing.wire(), timing.framing(), clock)));
    sim = sims.get(0);
    wire =
        new SimulatedLine(
            sims,
            timing.transport() == Transport.MODBUS_TCP ? Framing.TCP : timing.framing(),
            timing.wire().nanos(1));
    wire.observe(traffic);
    restart();
  }

  public static Rig of(String yaml) {
    return new Rig(line(yaml));
  }

  /**
   * The first line of a configuration, whatever its port. Unless it says otherwise, its drives
   * start with their time-outs off.
   */
  public static LineSettings line(String yaml) {
    LineSettings line = Configs.read(yaml).lines().get(0).settings();
    return new LineSettings(
        line.name(),
        line.timing(),
        line.cycleMs(),
        line.writeMode(),
        line.drives().stream()
            .map(
                old ->
                    Configs.with(
                        old,
                        old.family(),
                        old.requireDriveTimeout() && yaml.contains("requireDriveTimeout")))
            .toList());
  }

  public static DriveRegistry registry(List<ServedDrive> drives) {
    var registry = new DriveRegistry();
    registry.complete(drives);
    return registry;
  }

  /**
   * As the gateway does it: the drives that are not among these leave, and then the new ones
   * arrive.
   */
  public static void change(DriveRegistry registry, List<ServedDrive> all) {
    registry.all().stream().filter(drive -> !all.contains(drive)).forEach(registry::remove);
    registry.complete(all);
  }

  /** The first half of such a change. */
  public static void remove(DriveRegistry registry, ServedDrive drive) {
    registry.remove(drive);
  }

  /** Changes the line as a reload does. Its simulated drives stay. */
  public void change(LineSettings next, List<ServedDrive> leaving) {
    settings = next;
    drives =
        ServedDrive.change(
            line, next, drives.stream().filter(each -> !leaving.contains(each)).toList(), clock);
    drive = drives.get(0);
  }

  static Parameter parameter(int address) {
    return Families.VFD_E.catalogue().at(address).orElseThrow();
  }

  /** As the bridge does it. Returns whether nothing is left owed. */
  public boolean shutDown() {
    boolean clean = line.shutDown();
    if (clock.nanos() >= diskStallsUntil) {
      journal.flush(this::store);
    }
    return clean;
  }

  /** Puts a bridge on the same drives that knows nothing of the one before it. */
  public void replaceBridge() {
    disk = JournalContents.EMPTY;
    restart();
  }

  /** What an archive of this line makes of a journal. */
  public JournalContents onASpare(JournalContents archived) {
    return SpareJournal.of(archived, settings.drives());
  }

  /** Puts a new process on the same drives, which finds what the disk holds. */
  public void restart() {
    journal = new Journal(disk, () -> flushLater(journal, DISK_TIME), clock);
    line =
        new Line(
            settings,
            "the port",
            new ReopeningLink("the port", "Its drives are lost", this::open, clock),
            journal,
            Runnable::run,
            clock);
    drives = ServedDrive.allOn(line, clock);
    drive = drives.get(0);
  }

  /**
   * Runs until the set-up parameters have been read, confirms any assumed steps, and forgets the
   * traffic so far.
   */
  public Rig settled() {
    run(2500L * sims.size());
    for (ServedDrive each : drives) {
      if (each.snapshot().identity().fits()
          && each.settings().family().monitors().values().stream().anyMatch(Monitor::assumed)) {
        assertThat(status(each.control().confirm(caller(), true))).isEqualTo(Status.GOOD);
      }
    }
    traffic.clear();
    return this;
  }

  /** As {@link #settled()}, with the motor started at 50 Hz by {@link #controller}. */
  public Rig running() {
    settled();
    assertThat(status(drive.control().start(caller(), 50, false))).isEqualTo(Status.GOOD);
    run(200);
    traffic.clear();
    return this;
  }

  public Caller caller() {
    return new Caller(controller, Role.ENGINEER, clock.nanos());
  }

  public DriveSnapshot now() {
    return drive.snapshot();
  }

  public boolean lost() {
    return now().link().lost();
  }

  public void run(long milliseconds) {
    long end = clock.nanos() + millis(milliseconds);
    runUntil(() -> clock.nanos() >= end);
  }

  public void runUntil(BooleanSupplier condition) {
    for (int steps = 0; !condition.getAsBoolean(); steps++) {
      if (steps > 50_000) {
        throw new AssertionError("the condition did not come true");
      }
      line.step();
    }
  }

  public <T> T result(CompletableFuture<T> future) {
    runUntil(future::isDone);
    return future.join();
  }

  public Status status(CompletableFuture<Outcome> future) {
    return result(future).status();
  }

  void map(List<Integer> in, List<Integer> out, int consecutive, int inWords, int outWords) {
    var parameters = new UserParameters(in, out, consecutive, inWords, outWords, 1, 0);
    assertThat(status(drive.processData().setUserParameters(caller(), parameters)))
        .isEqualTo(Status.GOOD);
  }

  /** Lets the fault hit the next so many matching requests. */
  public void fail(int times, Predicate<Bytes> requests, LineFault fault) {
    AtomicInteger left = new AtomicInteger(times);
    wire.inject(
        message -> requests.test(message) && left.getAndDecrement() > 0 ? fault : LineFault.NONE);
  }

  /** Puts a new drive of that family in the place of the first, without a pause. */
  public SimulatedDrive putInPlace(Family family) {
    var other =
        new SimulatedDrive(
            family, settings.drives().get(0).unit(), settings.timing().wire(), clock);
    wire.connect(other);
    return other;
  }

  /** As the gateway's watch does. */
  public void checkForHang() {
    line.checkForHang();
  }

  public void cutCable() {
    wire.inject(message -> LineFault.LOST_REQUEST);
  }

  public void mend() {
    wire.inject(message -> LineFault.NONE);
  }

  /** The gaps between the starts of a unit's polls, in milliseconds. */
  public DoubleSummaryStatistics periods(int unit) {
    List<Exchange> polls =
        traffic.matching(message -> Traffic.isPoll(message) && message.at(0) == unit);
    return IntStream.range(1, polls.size())
        .mapToDouble(i -> (polls.get(i).start() - polls.get(i - 1).start()) / 1e6)
        .summaryStatistics();
  }

  private void flushLater(Journal asking, long delay) {
    clock.after(
        delay,
        () -> {
          if (asking == journal && clock.nanos() < diskStallsUntil) {
            flushLater(asking, DISK_TIME);
          } else if (asking == journal) {
            asking.flush(this::store);
          }
        });
  }

  private boolean store(JournalContents contents) {
    if (diskFails) {
      flushLater(journal, millis(2000));
      return false;
    }
    disk = contents;
    diskWrites++;
    return true;
  }

  private Link open() throws IOException {
    checkPlugged();
    opened++;
    // A port that was lost in another format opens as it is configured.
    if (portWasSet) {
      wire.use(settings.timing().wire());
    }
    Link link = new MemoryLink(between.apply(wire), clock);
    return new Link() {
      @Override
      public void write(Bytes bytes) throws IOException {
        checkPlugged();
        try {
          link.write(bytes);
        } catch (UncheckedIOException e) {
          throw e.getCause();
        }
      }

      @Override
      public Chunk read(long deadline) throws IOException {
        clock.sleepUntil(deadline > clock.nanos() ? hangsUntil : 0);
        Chunk chunk = link.read(deadline);
        checkPlugged();
        return chunk;
      }

      @Override
      public void use(Wire next) throws IOException {
        checkPlugged();
        portWasSet = true;
        link.use(next);
      }

      @Override
      public String adapter() {
        return adapter;
      }

      @Override
      public void close() {
        link.close();
      }
    };
  }

  private void checkPlugged() throws IOException {
    if (!plugged) {
      throw new IOException("it is unplugged");
    }
  }
}
