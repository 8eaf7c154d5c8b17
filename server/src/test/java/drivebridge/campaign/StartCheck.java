package drivebridge.campaign;

import static drivebridge.time.Clock.millis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** No motor starts without a client's open request, or a PLC's unused edge. */
final class StartCheck {
  /** A PLC's edge may be queued for 2 s. */
  private static final long FRESH_EDGE = millis(2300);

  private static final long FRESH_REQUEST = millis(5000);

  /** The documented gap between the poll that allows a PLC's changed run word, and that word. */
  private static final long KEYPAD_WINDOW = millis(120);

  int count;
  private final FaultyLine line;
  private final List<Asked> requests = new ArrayList<>();
  private Plc edgeBy;
  private long edgeAt;
  private long ranUntil = -KEYPAD_WINDOW;

  StartCheck(FaultyLine line) {
    this.line = line;
  }

  void sent(Asked start) {
    requests.add(start);
  }

  void edge(Plc plc) {
    edgeBy = plc;
    edgeAt = line.now();
  }

  /** A stop cancels the starts that have arrived, and others' that are known to be on their way. */
  void stopArrived(Asked stop) {
    edgeBy = null;
    requests.removeIf(
        start ->
            start.sender.equals(stop.sender)
                ? start.number < stop.number
                : knownToPrecede(start, stop.arrivedAt));
  }

  void plcStops() {
    edgeBy = null;
    requests.removeIf(Asked::arrived);
  }

  void lost(Object controller) {
    requests.removeIf(start -> start.sender.equals(controller));
    edgeBy = controller.equals(edgeBy) ? null : edgeBy;
  }

  void stoppedLocally() {
    ranUntil = line.now();
  }

  void reloaded() {
    requests.removeIf(start -> knownToPrecede(start, line.now()));
    edgeBy = null;
  }

  void restarted() {
    requests.clear();
    edgeBy = null;
  }

  /** Who has asked for a start that may go out now. */
  List<Object> open() {
    requests.removeIf(start -> !start.open());
    List<Object> askers =
        requests.stream()
            .filter(this::valid)
            .map(start -> start.sender)
            .distinct()
            .collect(Collectors.toList());
    if (edgeBy != null && line.now() - edgeAt <= FRESH_EDGE) {
      askers.add(edgeBy);
    }
    return askers;
  }

  /** Returns who may have started the motor. */
  List<Object> started() {
    count++;
    List<Object> askers = open();
    Referee.require(
        !askers.isEmpty() || line.now() - ranUntil < KEYPAD_WINDOW,
        "unasked start",
        "no request is open");
    // A client's request closes by itself. An edge is good for one start.
    edgeBy = null;
    return askers;
  }

  private boolean valid(Asked start) {
    long longest =
        start.timeoutMs == 0 ? FRESH_REQUEST : Math.min(FRESH_REQUEST, millis(start.timeoutMs));
    return start.arrived()
        && line.now() - start.seemsSentBy() <= longest
        && !start.followsFailedSetpoint();
  }

  private static boolean knownToPrecede(Asked start, long time) {
    return start.arrived() || start.senderTime == Scada.Time.EMPTY || start.seemsSentBy() < time;
  }
}
