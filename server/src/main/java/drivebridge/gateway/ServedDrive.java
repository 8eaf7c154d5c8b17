package drivebridge.gateway;

import static java.util.Objects.requireNonNull;

import drivebridge.gateway.control.Event;
import drivebridge.gateway.cycle.DriveOnLine;
import drivebridge.gateway.cycle.Line;
import drivebridge.gateway.journal.Place;
import drivebridge.gateway.journal.StationNotes;
import drivebridge.gateway.model.DriveAction;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.model.MotorChange;
import drivebridge.gateway.plc.PlcSignal;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.state.DriveAuditor;
import drivebridge.gateway.traffic.TrafficLog;
import drivebridge.support.time.Clock;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One drive as the adapters see it, in the parts that its OPC UA object has. All of it is
 * thread-safe and never blocks. Every write checks the caller's role, and is audited.
 *
 * <p>The operations of a client's request come through its {@link Admission}. Futures complete on
 * the line's thread: wait for them, and attach nothing that takes time.
 */
public final class ServedDrive {
  private final Line line;
  private final DriveOnLine onLine;
  private final OperationRouter router;
  private final DriveControl control;
  private final ProcessData processData;
  private final ParameterChannel pkw;
  private final DriveParameters parameters;
  private final DriveRecipes recipes;
  private final DriveRereads rereads;
  private final DriveLock lock;

  private ServedDrive(Line line, DriveOnLine onLine, Clock clock) {
    this.line = line;
    this.onLine = onLine;
    router = new OperationRouter(line, onLine);
    DriveAuditor auditor = onLine.state.auditor;
    Supplier<DriveSnapshot> snapshot = onLine.snapshots::latest;
    control = new DriveControl(router, auditor);
    processData = new ProcessData(router, auditor, snapshot);

    parameters = new DriveParameters(router, auditor, snapshot, onLine.watchedParameters, clock);
    pkw = new ParameterChannel(router, auditor, snapshot, parameters, clock);
    recipes = new DriveRecipes(router, auditor, onLine.state.settings.family(), clock);
    rereads = new DriveRereads(router, onLine);
    lock = new DriveLock(router, auditor);
  }

  /** For a drive that has come while the bridge runs. */
  ServedDrive broughtByReload() {
    router.tell(Event.Plain.BROUGHT_BY_RELOAD);
    return this;
  }

  /** To be called once for a line. */
  static List<ServedDrive> allOn(Line line, Clock clock) {
    return line.drives().stream().map(onLine -> new ServedDrive(line, onLine, clock)).toList();
  }

  /** Changes the line, and returns all its drives. Those that stay are the same objects. */
  static List<ServedDrive> change(
      Line line, LineSettings next, List<ServedDrive> staying, Clock clock) {
    line.change(next, staying.stream().map(drive -> drive.onLine).toList());
    return line.drives().stream()
        .map(
            onLine ->
                staying.stream()
                    .filter(drive -> drive.onLine.equals(onLine))
                    .findAny()
                    .orElseGet(() -> new ServedDrive(line, onLine, clock).broughtByReload()))
        .toList();
  }

  OperationRouter router() {
    return router;
  }

  void dropListeners() {
    onLine.snapshots.dropListeners();
  }

  public DriveSettings settings() {
    return onLine.state.settings;
  }

  public LineSettings line() {
    return line.settings();
  }

  public DriveSnapshot snapshot() {
    return onLine.snapshots.latest();
  }

  /** The listener is given each new snapshot, off the line's thread. */
  public void listen(Consumer<DriveSnapshot> listener) {
    onLine.snapshots.listen(listener);
  }

  /**
   * The listener is told of each command, write and lock change, on any thread. It must not block.
   */
  public void audit(Consumer<DriveAction> listener) {
    onLine.state.auditor.listen(listener);
  }

  /** The listener is told of starts and stops from elsewhere, and must not block. */
  public void watchMotor(Consumer<MotorChange> listener) {
    onLine.state.rules.motorWatch.listen(listener);
  }

  /** See {@link HarmlessReads#read}. */
  public CompletableFuture<OptionalInt> readIfHarmless(int address) {
    return onLine.harmlessReads().read(address);
  }

  public TrafficLog traffic() {
    return onLine.state.traffic;
  }

  public DriveControl control() {
    return control;
  }

  public ProcessData processData() {
    return processData;
  }

  public ParameterChannel pkw() {
    return pkw;
  }

  public DriveParameters parameters() {
    return parameters;
  }

  public DriveRecipes recipes() {
    return recipes;
  }

  public DriveRereads rereads() {
    return rereads;
  }

  public DriveReplacement replacement() {
    return new DriveReplacement(router, onLine.state.auditor);
  }

  public DriveLock lock() {
    return lock;
  }

  /** What the PLC of the drive's station has had done, also under an earlier drive. */
  public StationNotes stationNotes() {
    return new StationNotes(
        line.journal(), requireNonNull(settings().station()).address(), place());
  }

  public Place place() {
    return line.placeOf(settings());
  }

  /** Tells the drive what its PLC does. To be called from one thread. */
  public void signal(PlcSignal signal) {
    line.signal(onLine, signal);
  }
}
