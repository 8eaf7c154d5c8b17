package drivebridge.campaign;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Monitor;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.StatusWord;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The last accepted setpoint and direction are the ones in force. */
final class InForceCheck {
  private final Family family;
  private final List<Asked> commands = new ArrayList<>();

  /** Runs that reached the drive while it had a fault or another run source. */
  private final Set<Asked> ignored = new HashSet<>();

  /** Those that were open when all was forgotten. They may still act, or be overwritten. */
  private final Set<Asked> undated = new HashSet<>();

  private List<Integer> lastPoll;

  InForceCheck(Family family) {
    this.family = family;
  }

  void arrived(Asked asked) {
    if (asked.action.starts() || asked.action.setsFrequency()) {
      commands.add(asked);
    }
  }

  void directionIgnored() {
    commands.stream().filter(Asked::open).forEach(ignored::add);
  }

  /** For a PLC's words, and a restart. */
  void forget() {
    commands.removeIf(asked -> !asked.open());
    undated.addAll(commands);
  }

  void polled(List<Integer> words) {
    lastPoll = words;
    if (commands.isEmpty() || commands.stream().anyMatch(Asked::open)) {
      return;
    }
    judge(
        "setpoint",
        Action::setsFrequency,
        asked -> true,
        action -> Math.abs(action.hertz() - hertz()) < step() * 0.99);
    judge(
        "direction",
        Action::starts,
        asked -> !ignored.contains(asked),
        action -> action.reverse() == reverse());
  }

  /** For what a PLC has held for a good while. */
  void requireInForce(double hertz, boolean reverse) {
    Referee.require(
        Math.abs(hertz - hertz()) <= step() && reverse == reverse(),
        "not in force",
        () -> "the PLC's words, but " + lastPoll);
  }

  /** What is in force must come from a command that no accepted one has replaced. */
  private void judge(
      String what, Predicate<Action> sets, Predicate<Asked> counts, Predicate<Action> inForce) {
    List<Asked> all = commands.stream().filter(asked -> sets.test(asked.action)).toList();
    List<Asked> accepted =
        all.stream()
            .filter(asked -> asked.good() && !undated.contains(asked))
            .filter(counts)
            .toList();
    Referee.require(
        accepted.isEmpty()
            || all.stream()
                .anyMatch(
                    asked ->
                        inForce.test(asked.action)
                            && accepted.stream().noneMatch(asked::olderThan)),
        "not in force",
        () -> "the last accepted " + what + ", but " + lastPoll);
  }

  private double hertz() {
    Monitor command = family.monitor(Quantity.FREQUENCY_COMMAND);
    return command.scale().toValue(lastPoll.get(command.register() - Registers.FAULT));
  }

  private double step() {
    return family.monitor(Quantity.FREQUENCY_COMMAND).scale().toValue(1);
  }

  private boolean reverse() {
    return new StatusWord(lastPoll.get(Registers.STATUS_WORD - Registers.FAULT)).reverseCommanded();
  }
}
