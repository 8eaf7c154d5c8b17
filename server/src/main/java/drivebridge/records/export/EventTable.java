package drivebridge.records.export;

import drivebridge.records.alarms.Condition;
import drivebridge.records.history.store.HistoryView;
import drivebridge.support.input.UserText;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A drive's alarms: a row each time that one was raised, ended, acknowledged, commented, disabled
 * or enabled.
 */
final class EventTable implements Table {
  private static final int ROWS_A_PAGE = 1000;

  private final ExportRequest request;
  private HistoryView.@Nullable Event position;
  private long firstTime;
  private boolean done;

  EventTable(ExportRequest request) {
    this.request = request;
  }

  @Override
  public List<String> headings() {
    return List.of(
        "Drive", "Alarm", "Severity", "State", "Acknowledged", "Message", "User", "Comment");
  }

  @Override
  public List<Cells> next(HistoryView view) {
    List<HistoryView.Event> events =
        view.events(request.drive(), request.span(), position, ROWS_A_PAGE);
    done = events.size() < ROWS_A_PAGE;
    if (!events.isEmpty()) {
      firstTime = position == null ? events.get(0).time() : firstTime;
      position = events.get(events.size() - 1);
    }
    return events.stream().map(event -> new Cells(event.time(), texts(event.condition()))).toList();
  }

  @Override
  public boolean done() {
    return done;
  }

  @Override
  public double progress() {
    return done || position == null
        ? 1
        : (double) (position.time() - firstTime) / Math.max(1, request.span().end() - firstTime);
  }

  private List<String> texts(@Nullable Condition whole) {
    Condition event = whole != null && request.forAnyone() ? whole.forAnyone() : whole;
    Stream<String> texts =
        event == null
            ? Stream.of(request.drive(), "", "", "", "", "This event is damaged.", "", "")
            : Stream.of(
                event.drive(),
                event.alarm().label(),
                String.valueOf(event.alarm().severity()),
                !event.enabled().on() ? "disabled" : event.active().on() ? "active" : "over",
                event.acknowledged().on() ? "yes" : "no",
                event.message(),
                event.remark().user(),
                event.remark().text());
    return texts.map(UserText::asCell).toList();
  }
}
