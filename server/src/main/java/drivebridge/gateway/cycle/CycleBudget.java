package drivebridge.gateway.cycle;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.words.Registers;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.parameters.SlowMonitors;
import java.time.Duration;
import java.util.stream.Stream;

/** What a line's work costs on its wire, in milliseconds. */
public record CycleBudget(LineSettings line) {
  /** The longest read beside a running motor, with both pauses. A stop waits under 60 ms. */
  private static final long LONGEST_BLOCK = millis(57);

  /** One round of polls, and of a PLC's words where they are repeated. */
  public double polling() {
    return drives().flatMap(this::cyclic).mapToLong(line.timing()::cost).sum() / 1e6;
  }

  /** The mean period with every drive answering and no client asking for anything. */
  public double period() {
    double second =
        drives()
                .flatMap(drive -> drive.family().slowBlocks().stream().map(drive::read))
                .mapToLong(line.timing()::cost)
                .sum()
            / 1e9;
    return Math.max(
        line.cycleMs(), polling() / (1 - Math.min(second, Scheduler.CROWDED_BACKGROUND_SHARE)));
  }

  /** More than can pass between two polls of a drive, even while all its neighbours time out. */
  public Duration longestPause() {
    return Duration.ofMillis(
        3000 + Math.round(3 * period()) + 4L * line.drives().size() * line.timing().timeoutMs());
  }

  /**
   * The most of the wanted registers, and at least one, whose read does not hold a stop up for too
   * long.
   */
  int registersBesideMotor(int wanted) {
    int count = wanted;
    while (count > 1 && line.timing().cost(new Request.Read(1, 0, count)) > LONGEST_BLOCK) {
      count--;
    }
    return count;
  }

  /** In round numbers, with a little to spare. */
  public int cycleThatFits() {
    return 10 * (int) Math.ceil(polling() / (1 - Scheduler.CROWDED_BACKGROUND_SHARE) * 1.05 / 10);
  }

  /** Long polls need spare time: unlike background reads, they keep to no share of the line. */
  boolean hasRoomForLongPolls() {
    Timing timing = line.timing();
    long more =
        timing.cost(new Request.Read(1, 0, SlowMonitors.LONGEST_POLL))
            - timing.cost(new Request.Read(1, 0, Registers.STATUS_BLOCK.count()));
    return polling()
            + drives().count()
                * more
                / 1e6
                / SlowMonitors.pollsForEachLongOne(millis(line.cycleMs()))
        <= line.cycleMs();
  }

  public boolean fits() {
    return period() <= line.cycleMs();
  }

  /**
   * The same line at another rate or framing, with another cycle, or with only its first drives.
   */
  CycleBudget with(int baud, Framing framing, int cycleMs, int drives) {
    Timing now = line.timing();
    var wire = new Wire(baud, framing == now.framing() ? now.wire().format() : SerialFormat.F8N2);
    return new CycleBudget(
        new LineSettings(
            line.name(),
            new Timing(wire, framing, now.transport(), now.silenceMs(), now.timeoutMs()),
            cycleMs,
            line.writeMode(),
            line.drives().subList(0, drives)));
  }

  private Stream<DriveSettings> drives() {
    return line.drives().stream().filter(drive -> !drive.testMode());
  }

  private Stream<Request> cyclic(DriveSettings drive) {
    Stream<Request> reads = drive.userParameters().cyclicReads().stream().map(drive::read);
    if (!line.repeatsWordsOf(drive) || drive.station() == null) {
      return reads;
    }
    Request one = drive.write(Registers.CONTROL_WORD, 0);
    return Stream.concat(
        reads,
        drive.family().abilities().hasWriteMultiple()
            ? Stream.of(drive.write(Registers.CONTROL_WORD, 0, 0))
            : Stream.of(one, one));
  }
}
