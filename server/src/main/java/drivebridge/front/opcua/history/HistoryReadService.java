package drivebridge.front.opcua.history;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.front.opcua.encoding.RequestDefaults;
import drivebridge.front.opcua.encoding.Structures;
import drivebridge.front.opcua.events.EventFilters;
import drivebridge.front.opcua.limits.HeapBudget;
import drivebridge.front.opcua.limits.Limits;
import drivebridge.front.opcua.session.ContinuationPoints;
import drivebridge.front.opcua.session.Logins;
import drivebridge.records.history.History;
import drivebridge.records.history.store.HistoryReader;
import drivebridge.records.history.store.StoreFailure;
import drivebridge.support.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryEvent;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryEventFieldList;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadAtTimeDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadEventDetails;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.jspecify.annotations.Nullable;

/** The HistoryRead service. Milo's checks no access, and does not pass on the release flag. */
public final class HistoryReadService {
  /** The nodes that a request has not reached by then get a continuation point and no values. */
  private static final long TIME_FOR_A_REQUEST = millis(2000);

  private static final int AROUND_RESPONSE = 128;
  private static final int AROUND_RESULT = 48;

  /** A read under way. It is continued as it was begun, whatever the later requests leave out. */
  private record Open(
      NodeId node, HistorySource.Pages pages, UaStructuredType nothing, long bytes) {}

  private final ContinuationPoints<Open> points;
  private final List<Function<NodeId, @Nullable HistorySource>> sources =
      new CopyOnWriteArrayList<>();
  private final @Nullable History history;
  private final Logins logins;
  private final Clock clock;

  /** {@code history} is null if it is turned off. */
  public HistoryReadService(
      @Nullable History history, Logins logins, HeapBudget budget, Clock clock) {
    this.clock = clock;
    this.history = history;
    this.logins = logins;
    points = new ContinuationPoints<>(budget);
  }

  public boolean available() {
    return history != null;
  }

  /** The function gives null for a node that it does not know. */
  void offer(Function<NodeId, @Nullable HistorySource> more) {
    sources.add(more);
  }

  public HistoryReadResult[] read(Session session, HistoryReadRequest request, int largestResponse)
      throws UaException {
    List<HistoryReadValueId> nodes = Lists.ofNullable(request.getNodesToRead());
    if (nodes.isEmpty()) {
      throw new UaException(StatusCodes.Bad_NothingToDo);
    } else if (nodes.size() > Limits.HISTORY_NODES) {
      throw new UaException(StatusCodes.Bad_TooManyOperations);
    } else if (logins.rights(session).isEmpty()) {
      throw new UaException(StatusCodes.Bad_UserAccessDenied);
    }
    boolean release = request.getReleaseContinuationPoints();
    HistorySource.Ask ask =
        release || nodes.stream().allMatch(HistoryReadService::continues)
            ? null
            : ask(session, request, nodes.size());
    HistoryReadResult[] results = new HistoryReadResult[nodes.size()];
    long deadline = clock.nanos() + TIME_FOR_A_REQUEST;
    int left =
        Math.min(
            largestResponse - AROUND_RESPONSE - nodes.size() * AROUND_RESULT,
            Limits.HISTORY_VALUES * HistorySource.BYTES_PER_VALUE);
    int share = Math.max(1, left / HistorySource.BYTES_PER_VALUE / nodes.size());
    Object identity = new Object();
    HistoryReader reader = release || history == null ? null : history.upToNow();
    boolean full = false;
    for (int i = 0; i < results.length; i++) {
      HistoryReadValueId node = nodes.get(i);
      try {
        Open open =
            continues(node) ? resume(session, node) : ask == null ? null : begin(ask, node, i);
        if (release || open == null) {
          results[i] = new HistoryReadResult(StatusCode.GOOD, ByteString.NULL_VALUE, null);
          continue;
        }
        HistorySource.Page page =
            i == 0 || (!full && clock.nanos() < deadline)
                ? page(requireNonNull(reader), open, share)
                : new HistorySource.Page(open.nothing(), false, false);
        results[i] =
            new HistoryReadResult(
                page.empty() ? new StatusCode(StatusCodes.Good_NoData) : StatusCode.GOOD,
                page.last()
                    ? ByteString.NULL_VALUE
                    : points.keep(session, identity, open, open.bytes()),
                Structures.encode(session.getServer(), page.body()));
        left -= Structures.size(requireNonNull(results[i].getHistoryData()));
        // A page has at least one text or event, which can be more than its share.
        full |=
            left
                < share * HistorySource.BYTES_PER_VALUE
                    + (open.nothing() instanceof HistoryEvent ? EventHistory.LARGE_EVENT : 0);
      } catch (UaException e) {
        results[i] = new HistoryReadResult(e.getStatusCode(), ByteString.NULL_VALUE, null);
      }
    }
    return results;
  }

  private static HistorySource.Ask ask(Session session, HistoryReadRequest request, int nodes)
      throws UaException {
    HistoryReadDetails details =
        Structures.decode(
            session.getServer(), request.getHistoryReadDetails(), HistoryReadDetails.class);
    TimestampsToReturn timestamps = request.getTimestampsToReturn();
    List<DateTime> times =
        details instanceof ReadAtTimeDetails at ? Lists.ofNullable(at.getReqTimes()) : List.of();
    if (details == null) {
      throw new UaException(StatusCodes.Bad_HistoryOperationInvalid);
    } else if (timestamps == null || timestamps == TimestampsToReturn.Invalid) {
      throw new UaException(StatusCodes.Bad_TimestampsToReturnInvalid);
    } else if (times.size() > Limits.HISTORY_TIMES) {
      throw new UaException(StatusCodes.Bad_TooManyOperations);
    }
    EventFilter filter =
        details instanceof ReadEventDetails events
            ? new EventFilters(session.getServer(), session).lenient(events.getFilter())
            : null;
    long[] ticks = times.stream().mapToLong(TimeDomain::ticks).toArray();
    return new HistorySource.Ask(session, details, timestamps, ticks, filter, nodes);
  }

  private static HistorySource.Page page(HistoryReader reader, Open open, int room)
      throws UaException {
    try {
      return reader.read(view -> open.pages().next(view, room));
    } catch (StoreFailure e) {
      // The history logs what is wrong with its file.
      throw new UaException(StatusCodes.Bad_DataUnavailable, e);
    }
  }

  private Open resume(Session session, HistoryReadValueId node) throws UaException {
    Open open = points.take(session, node.getContinuationPoint());
    if (node.getNodeId().isNotNull() && !node.getNodeId().equals(open.node())) {
      throw new UaException(StatusCodes.Bad_ContinuationPointInvalid);
    }
    return open;
  }

  private Open begin(HistorySource.Ask ask, HistoryReadValueId node, int index) throws UaException {
    HistorySource source =
        sources.stream()
            .map(each -> each.apply(node.getNodeId()))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    OpcUaServer server = ask.session().getServer();
    if (source == null) {
      boolean exists = server.getAddressSpaceManager().getManagedNode(node.getNodeId()).isPresent();
      throw new UaException(
          exists ? StatusCodes.Bad_HistoryOperationUnsupported : StatusCodes.Bad_NodeIdUnknown);
    } else if (!requireNonNullElse(node.getIndexRange(), "").isEmpty()) {
      throw new UaException(StatusCodes.Bad_IndexRangeNoData);
    } else if (!RequestDefaults.isDefault(node.getDataEncoding())) {
      throw new UaException(StatusCodes.Bad_DataEncodingInvalid);
    }
    HistorySource.Pages pages = source.begin(ask, index);
    EventFilter filter = ask.filter();
    if (filter == null) {
      long bytes = (long) Long.BYTES * ask.times().length;
      return new Open(node.getNodeId(), pages, new HistoryData(new DataValue[0]), bytes);
    }
    long bytes = EventFilters.heapBytes(server, filter) / 2;
    return new Open(node.getNodeId(), pages, new HistoryEvent(new HistoryEventFieldList[0]), bytes);
  }

  private static boolean continues(HistoryReadValueId node) {
    return node.getContinuationPoint() != null && !node.getContinuationPoint().isNullOrEmpty();
  }
}
