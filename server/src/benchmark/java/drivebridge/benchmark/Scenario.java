package drivebridge.benchmark;

import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import java.util.List;
import java.util.Map;

/**
 * One set-up of the comparison, and what its wire allows any master. Times are in ms.
 *
 * @param longPolls whether the drives let a poll reach their voltages
 */
record Scenario(int baud, int cycleMs, int lines, int clients, boolean longPolls) {
  static final List<Scenario> ALL =
      List.of(
          new Scenario(9600, 70, 1, 1, true),
          new Scenario(38_400, 30, 1, 1, true),
          new Scenario(9600, 70, 8, 1, true),
          new Scenario(9600, 70, 64, 1, true),
          new Scenario(9600, 70, 1, 50, true),
          new Scenario(9600, 70, 1, 1, false));

  private static final double PAUSE = 10;
  private static final double TIMEOUT = 100;
  static final double PUBLISHING_INTERVAL = 10;

  Wire wire() {
    return new Wire(baud, SerialFormat.F8N2);
  }

  /** By figure. A write waits for the poll under way, and a stop for the request under way. */
  Map<String, Double> limits() {
    double poll = wire().nanos(23) / 1e6 + 2 * PAUSE;
    // Once a second the voltages are read, by a longer poll or by a read of their own.
    double voltages = wire().nanos(longPolls ? 35 : 19) / 1e6 + 2 * PAUSE;
    double plainPolls = 1000 / Math.max(cycleMs, poll) - (longPolls ? 1 : 0);
    return Map.of(
        LineBenchmark.PERIOD_MEAN,
        Math.max(cycleMs, poll),
        LineBenchmark.PERIOD_P99,
        Math.max(cycleMs, poll),
        LineBenchmark.WRITE,
        (plainPolls * poll * poll + voltages * voltages) / 2000,
        LineBenchmark.SUBSCRIBER,
        PUBLISHING_INTERVAL / 2,
        LineBenchmark.STOP,
        Math.max(poll, voltages),
        LineBenchmark.BAD,
        cycleMs / 2.0 + 3 * (wire().nanos(8) / 1e6 + TIMEOUT) + 2 * PAUSE);
  }

  @Override
  public String toString() {
    return "%d baud, %d ms cycle, %d %s, %d %s%s"
        .formatted(
            baud,
            cycleMs,
            lines,
            lines == 1 ? "line" : "lines",
            clients,
            clients == 1 ? "client" : "clients",
            longPolls ? "" : ", no long polls");
  }
}
