package drivebridge.gateway;

import drivebridge.time.Clock;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One drive as the adapters see it, in the parts that its OPC UA object has. All of it is
 * thread-safe and never blocks. Every write checks the caller's role, and is audited.
 *
 * <p>The operations of a client's request come through its {@link Admission}. Futures complete on
 * the line's thread: wait for them, and attach nothing that takes time.
 */
public final class Drive {
  private final Line line;
  private final DriveWork work;
  private final DriveControl control;
  private final ProcessData processData;
  private final ParameterChannel pkw;
  private final DriveParameters parameters;
  private final DriveLock lock;

  private Drive(Line line, DriveWork work, Clock clock) {
    this.line = line;
    this.work = work;
    var operations = new Operations(line, work);
    Auditor auditor = work.state.auditor;
    Supplier<DriveSnapshot> snapshot = work.snapshots::latest;
    control = new DriveControl(operations, auditor);
    processData = new ProcessData(operations, auditor, snapshot);
    pkw = new ParameterChannel(operations, auditor, snapshot, clock);
    parameters = new DriveParameters(operations, auditor, snapshot, work.watchedParameters, clock);
    lock = new DriveLock(operations, auditor, work.authority);
  }

  /** To be called once for a line. */
  static List<Drive> allOn(Line line, Clock clock) {
    return line.drives().stream().map(work -> new Drive(line, work, clock)).toList();
  }

  public DriveSettings settings() {
    return work.state.settings;
  }

  public LineSettings line() {
    return line.settings();
  }

  public DriveSnapshot snapshot() {
    return work.snapshots.latest();
  }

  /** The listener is given each new snapshot, off the line's thread. */
  public void listen(Consumer<DriveSnapshot> listener) {
    work.snapshots.listen(listener);
  }

  /**
   * The listener is told of each command, write and lock change, on any thread. It must not block.
   */
  public void audit(Consumer<Act> listener) {
    work.state.auditor.listen(listener);
  }

  public TrafficLog traffic() {
    return work.state.traffic;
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

  public DriveLock lock() {
    return lock;
  }

  /** Tells the drive what its PLC does. To be called from one thread. */
  public void signal(PlcSignal signal) {
    line.signal(work, signal);
  }
}
