package drivebridge.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The figures of one contender, over repeated runs. */
final class Rounds {
  static final int COUNT = Integer.getInteger("benchmark.rounds", 3);

  private final Map<String, List<Double>> values = new LinkedHashMap<>();

  void add(Map<String, Double> round) {
    round.forEach(
        (figure, value) -> values.computeIfAbsent(figure, any -> new ArrayList<>()).add(value));
  }

  Set<String> figures() {
    return values.keySet();
  }

  /** The median, and the lowest and the highest if there are several. */
  String text(String figure) {
    double[] sorted =
        values.getOrDefault(figure, List.of()).stream()
            .mapToDouble(value -> value)
            .sorted()
            .toArray();
    int count = sorted.length;
    return count == 0
        ? ""
        : text((sorted[(count - 1) / 2] + sorted[count / 2]) / 2)
            + (count == 1 ? "" : " (" + text(sorted[0]) + "-" + text(sorted[count - 1]) + ")");
  }

  static String text(double value) {
    return String.format(Locale.ROOT, value < 10 ? "%.2f" : value < 100 ? "%.1f" : "%.0f", value);
  }
}
