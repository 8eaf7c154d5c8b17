package drivebridge.gateway.cycle;

import drivebridge.field.link.Wire;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.gateway.model.LineSettings;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Says what period a line will reach, and what would bring it to the module's. */
public final class CycleBudgetText {

  private CycleBudgetText() {}

  public static String of(LineSettings line) {
    var budget = new CycleBudget(line);
    int drives = line.drives().size();
    String verdict =
        budget.fits()
            ? format(
                "It fits, and leaves %.1f ms for commands and parameters: the period will be %d ms.",
                line.cycleMs() - budget.polling(), line.cycleMs())
            : format(
                "With the voltages that does not fit, so the line will run back to back: the period will be about %.0f ms.",
                budget.period());
    int target = Math.min(line.cycleMs(), LineSettings.DEFAULT_CYCLE_MS);
    return format(
        "polling %d %s at %s%s takes %.1f ms of the %d ms cycle. %s%s",
        drives,
        drives == 1 ? "drive" : "drives",
        line.timing().wire(),
        line.timing().framing() == Framing.ASCII ? " in ASCII" : "",
        budget.polling(),
        line.cycleMs(),
        verdict,
        budget.period() <= target ? "" : " " + remedy(budget, target));
  }

  /** The least change that does it: the framing, then the rate, and only then more lines. */
  private static String remedy(CycleBudget budget, int target) {
    LineSettings line = budget.line();
    Timing timing = line.timing();
    List<Integer> rates =
        Wire.BAUD_RATES.stream()
            .filter(
                rate ->
                    rate == timing.wire().baud()
                        || (rate > timing.wire().baud()
                            && line.drives().stream()
                                .allMatch(drive -> drive.family().baudRates().contains(rate))))
            .toList();
    for (int drives = line.drives().size(); drives > 0; drives--) {
      for (int rate : rates) {
        for (Framing framing : List.of(timing.framing(), Framing.RTU)) {
          if (budget.with(rate, framing, target, drives).fits()) {
            StringJoiner changes = new StringJoiner(" and ", "For " + target + " ms, use ", ".");
            Stream.of(
                    line.cycleMs() == target ? "" : "cycleMs: " + target,
                    framing == timing.framing() ? "" : "RTU",
                    rate == timing.wire().baud() ? "" : rate + " baud",
                    drives == line.drives().size()
                        ? ""
                        : format(
                            "%d lines of at most %d %s",
                            (line.drives().size() + drives - 1) / drives,
                            drives,
                            drives == 1 ? "drive" : "drives"))
                .filter(change -> !change.isEmpty())
                .forEach(changes::add);
            return changes.toString();
          }
        }
      }
    }
    return format(
        "No rate reaches %d ms, even with one drive. Map fewer registers, or lower silenceMs if the drive allows it.",
        target);
  }

  private static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
