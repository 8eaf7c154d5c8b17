package drivebridge.campaign;

import static drivebridge.support.time.Clock.millis;

import drivebridge.support.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** No motor starts without a client's open request, or a PLC's unused edge. */
final class StartCheck {
  private static final long FRESH_REQUEST = millis(5000);

  int count;
  private final FaultyLine line;

  /** Starts, and releases of a base block. */
  private final List<Asked> requests = new ArrayList<>();

  private Plc edgeBy;
  private long edgeUntil;

  /** A PLC whose run is repeated in every cycle. */
  private Plc heldBy;

  /** When an operator first stopped the motor since the PLC's last edge. */
  private long barredAt = Clock.NEVER;

  private long barSeenAt = Clock.NEVER;

  StartCheck(FaultyLine line) {
    this.line = line;
  }

  void sent(Asked start) {
    requests.add(start);
  }

  void edge(Plc plc, long lasts) {
    edgeBy = plc;
    edgeUntil = line.now() + lasts;
    unbar();
  }

  void holds(Plc plc) {
    heldBy = plc;
  }

  /** A stop cancels the starts that have arrived, and others' that are known to be on their way. */
  void stopArrived(Asked stop) {
    edgeBy = null;
    barredAt = Math.min(barredAt, line.now());
    requests.removeIf(
        start ->
            start.sender.equals(stop.sender)
                ? start.number < stop.number
                : knownToPrecede(start, stop.arrivedAt));
  }

  void plcStops() {
    edgeBy = null;
    heldBy = null;
    requests.removeIf(Asked::arrived);
  }

  void lost(Object controller) {
    requests.removeIf(start -> start.sender.equals(controller));
    edgeBy = controller.equals(edgeBy) ? null : edgeBy;
    heldBy = controller.equals(heldBy) ? null : heldBy;
  }

  void stepped(long begunAt) {
    if (barSeenAt == Clock.NEVER && begunAt >= barredAt) {
      barSeenAt = line.now();
    }
  }

  void reloaded() {
    requests.removeIf(start -> knownToPrecede(start, line.now()));
    edgeBy = null;
    heldBy = null;
    barredAt = line.now();
    barSeenAt = Clock.NEVER;
  }

  void restarted(boolean gracefully) {
    requests.clear();
    edgeBy = null;
    heldBy = null;
    if (!line.storedSince(gracefully ? Long.MIN_VALUE : barSeenAt)) {
      unbar();
    }
  }

  /** Who has asked for a start that may go out now. */
  List<Object> open() {
    List<Object> askers = senders(Action::starts);
    if (edgeBy != null && line.now() <= edgeUntil) {
      askers.add(edgeBy);
    } else if (heldBy != null && barredAt == Clock.NEVER) {
      askers.add(heldBy);
    }
    return askers;
  }

  List<Object> releasers() {
    return senders(Action::releases);
  }

  /** Returns who may have started the motor. */
  List<Object> started(boolean excused) {
    count++;
    List<Object> askers = open();
    Referee.require(!askers.isEmpty() || excused, "unasked start", "no request is open");
    // A client's request closes by itself. An edge is good for one start.
    edgeBy = null;
    return askers;
  }

  private List<Object> senders(Predicate<Action> kind) {
    requests.removeIf(start -> !start.open());
    return requests.stream()
        .filter(start -> kind.test(start.action) && valid(start))
        .map(start -> start.sender)
        .distinct()
        .collect(Collectors.toList());
  }

  private void unbar() {
    barredAt = Clock.NEVER;
    barSeenAt = Clock.NEVER;
  }

  private boolean valid(Asked start) {
    long longest =
        start.timeoutMs == 0 ? FRESH_REQUEST : Math.min(FRESH_REQUEST, millis(start.timeoutMs));
    return start.arrived()
        && line.now() - start.seemsSentBy() <= longest
        && !start.followsFailedWrite();
  }

  private static boolean knownToPrecede(Asked start, long time) {
    return start.arrived() || start.senderTime == Scada.Time.EMPTY || start.seemsSentBy() < time;
  }
}
