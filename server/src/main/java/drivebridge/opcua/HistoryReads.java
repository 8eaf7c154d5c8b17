package drivebridge.opcua;

import static drivebridge.time.Clock.millis;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.history.History;
import drivebridge.history.StoreFailure;
import drivebridge.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
final class HistoryReads {
  /** The nodes that a request has not reached by then get a continuation point and no values. */
  private static final long TIME_FOR_A_REQUEST = millis(2000);

  final ContinuationPoints points = new ContinuationPoints();

  private final Map<NodeId, HistorySource> sources = new HashMap<>();
  private final @Nullable History history;
  private final Logins logins;
  private final Clock clock;

  /** {@code history} is null if it is turned off. */
  HistoryReads(@Nullable History history, Logins logins, Clock clock) {
    this.clock = clock;
    this.history = history;
    this.logins = logins;
  }

  boolean available() {
    return history != null;
  }

  /** To be called before clients can connect. */
  void offer(NodeId node, HistorySource source) {
    sources.put(node, source);
  }

  HistoryReadResult[] read(Session session, HistoryReadRequest request) throws UaException {
    List<HistoryReadValueId> nodes = Lists.ofNullable(request.getNodesToRead());
    if (nodes.isEmpty()) {
      throw new UaException(StatusCodes.Bad_NothingToDo);
    } else if (nodes.size() > Limits.HISTORY_NODES) {
      throw new UaException(StatusCodes.Bad_TooManyOperations);
    } else if (logins.role(session).isEmpty()) {
      throw new UaException(StatusCodes.Bad_UserAccessDenied);
    }
    HistorySource.Ask ask =
        request.getReleaseContinuationPoints() ? null : ask(session, request, nodes.size());
    HistoryReadResult[] results = new HistoryReadResult[nodes.size()];
    long deadline = clock.nanos() + TIME_FOR_A_REQUEST;
    for (int i = 0; i < results.length; i++) {
      int room = i == 0 || clock.nanos() < deadline ? Limits.HISTORY_VALUES / nodes.size() : 0;
      try {
        results[i] =
            ask == null ? release(session, nodes.get(i)) : read(ask, nodes.get(i), i, room);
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
    return new HistorySource.Ask(
        session, details, timestamps, times.stream().mapToLong(TimeDomain::ticks).toArray(), nodes);
  }

  private HistoryReadResult release(Session session, HistoryReadValueId node) throws UaException {
    if (continues(node)) {
      points.take(session, node.getNodeId(), node.getContinuationPoint());
    }
    return new HistoryReadResult(StatusCode.GOOD, ByteString.NULL_VALUE, null);
  }

  private HistoryReadResult read(
      HistorySource.Ask ask, HistoryReadValueId node, int index, int room) throws UaException {
    Session session = ask.session();
    HistorySource.Pages pages =
        continues(node)
            ? points.take(session, node.getNodeId(), node.getContinuationPoint())
            : begin(ask, node, index);
    HistorySource.Page page;
    try {
      UaStructuredType nothing =
          ask.details() instanceof ReadEventDetails
              ? new HistoryEvent(new HistoryEventFieldList[0])
              : new HistoryData(new DataValue[0]);
      page =
          room == 0
              ? new HistorySource.Page(nothing, false, false)
              : requireNonNull(history).read(archive -> pages.next(archive, room));
    } catch (StoreFailure e) {
      // The history logs what is wrong with its file.
      throw new UaException(StatusCodes.Bad_DataUnavailable, e);
    }
    return new HistoryReadResult(
        page.empty() ? new StatusCode(StatusCodes.Good_NoData) : StatusCode.GOOD,
        page.last() ? ByteString.NULL_VALUE : points.keep(session, node.getNodeId(), pages),
        Structures.encode(session.getServer(), page.body()));
  }

  private HistorySource.Pages begin(HistorySource.Ask ask, HistoryReadValueId node, int index)
      throws UaException {
    HistorySource source = sources.get(node.getNodeId());
    if (source == null) {
      boolean exists =
          ask.session()
              .getServer()
              .getAddressSpaceManager()
              .getManagedNode(node.getNodeId())
              .isPresent();
      throw new UaException(
          exists ? StatusCodes.Bad_HistoryOperationUnsupported : StatusCodes.Bad_NodeIdUnknown);
    } else if (!requireNonNullElse(node.getIndexRange(), "").isEmpty()) {
      throw new UaException(StatusCodes.Bad_IndexRangeNoData);
    } else if (node.getDataEncoding() != null && node.getDataEncoding().isNotNull()) {
      throw new UaException(StatusCodes.Bad_DataEncodingInvalid);
    }
    return source.begin(ask, index);
  }

  private static boolean continues(HistoryReadValueId node) {
    return node.getContinuationPoint() != null && !node.getContinuationPoint().isNullOrEmpty();
  }
}
