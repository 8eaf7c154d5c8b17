package drivebridge.field.modbus.replies;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.modbus.frames.Reply;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Timing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The ledger of a line's requests whose replies may still come. A unit answers in order, so a reply
 * settles its own request and every earlier one. A device server may pass a reply on all the same,
 * so for a while a settled request still explains one.
 *
 * <p>A request whose reply could be confused with a late one waits for a marker: a read of a length
 * that nothing before it had. The marker's values are never used.
 */
public final class UnansweredRequests {
  static final long LATEST_REPLY = millis(Timing.LONGEST_TIMEOUT_MS);

  /** Reached only by writes that skip the marker; bounds the memory that a dead unit costs. */
  private static final int MOST_AWAITED = 64;

  /** One sending of a request. */
  public record Sent(int id, Request request, long at) {}

  /** The sendings of one request in a row. */
  private static final class Entry {
    final Request request;
    final boolean marker;

    /** How many of them are not settled. */
    long awaited;

    /** Those whose wait has ended without their answer, until they are too old to get one. */
    final List<Sent> missed = new ArrayList<>();

    Entry(Request request, boolean marker) {
      this.request = request;
      this.marker = marker;
    }
  }

  /** For each unit, oldest first. */
  private final Map<Integer, List<Entry>> units = new HashMap<>();

  void await(Request request, boolean marker) {
    List<Entry> entries = awaited(request.unit());
    Entry last = entries.isEmpty() ? null : entries.get(entries.size() - 1);
    if (last != null && last.marker == marker && last.request.equals(request)) {
      last.awaited++;
    } else if (entries.size() < MOST_AWAITED || marker) {
      add(request, marker).awaited = 1;
    }
  }

  /** Settles the oldest request that the reply fits; false if it fits none. */
  boolean settle(Reply reply) {
    List<Entry> entries = awaited(reply.unit());
    for (int i = 0; i < entries.size(); i++) {
      if (reply.fits(entries.get(i).request)) {
        entries.get(i).awaited--;
        entries.subList(0, i).forEach(earlier -> earlier.awaited = 0);
        return true;
      }
    }
    return false;
  }

  void miss(Sent sent) {
    expire(sent.at());
    Entry entry =
        of(sent.request().unit()).stream()
            .filter(each -> each.request.equals(sent.request()))
            .findAny()
            .orElseGet(() -> add(sent.request(), false));

    entry.missed.add(sent);
  }

  boolean hasMissed(int unit) {
    return of(unit).stream().anyMatch(entry -> !entry.missed.isEmpty());
  }

  /** The oldest missed request that the reply may be the late answer to. */
  Optional<Sent> missedFor(int id, Reply reply, long now) {
    expire(now);
    return of(reply.unit()).stream()
        .flatMap(entry -> entry.missed.stream())
        .filter(sent -> sent.id() == id && reply.fits(sent.request()))
        .min(Comparator.comparingLong(Sent::at));
  }

  void answeredLate(Sent sent) {
    of(sent.request().unit()).forEach(entry -> entry.missed.remove(sent));
  }

  /** The marker that must be answered before the request may go, cut from the safe block. */
  Request.@Nullable Read markerBefore(Request request, Request.Read safe) {
    List<Entry> entries = awaited(request.unit());
    int last = entries.size() - 1;
    while (last >= 0 && !confusable(entries.get(last), request)) {
      last--;
    }
    if (last < 0) {
      return null;
    }
    List<Integer> taken =
        entries.subList(0, last + 1).stream().map(entry -> length(entry.request)).toList();
    // If every length is in doubt, a reply of the one that came up last settles most, and frees
    // others.
    int best = 0;
    int settled = -1;
    for (int count = 1; count <= safe.count(); count++) {
      int before = taken.contains(count) ? taken.indexOf(count) : taken.size();
      if (count != length(request) && before > settled) {
        best = count;
        settled = before;
      }
    }
    return new Request.Read(safe.unit(), safe.address(), best);
  }

  private void expire(long now) {
    units.values().stream()
        .flatMap(List::stream)
        .forEach(entry -> entry.missed.removeIf(sent -> now - sent.at() > LATEST_REPLY));
  }

  private Entry add(Request request, boolean marker) {
    var entry = new Entry(request, marker);
    of(request.unit()).add(entry);
    return entry;
  }

  private List<Entry> awaited(int unit) {
    List<Entry> entries = of(unit);
    return entries.isEmpty()
        ? List.of()
        : entries.stream().filter(entry -> entry.awaited > 0).toList();
  }

  private List<Entry> of(int unit) {
    List<Entry> entries = units.computeIfAbsent(unit, any -> new ArrayList<>());
    entries.removeIf(entry -> entry.awaited == 0 && entry.missed.isEmpty());
    return entries;
  }

  // An exception reply names only the function, so any two reads or any two writes can be confused.
  // Markers are not refused, and differ from other reads by their length.
  private static boolean confusable(Entry entry, Request request) {
    return entry.marker
        ? length(entry.request) == length(request)
        : (entry.request instanceof Request.Read) == (request instanceof Request.Read);
  }

  private static int length(Request request) {
    return request instanceof Request.Read read ? read.count() : 0;
  }
}
