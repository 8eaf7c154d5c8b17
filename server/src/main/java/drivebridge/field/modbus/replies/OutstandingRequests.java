package drivebridge.field.modbus.replies;

import drivebridge.field.modbus.frames.Reply;
import drivebridge.field.modbus.frames.Request;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The requests to one unit whose replies may still come, oldest first. A unit answers in order, so
 * a reply settles its own request and every earlier one.
 *
 * <p>A request whose reply could be confused with a late one waits for a marker: a read of a length
 * that nothing before it had. The marker's values are never used.
 */
final class OutstandingRequests {
  private static final class Entry {
    final Request request;
    final boolean marker;
    long copies = 1;

    Entry(Request request, boolean marker) {
      this.request = request;
      this.marker = marker;
    }
  }

  /** Reached only by writes that skip the marker; bounds the memory that a dead unit costs. */
  private static final int MOST_ENTRIES = 64;

  private final List<Entry> entries = new ArrayList<>();

  void add(Request request, boolean marker) {
    Entry last = entries.isEmpty() ? null : entries.get(entries.size() - 1);
    if (last != null && last.marker == marker && last.request.equals(request)) {
      last.copies++;
    } else if (entries.size() < MOST_ENTRIES || marker) {
      entries.add(new Entry(request, marker));
    }
  }

  /** Settles the oldest request that the reply fits; false if it fits none. */
  boolean settle(Reply reply) {
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      if (reply.fits(entry.request)) {
        entry.copies--;
        entries.subList(0, entry.copies == 0 ? i + 1 : i).clear();
        return true;
      }
    }
    return false;
  }

  /** The marker that must be answered before the request may go, cut from the safe block. */
  Request.@Nullable Read markerBefore(Request request, Request.Read safe) {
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
