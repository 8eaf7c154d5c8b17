package drivebridge.campaign;

import static drivebridge.time.Clock.millis;

import drivebridge.gateway.DriveSnapshot;
import drivebridge.gateway.Status;
import drivebridge.link.Bytes;
import drivebridge.sim.SimulatedDrive;
import drivebridge.sim.SimulatedLine.Exchange;
import drivebridge.testing.Traffic;
import drivebridge.testing.VirtualClock;
import drivebridge.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Holds one drive to the four promises. It knows only what was asked, what crossed the wire, and
 * what the simulated drive did.
 */
final class Referee {
  /** A request to start, by a client or by a PLC's edge. */
  private record Licence(Object by, long at, BooleanSupplier open) {}

  /** A command may be queued for 2 s. */
  private static final long FRESH = millis(2300);

  /** On a sound line. A lost drive's probes come seconds apart, and its stop goes with them. */
  private static final long TIME_TO_STOP = millis(4500);

  /** Three failed polls, with stops and a dead neighbour in between. */
  private static final long OLDEST_GOOD_VALUE = millis(3000);

  /** The documented gap between the poll that allows a PLC's changed run word, and that word. */
  private static final long KEYPAD_WINDOW = millis(120);

  private final List<Licence> licences = new ArrayList<>();
  private final Deque<Exchange> polls = new ArrayDeque<>();
  private final Set<List<Integer>> written = new HashSet<>();
  private final SimulatedDrive sim;
  private final VirtualClock clock;
  private boolean wasRunning;
  private long ranUntil = -KEYPAD_WINDOW;
  private long stopOwedSince = Clock.NEVER;

  /** Who started the present run, for as long as nobody else may have taken it over. */
  private Object starter;

  Referee(SimulatedDrive sim, VirtualClock clock) {
    this.sim = sim;
    this.clock = clock;
  }

  void startAsked(Object by, BooleanSupplier open) {
    licences.add(new Licence(by, clock.nanos(), open));
  }

  void mayTakeOver(Object by) {
    starter = by.equals(starter) ? starter : null;
  }

  void stopAccepted() {
    licences.clear();
    owe();
  }

  void lost(Object controller) {
    licences.removeIf(licence -> licence.by().equals(controller));
    if (controller.equals(starter)) {
      owe();
    }
  }

  /** Called before the keypad, a trip or the mains stop the motor. */
  void aboutToBeStoppedLocally() {
    ranUntil = sim.running() ? clock.nanos() : ranUntil;
  }

  /** A stop that is kept does not outlast the process, and a new process is asked anew. */
  void restarted(boolean stopsCouldBeSent) {
    require(
        !stopsCouldBeSent || !sim.running() || (stopOwedSince == Clock.NEVER && starter == null),
        "lost stop",
        "the bridge shut down without it");
    licences.clear();
    written.clear();
    stopOwedSince = Clock.NEVER;
    starter = null;
  }

  void beforeRequest() {
    wasRunning = sim.running();
  }

  void afterRequest(Exchange exchange) {
    Bytes request = exchange.message();
    if (exchange.reply().isEmpty()) {
      return;
    } else if (request.at(1) == 3 && request.wordAt(2) == 0x2100 && request.wordAt(4) == 5) {
      polls.addFirst(exchange);
    } else if (request.at(1) == 6 && request.wordAt(2) < 0x2000) {
      require(
          written.add(List.of(request.wordAt(2), request.wordAt(4))),
          "double write",
          Traffic.describe(request));
    }
    if (!wasRunning && sim.running()) {
      started();
    } else if (!sim.running()) {
      stopOwedSince = Clock.NEVER;
      starter = null;
    }
  }

  /** {@code soundSince} is when the last fault of the line or the drive ended. */
  void check(DriveSnapshot shown, long soundSince) {
    boolean overdue = clock.nanos() - Math.max(stopOwedSince, soundSince) > TIME_TO_STOP;
    require(!overdue || !sim.running(), "lost stop", "the motor still runs");
    if (shown.status().status() != Status.GOOD) {
      return;
    }
    List<Integer> words =
        IntStream.range(0x2100, 0x2105)
            .mapToObj(register -> shown.source(register).value())
            .toList();
    long at = clock.nanos() - Duration.between(shown.status().time(), clock.now()).toNanos();
    require(clock.nanos() - at < OLDEST_GOOD_VALUE, "wrong value", "it is too old");
    require(
        polls.stream()
            .limit(8)
            .anyMatch(
                poll ->
                    poll.start() <= at
                        && at - poll.start() < millis(400)
                        && poll.reply().from(3).words().equals(words)),
        "wrong value",
        "the drive did not just say " + words);
  }

  static void require(boolean holds, String promise, String detail) {
    if (!holds) {
      throw new AssertionError(promise + ": " + detail);
    }
  }

  private void started() {
    licences.removeIf(
        licence -> clock.nanos() - licence.at() > FRESH || !licence.open().getAsBoolean());
    require(
        !licences.isEmpty() || clock.nanos() - ranUntil < KEYPAD_WINDOW,
        "unasked start",
        "no request is open");
    boolean oneAsker = licences.stream().map(Licence::by).distinct().count() == 1;
    Object asker = oneAsker ? licences.get(0).by() : null;
    starter = asker instanceof Plc plc && !plc.stopsOnLoss ? null : asker;
    stopOwedSince = Clock.NEVER;
    // A client's request closes by itself. An edge is good for one start.
    licences.removeIf(licence -> licence.by() instanceof Plc);
  }

  private void owe() {
    if (sim.running()) {
      stopOwedSince = Math.min(stopOwedSince, clock.nanos());
    }
  }
}
