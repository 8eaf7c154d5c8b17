package drivebridge.benchmark;

import drivebridge.link.SerialFormat;
import drivebridge.link.Wire;
import java.util.List;
import java.util.Map;

/** One set-up of the comparison, and what its wire allows any master. Times are in ms. */
record Scenario(int baud, int cycleMs, int lines, int clients) {
  static final List<Scenario> ALL =
      List.of(
          new Scenario(9600, 70, 1, 1),
          new Scenario(38_400, 30, 1, 1),
          new Scenario(9600, 70, 8, 1),
          new Scenario(9600, 70, 64, 1),
          new Scenario(9600, 70, 1, 50));

  private static final double PAUSE = 10;
  private static final double TIMEOUT = 100;
  static final double PUBLISHING_INTERVAL = 10;

  Wire wire() {
    return new Wire(baud, SerialFormat.F8N2);
  }

  /** By figure. A write waits for the poll under way, and a stop for the request under way. */
  Map<String, Double> limits() {
    double poll = wire().nanos(23) / 1e6 + 2 * PAUSE;
    return Map.of(
        LineBenchmark.PERIOD_MEAN,
        Math.max(cycleMs, poll),
        LineBenchmark.PERIOD_P99,
        Math.max(cycleMs, poll),
        LineBenchmark.WRITE,
        poll * poll / (2 * Math.max(cycleMs, poll)),
        LineBenchmark.SUBSCRIBER,
        PUBLISHING_INTERVAL / 2,
        LineBenchmark.STOP,
        poll,
        LineBenchmark.BAD,
        cycleMs / 2.0 + 3 * (wire().nanos(8) / 1e6 + TIMEOUT) + 2 * PAUSE);
  }

  @Override
  public String toString() {
    return "%d baud, %d ms cycle, %d %s, %d %s"
        .formatted(
            baud,
            cycleMs,
            lines,
            lines == 1 ? "line" : "lines",
            clients,
            clients == 1 ? "client" : "clients");
  }
}
