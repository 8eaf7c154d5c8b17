package drivebridge.campaign;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.link.Bytes;
import drivebridge.field.sim.SimulatedLine.Exchange;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.testing.Traffic;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A Good value is one that the drive gave, and no parameter is written twice for one request. */
final class ValueCheck {
  /** {@code from} is the place of the value that the parameter held when the read arrived. */
  private record Read(Asked asked, int from) {}

  /** Three failed polls, with stops and a dead neighbour in between. */
  private static final long OLDEST_GOOD_VALUE = millis(3000);

  private final FaultyLine line;
  private final Deque<Exchange> polls = new ArrayDeque<>();
  private final Set<List<Integer>> written = new HashSet<>();
  private final List<Read> reads = new ArrayList<>();

  /** Each value that each parameter has had. No value is used twice. */
  private final Map<Integer, List<Integer>> held = new HashMap<>();

  /** When each of those values came. */
  private final Map<Integer, List<Long>> changedAt = new HashMap<>();

  private DriveSnapshot lastChecked;
  long writtenAt;

  /** False from when a stranger has answered in the drive's place. */
  boolean rightAgain = true;

  ValueCheck(FaultyLine line) {
    this.line = line;
  }

  void holds(int address, int value) {
    changedAt.computeIfAbsent(address, any -> new ArrayList<>()).add(line.now());
    held.computeIfAbsent(address, any -> new ArrayList<>()).add(value);
  }

  void arrived(Asked asked) {
    if (asked.action.kind() == Action.Kind.READ && held.containsKey(asked.action.address())) {
      reads.add(new Read(asked, held.get(asked.action.address()).size() - 1));
    }
  }

  /** For a restart before a PLC has held its write for long enough to be on the disk. */
  void forgetWrites() {
    written.clear();
  }

  void onWire(Exchange exchange) {
    Bytes request = exchange.message();
    if (Referee.isAnsweredPoll(exchange)) {
      polls.addFirst(exchange);
      lastChecked = null;
    } else if (request.at(1) == 6 && held.containsKey(request.wordAt(2))) {
      Referee.require(
          written.add(List.of(request.wordAt(2), request.wordAt(4))),
          "double write",
          () -> Traffic.describe(request));
      holds(request.wordAt(2), request.wordAt(4));
      writtenAt = line.now();
    }
  }

  void check(DriveSnapshot shown) {
    reads.removeIf(this::judged);
    // A doubt stays until the right drive has been checked again.
    rightAgain |= shown.identity().fits();
    Referee.require(
        !rightAgain || !shown.identity().trust().doubted(),
        "false doubt",
        () -> shown.identity().evidence());
    if (shown.status().status() != Status.GOOD) {
      return;
    }

    long age = Duration.between(shown.status().time(), line.rig.clock.now()).toNanos();
    long at = line.now() - age;
    Referee.require(age < OLDEST_GOOD_VALUE, "wrong value", "it is too old");
    if (shown == lastChecked) {
      return;
    }
    lastChecked = shown;
    List<Integer> words =
        IntStream.range(0x2100, 0x2105)
            .mapToObj(register -> shown.source(register).value())
            .toList();
    Referee.require(
        polls.stream()
            .limit(8)
            .anyMatch(
                poll ->
                    poll.start() <= at
                        && at - poll.start() < millis(400)
                        && poll.reply().slice(3, 13).words().equals(words)),
        "wrong value",
        () -> "the drive did not just say " + words);
  }

  private boolean judged(Read read) {
    if (read.asked().open()) {
      return false;
    }
    List<Integer> values = held.get(read.asked().action.address());
    read.asked()
        .result
        .join()
        .ifPresent(
            value ->
                Referee.require(
                    values.subList(read.from(), values.size()).contains(value),
                    "wrong value",
                    read.asked().action + " never held " + value));
    return true;
  }

  /** Whether it is an earlier value, which the parameter still had as that reply was begun. */
  boolean heldJustBefore(int address, int value, Instant reply) {
    long at = line.now() - Duration.between(reply, line.rig.clock.now()).toNanos();
    int place = held.getOrDefault(address, List.of()).lastIndexOf(value);
    List<Long> times = changedAt.get(address);
    return place >= 0
        && place + 1 < times.size()
        && times.get(place) <= at
        && at - times.get(place + 1) < millis(400);
  }
}
