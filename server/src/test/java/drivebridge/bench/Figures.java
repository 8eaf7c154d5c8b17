package drivebridge.bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.LongStream;

/** Prints the benchmarks' table. */
final class Figures {
  private Figures() {}

  static void header() {
    System.out.printf(
        "%-42s %7s %8s %8s %8s %8s %8s%n", "ms", "samples", "min", "mean", "median", "p99", "max");
  }

  static void note(String format, Object... values) {
    System.out.printf(Locale.ROOT, "  " + format + "%n", values);
  }

  static void print(String figure, LongStream nanos) {
    double[] sorted = nanos.mapToDouble(time -> time / 1e6).sorted().toArray();
    int count = sorted.length;
    System.out.printf(
        Locale.ROOT,
        "%-42s %7d %8.2f %8.2f %8.2f %8.2f %8.2f%n",
        figure,
        count,
        sorted[0],
        Arrays.stream(sorted).average().orElseThrow(),
        sorted[count / 2],
        sorted[(int) Math.ceil(count * 0.99) - 1],
        sorted[count - 1]);
  }
}
