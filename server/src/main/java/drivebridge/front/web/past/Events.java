package drivebridge.front.web.past;

import drivebridge.front.web.http.Access;
import drivebridge.front.web.http.Lane;
import drivebridge.front.web.http.PageRefusal;
import drivebridge.front.web.http.PageRequest;
import drivebridge.front.web.http.Response;
import drivebridge.front.web.http.Route;
import drivebridge.gateway.model.AuditKind;
import drivebridge.records.audit.AuditEntry;
import drivebridge.records.audit.AuditLine;
import drivebridge.records.audit.AuditWriter;
import drivebridge.records.timeline.TimelineQuery;
import drivebridge.records.trips.TripFiles;
import drivebridge.records.trips.TripRecord;
import drivebridge.support.input.Spelling;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The timeline and the records of trips. */
public final class Events {
  private static final int MOST_ENTRIES = 5000;
  private static final int MOST_TRIPS = 200;
  private static final int LAST_TRIPS = 3;

  /** {@code count} entries alike have come {@code since}. */
  private record Entry(
      long time, String drive, String kind, String text, boolean failed, long count, long since) {}

  private record Entries(List<Entry> entries, long earlier, long damaged, List<String> kinds) {}

  private record Trip(long number, String drive, long time, String text) {}

  private record Trips(List<Trip> trips, List<String> damage) {}

  private record Note(long time, String text) {}

  /** Each of {@code series} has a value, or a null, for each of {@code times}. */
  private record WholeTrip(
      Trip trip,
      List<String> gaps,
      List<Note> commands,
      List<String> faultHistory,
      List<Note> changes,
      List<Note> noticedLater,
      List<Long> times,
      Map<String, List<@Nullable Double>> series) {}

  private final Path data;
  private final AuditWriter trail;
  private final TripFiles files;
  private final Lane lane = new Lane("events", 1, 50);

  public Events(Path data, AuditWriter trail) {
    this.data = data;
    this.trail = trail;
    files = new TripFiles(data);
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/page/timeline", Access.USER, lane.runs(this::timeline)),
        Route.get("/page/trips", Access.USER, lane.runs(this::trips)),
        Route.get("/page/trip", Access.USER, lane.runs(this::trip)),
        // Their times and faults are in the alarms' download too.
        Route.get(
            "/page/last-trips",
            Access.ANYONE,
            lane.runs(
                request ->
                    Response.json(
                        newestFirst(
                            files.read(request.drive().settings().name(), null, LAST_TRIPS))))));
  }

  private Response timeline(PageRequest request) throws IOException {
    List<AuditKind> all = List.of(AuditKind.values());
    Set<AuditKind> kinds =
        Spelling.find(request.query("kind"), all).map(Set::of).orElseGet(() -> Set.copyOf(all));
    var query =
        new TimelineQuery(
            Instant.ofEpochMilli(request.number("from")),
            Instant.ofEpochMilli(request.number("to")),
            driveName(request),
            kinds,
            (int) Math.min(request.number("most"), MOST_ENTRIES));
    trail.catchUp();
    TimelineQuery.Found found = query.in(data);
    List<Entry> entries = new ArrayList<>(found.lines().stream().map(Events::entry).toList());
    Collections.reverse(entries);
    return Response.json(
        new Entries(
            entries,
            found.earlier(),
            found.damaged(),
            all.stream().map(Spelling::of).sorted().toList()));
  }

  private static Entry entry(AuditLine line) {
    AuditEntry entry = line.entry();
    return new Entry(
        entry.time().toEpochMilli(),
        entry.drive(),
        Spelling.of(entry.kind()),
        entry.words() + (line.simulated() ? " (simulated)" : ""),
        entry.result().startsWith("Bad") || entry.action().endsWith("Tripped"),
        line.count(),
        line.since().toEpochMilli());
  }

  private Response trips(PageRequest request) throws IOException {
    TripFiles.Listing found = files.read(driveName(request), null, MOST_TRIPS);
    return Response.json(new Trips(newestFirst(found), found.damage()));
  }

  private Response trip(PageRequest request) throws IOException {
    TripFiles.Listing found = files.read(null, request.number("number"));
    if (found.trips().isEmpty()) {
      throw new PageRefusal(
          404,
          found.damage().isEmpty() ? "There is no such record of a trip." : found.damage().get(0));
    }
    TripRecord trip = found.trips().get(0);
    Map<String, List<@Nullable Double>> series = new LinkedHashMap<>();
    for (int column = 0; column < trip.columns().size(); column++) {
      List<@Nullable Double> values = new ArrayList<>();
      for (TripRecord.Poll poll : trip.polls()) {
        String value = poll.values().get(column);
        values.add(value.isEmpty() ? null : Double.valueOf(value));
      }
      series.put(trip.columns().get(column), values);
    }
    return Response.json(
        new WholeTrip(
            shown(trip),
            trip.gaps(),
            notes(trip.commands()),
            trip.faultHistory(),
            notes(trip.changes()),
            notes(files.noticedLater(trip)),
            trip.polls().stream()
                .map(poll -> trip.time().toEpochMilli() - poll.beforeMs())
                .toList(),
            series));
  }

  /** Null for all. It need not be configured any more. */
  private static @Nullable String driveName(PageRequest request) {
    return request.query("drive").isEmpty() ? null : request.query("drive");
  }

  private static List<Trip> newestFirst(TripFiles.Listing found) {
    return found.trips().stream()
        .map(Events::shown)
        .sorted(Comparator.comparingLong(Trip::number).reversed())
        .toList();
  }

  private static Trip shown(TripRecord trip) {
    return new Trip(trip.number(), trip.drive(), trip.time().toEpochMilli(), trip.faultInWords());
  }

  private static List<Note> notes(List<TripRecord.Note> notes) {
    return notes.stream().map(note -> new Note(note.time().toEpochMilli(), note.text())).toList();
  }
}
