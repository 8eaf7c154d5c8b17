package drivebridge.records.history.queries;

import drivebridge.records.alarms.Condition;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.TimeSpan;
import drivebridge.records.history.store.HistoryView;
import drivebridge.records.history.store.Series;
import drivebridge.records.history.store.SeriesReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * All that was recorded of one drive from a time on, as far as it fits a page.
 *
 * @param changes in the order of their times
 * @param next where the following page begins
 */
public record ChangePage(List<Change> changes, List<Condition> events, long next) {
  /** A sample of the variable with that path. */
  public record Change(String path, Sample sample) {}

  private record Head(Change change, SeriesReader.Cursor rest) {}

  /**
   * The span runs forward. Samples of one time stay on one page, which may so get a few more than
   * {@code most}.
   */
  public static ChangePage read(
      HistoryView view, String drive, Collection<String> paths, TimeSpan span, int most) {
    long end = view.holdsAllOf(span) ? span.end() : view.recordedUntil();
    if (end <= span.start()) {
      return new ChangePage(List.of(), List.of(), span.start());
    }
    List<HistoryView.Event> events =
        view.events(drive, new TimeSpan(span.start(), end), null, most);
    if (events.size() == most) {
      end = Math.max(span.start() + 1, events.get(most - 1).time());
    }
    var heads =
        new PriorityQueue<Head>(Comparator.comparingLong(head -> head.change().sample().time()));
    paths.forEach(
        path ->
            advance(path, view.reader(new Series(drive, path)).from(span.start(), true), heads));
    List<Change> changes = new ArrayList<>();
    for (Head head = heads.poll();
        head != null && head.change().sample().time() < end;
        head = heads.poll()) {
      changes.add(head.change());
      end = changes.size() == most ? head.change().sample().time() + 1 : end;
      advance(head.change().path(), head.rest(), heads);
    }
    long next = end;
    return new ChangePage(
        changes,
        events.stream()
            .filter(event -> event.time() < next)
            .flatMap(event -> Stream.ofNullable(event.condition()))
            .toList(),
        next);
  }

  private static void advance(String path, SeriesReader.Cursor cursor, PriorityQueue<Head> heads) {
    Sample sample = cursor.next();
    if (sample != null) {
      heads.add(new Head(new Change(path, sample), cursor));
    }
  }
}
