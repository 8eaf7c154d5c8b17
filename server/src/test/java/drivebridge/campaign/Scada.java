package drivebridge.campaign;

import drivebridge.gateway.model.Role;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A client that waits for no answer, behind a network that may hold its requests up. */
final class Scada {
  /** What its timestamps are worth. A sound clock may still be wrong by a constant. */
  enum Time {
    SOUND,
    STEPPED,
    EMPTY
  }

  private record Sent(FrontEnd.Request request, List<Asked> operations) {}

  private final FrontEnd.Session session;
  private final boolean direct;
  private final Site site;
  private final List<Sent> onTheWay = new ArrayList<>();
  private final List<Asked> all = new ArrayList<>();
  private Time time;
  private Duration offset = Duration.ZERO;
  private boolean held;
  private boolean gone;
  private int count;

  Scada(FrontEnd frontEnd, Role role, Site site, Time time) {
    session = frontEnd.open(role);
    direct = frontEnd.isDirect();
    this.site = site;
    this.time = time;
    keepAlive();
  }

  Time time() {
    return time;
  }

  /** Sends each list as a request, one right behind the other. */
  void send(List<List<Action>> requests, long timeoutMs) {
    long now = site.clock().nanos();
    Instant stamp = time == Time.EMPTY ? null : session.epoch().plus(offset).plusNanos(now);
    List<Asked> before = new ArrayList<>();
    for (List<Action> actions : requests) {
      before.removeIf(earlier -> !earlier.action.writesParameters());
      List<Asked> operations = new ArrayList<>();
      for (Action action : actions) {
        var asked = new Asked(this, action, count++, now, timeoutMs, List.copyOf(before));
        before.add(asked);
        operations.add(asked);
        all.add(asked);
        site.referee(action.drive()).sent(asked);
      }
      onTheWay.add(new Sent(new FrontEnd.Request(actions, stamp, timeoutMs), operations));
    }
    deliver();
  }

  boolean hasOpenStart() {
    return hasOpen(action -> action.starts() || action.releases());
  }

  boolean hasOpen(Action.Kind kind) {
    return hasOpen(action -> action.kind() == kind);
  }

  private boolean hasOpen(Predicate<Action> kind) {
    all.removeIf(asked -> !asked.open());
    return all.stream().anyMatch(asked -> kind.test(asked.action));
  }

  boolean gone() {
    return gone;
  }

  void keepAlive() {
    send(List.of(List.of()), 0);
  }

  void stepClock(Duration step) {
    offset = offset.plus(step);
    time = time == Time.EMPTY ? time : Time.STEPPED;
  }

  /** The network delivers nothing for that long, and then all in order. */
  void holdUp(long nanos) {
    if (!held) {
      // Two equal delays with nothing prompt between them cannot be told from a step of the clock.
      keepAlive();
      held = true;
      site.after(
          nanos,
          () -> {
            held = false;
            deliver();
          });
    }
  }

  boolean heldUp() {
    return held;
  }

  /** For a bridge that ends. What is on its way is lost. */
  void cutOff() {
    gone = true;
  }

  void close() {
    cutOff();
    session.close();
    site.referees().forEach(referee -> referee.lost(this));
  }

  private void deliver() {
    if (held || gone || onTheWay.isEmpty()) {
      return;
    }
    List<Asked> operations = onTheWay.stream().flatMap(sent -> sent.operations().stream()).toList();
    var results = session.send(onTheWay.stream().map(Sent::request).toList()).iterator();
    onTheWay.clear();
    for (Asked asked : operations) {
      asked.arrivedAt = site.clock().nanos();
      asked.result = results.next();
      site.referee(asked.action.drive()).arrived(asked, direct);
    }
  }
}
