package drivebridge.records.history.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The {@link Column}s of one drive's busy variables over a few minutes, each as bytes of {@link
 * Numbers}. The first has the times, which the variables of a poll share. No two are equal, so a
 * word and its scaling cost as much as one of them. A {@link Share} names a variable's columns.
 */
final class Sheet {
  private final List<byte[]> packed = new ArrayList<>();
  private final long[][] unpacked;

  Sheet(byte[] stored) {
    for (var in = new Numbers.Reader(stored); in.hasMore(); ) {
      packed.add(in.getBytes());
    }
    unpacked = new long[packed.size()][];
  }

  long[] times() {
    return column(0);
  }

  long[] column(int number) {
    if (unpacked[number] == null) {
      unpacked[number] = Column.decode(packed.get(number));
    }
    return unpacked[number];
  }

  /** Collects the columns of a new sheet. */
  static final class Draft {
    private final List<long[]> columns = new ArrayList<>();

    Draft(long[] times) {
      columns.add(times);
    }

    /** Returns its number. */
    int add(long[] column) {
      for (int number = 0; number < columns.size(); number++) {
        if (Arrays.equals(columns.get(number), column)) {
          return number;
        }
      }
      columns.add(column);
      return columns.size() - 1;
    }

    byte[] finish() {
      var out = new Numbers.Writer();
      columns.forEach(column -> out.putBytes(Column.encode(column)));
      return out.finish();
    }
  }
}
