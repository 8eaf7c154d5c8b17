package drivebridge.app.cli.timeline;

import static java.util.stream.Collectors.joining;

import drivebridge.app.cli.console.Output;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.StatusWord;
import drivebridge.records.trips.TripRecord;
import drivebridge.support.input.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The records of trips as lines for a terminal, and as rows for a spreadsheet. */
final class TripText {
  private TripText() {}

  static List<String> list(List<TripRecord> trips) {
    return table(
        trips.stream()
            .<List<?>>map(
                trip ->
                    List.of(
                        trip.number(),
                        Output.local(trip.time()),
                        trip.drive(),
                        trip.faultInWords()))
            .toList());
  }

  /** {@code noticedLater} are changes from outside that were found only after the trip. */
  static List<String> whole(TripRecord trip, List<TripRecord.Note> noticedLater) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Trip %d of %s at %s: %s"
            .formatted(
                trip.number(), trip.drive(), Output.local(trip.time()), trip.faultInWords()));
    lines.addAll(trip.gaps());
    section(lines, "The last command:", notes(trip.commands()));
    section(lines, "The drive's fault history, the newest first:", trip.faultHistory());
    section(lines, "Parameter changes in the week before:", notes(trip.changes()));
    if (!noticedLater.isEmpty()) {
      section(lines, "Parameter changes that were noticed soon after:", notes(noticedLater));
    }
    section(
        lines,
        "The polls before it, one for each second and all of the last (a CSV file gets all):",
        polls(trip));
    return lines;
  }

  static List<String> headings(TripRecord trip) {
    return Stream.concat(
            Stream.of("Time", "Seconds", "State", "Fault", "Warning"), trip.columns().stream())
        .toList();
  }

  static List<?> cells(TripRecord trip, TripRecord.Poll poll) {
    List<Object> cells = new ArrayList<>();
    cells.add(trip.time().minusMillis(poll.beforeMs()));
    cells.add(BigDecimal.valueOf(-poll.beforeMs(), 3));
    cells.add(Spelling.of(new StatusWord(poll.status()).state()));
    cells.add(Registers.faultNumber(poll.fault()));
    cells.add(Registers.warningNumber(poll.fault()));
    poll.values()
        .forEach(
            value -> cells.add(value.matches("-?\\d+\\.\\d+") ? new BigDecimal(value) : value));
    return cells;
  }

  private static List<String> polls(TripRecord trip) {
    List<List<?>> rows = new ArrayList<>(List.of(headings(trip)));
    int second = -1;
    for (TripRecord.Poll poll : trip.polls()) {
      if (poll.beforeMs() < 1000 || poll.beforeMs() / 1000 != second) {
        rows.add(cells(trip, poll));
      }
      second = poll.beforeMs() / 1000;
    }
    // On a terminal, the seconds say enough of the time.
    return table(rows.stream().<List<?>>map(row -> row.subList(1, row.size())).toList());
  }

  private static List<String> table(List<List<?>> rows) {
    Map<Integer, Integer> widths = new HashMap<>();
    for (List<?> row : rows) {
      IntStream.range(0, row.size())
          .forEach(i -> widths.merge(i, row.get(i).toString().length(), Math::max));
    }
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .mapToObj(i -> Output.padded(row.get(i).toString(), widths.getOrDefault(i, 0)))
                    .collect(joining()))
        .toList();
  }

  private static List<String> notes(List<TripRecord.Note> notes) {
    return notes.stream().map(note -> Output.local(note.time()) + "  " + note.text()).toList();
  }

  private static void section(List<String> lines, String heading, List<String> body) {
    lines.add("");
    lines.add(heading);
    (body.isEmpty() ? List.of("None is recorded.") : body).forEach(line -> lines.add("  " + line));
  }
}
