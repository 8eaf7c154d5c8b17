package drivebridge.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

  /** In milliseconds. */
  static double[] sorted(LongStream nanos) {
    return nanos.mapToDouble(time -> time / 1e6).sorted().toArray();
  }

  static double percentile(double[] sorted, int percent) {
    return sorted[(int) Math.ceil(sorted.length * percent / 100.0) - 1];
  }

  static void note(String format, Object... values) {
    System.out.printf(Locale.ROOT, "  " + format + "%n", values);
  }

  static void print(String figure, LongStream nanos) {
    double[] sorted = sorted(nanos);
    int count = sorted.length;
    System.out.printf(
        Locale.ROOT,
        "%-42s %7d %8.2f %8.2f %8.2f %8.2f %8.2f%n",
        figure,
        count,
        sorted[0],
        Arrays.stream(sorted).average().orElseThrow(),
        percentile(sorted, 50),
        percentile(sorted, 99),
        sorted[count - 1]);
  }

  /** In seconds. */
  static double cpuOfEndedChildren() throws IOException {
    String[] fields = Files.readString(Path.of("/proc/self/stat")).split(" ", -1);
    return (Long.parseLong(fields[15]) + Long.parseLong(fields[16])) / 100.0;
  }
}
