package drivebridge.gateway.replacement;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.words.Registers;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.gateway.state.DriveState;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Another drive of the line, and what a frame for the new drive could do to it.
 *
 * @param begunAt no setting that was read before then counts
 */
record Neighbour(DriveState drive, LineAround line, long begunAt) {

  /** Both frames at the factory's settings, and the pauses around them. */
  private static final int FRAMES_MS = 60;

  /** Why no frame may go out, as a sentence; nothing if only waiting and reading may be needed. */
  Optional<String> objection(boolean foreign) {
    String why = why(foreign);
    return why.isEmpty() ? Optional.empty() : Optional.of(drive.settings.name() + " " + why + ".");
  }

  /** A setting that decides the matter, and is to be read first. */
  Optional<Integer> staleSetting() {
    // On a full line, reading both of every neighbour takes six rounds.
    long since =
        Math.max(
            begunAt,
            line.clock().nanos() - millis(200 + Math.round(8 * line.pollingMs().getAsDouble())));
    return Stream.of(drive.setup().onBusError(), drive.setup().busTimeout())
        .filter(address -> drive.parameters.value(address, since).isEmpty())
        .findFirst();
  }

  /** Whether it is known to be well, and has been polled of late and since that time. */
  boolean isServedSince(long time) {
    long since = Math.max(time, line.clock().nanos() - millis(roundMs()));
    return drive.link.steady()
        && drive.identity.status().fits()
        && !drive.control().stop().pending()
        && drive.monitors.value(Registers.STATUS_WORD, since).isPresent();
  }

  private String why(boolean foreign) {
    if (drive.link.lost() || drive.settings.testMode()) {
      return "does not answer, so it may come to harm, or may be the drive that would be found";
    } else if (drive.identity.status().trust().doubted()) {
      return "is doubted, so nobody knows what it would make of the search";
    } else if (drive.settings.unit() == Address.FACTORY.unit()
        && line.timing().framing() == Framing.ASCII) {
      return "is unit 1 and speaks ASCII, so it could be taken for the new drive";
    } else if (staleSetting().isPresent()) {
      return "";
    }
    // Its terminals or its keypad could start it at any moment.
    boolean mayRun = !drive.control().motor().status().runFromBus();
    if (foreign && (drive.refusalHarms() || (mayRun && drive.watchdog.mayStopOnError()))) {
      return "could stop or trip on a frame in another format, since its %s is %d"
          .formatted(
              drive.settings.family().code(drive.setup().onBusError()),
              drive.parameters.value(drive.setup().onBusError()).orElseThrow());
    }
    return mayTimeOut() ? "has a time-out that may be too short to lend the line" : "";
  }

  /** One round may have passed, the frame takes part of another, and one more brings its poll. */
  private boolean mayTimeOut() {
    Parameter row = drive.settings.family().parameter(ParameterPurpose.BUS_TIMEOUT);
    int word = drive.parameters.value(row.address()).orElseThrow();
    return word > 0
        && (row.unit().equals("s")
            ? 1000 * row.scale().toValue(word) < 3 * roundMs()
            : drive.watchdog.mayStopOnError());
  }

  /** A round of polls with one unanswered frame in it. */
  private long roundMs() {
    return Math.round(line.periodMs().getAsDouble()) + FRAMES_MS + line.timing().timeoutMs();
  }
}
