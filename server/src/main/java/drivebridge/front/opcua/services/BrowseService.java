package drivebridge.front.opcua.services;

import static drivebridge.support.time.Clock.millis;
import static org.eclipse.milo.opcua.sdk.server.servicesets.AbstractServiceSet.createResponseHeader;

import drivebridge.front.opcua.connection.ClientConnection;
import drivebridge.front.opcua.encoding.EncodedSize;
import drivebridge.front.opcua.encoding.Structures;
import drivebridge.front.opcua.limits.HeapBudget;
import drivebridge.front.opcua.session.ContinuationPoints;
import drivebridge.support.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.diagnostics.ServiceCounter;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultViewServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.helpers.BrowseHelper;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DiagnosticInfo;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseNextRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseNextResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.core.types.structured.ViewDescription;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;

/**
 * Browse and BrowseNext, in parts that fit. Milo's continuation point holds all the references that
 * are left, and ours only their place.
 */
final class BrowseService extends DefaultViewServiceSet {
  /**
   * The nodes that a request has not reached by then get a continuation point and no references.
   */
  private static final long TIME_FOR_A_REQUEST = millis(2000);

  private static final int AROUND_RESPONSE = 128;
  private static final int AROUND_RESULT = 32;

  /** {@code most} is the client's limit for each part, or 0. */
  private record Position(ViewDescription view, BrowseDescription node, long most, int done) {}

  private final OpcUaServer server;
  private final ContinuationPoints<Position> points;
  private final Clock clock;

  BrowseService(OpcUaServer server, HeapBudget budget, Clock clock) {
    super(server);
    this.server = server;
    this.clock = clock;
    points = new ContinuationPoints<>(budget);
  }

  @Override
  public BrowseResponse onBrowse(ServiceRequestContext context, BrowseRequest request)
      throws UaException {
    List<BrowseDescription> nodes = Lists.ofNullable(request.getNodesToBrowse());
    var reply = new Reply(context, request.getRequestHeader(), nodes.size());
    if (request.getView().getViewId().isNotNull()) {
      throw new UaException(StatusCodes.Bad_ViewIdUnknown);
    }
    long most = request.getRequestedMaxReferencesPerNode().longValue();
    BrowseResult[] results =
        nodes.stream()
            .map(node -> reply.part(new Position(request.getView(), node, most, 0)))
            .toArray(BrowseResult[]::new);
    reply.count(reply.session.getSessionDiagnostics().getBrowseCount());
    return new BrowseResponse(createResponseHeader(request), results, new DiagnosticInfo[0]);
  }

  @Override
  public BrowseNextResponse onBrowseNext(ServiceRequestContext context, BrowseNextRequest request)
      throws UaException {
    List<ByteString> asked = Lists.ofNullable(request.getContinuationPoints());
    var reply = new Reply(context, request.getRequestHeader(), asked.size());
    List<BrowseResult> results = new ArrayList<>();
    for (ByteString point : asked) {
      try {
        Position position = points.take(reply.session, point);
        results.add(
            request.getReleaseContinuationPoints() ? empty(StatusCode.GOOD) : reply.part(position));
      } catch (UaException e) {
        results.add(empty(e.getStatusCode()));
      }
    }
    reply.count(reply.session.getSessionDiagnostics().getBrowseNextCount());
    return new BrowseNextResponse(
        createResponseHeader(request), results.toArray(BrowseResult[]::new), new DiagnosticInfo[0]);
  }

  private static BrowseResult empty(StatusCode status) {
    return new BrowseResult(status, ByteString.NULL_VALUE, new ReferenceDescription[0]);
  }

  /** The room that is left in one response. */
  private final class Reply {
    final Session session;
    private final long deadline = clock.nanos() + TIME_FOR_A_REQUEST;
    private final Object identity = new Object();
    private long room;
    private boolean full;

    Reply(ServiceRequestContext context, RequestHeader header, int nodes) throws UaException {
      session = server.getSessionManager().getSession(context, header);
      if (nodes == 0) {
        throw new UaException(StatusCodes.Bad_NothingToDo);
      } else if (nodes > server.getConfig().getLimits().getMaxNodesPerBrowse().longValue()) {
        throw new UaException(StatusCodes.Bad_TooManyOperations);
      }
      room =
          ClientConnection.of(context).largestResponse(session)
              - AROUND_RESPONSE
              - (long) nodes * AROUND_RESULT;
    }

    BrowseResult part(Position from) {
      try {
        NodeId node = from.node().getNodeId();
        if (full && server.getAddressSpaceManager().getManagedNode(node).isPresent()) {
          return new BrowseResult(StatusCode.GOOD, keep(from, 0), new ReferenceDescription[0]);
        }
        var one =
            new BrowseRequest(
                Structures.OWN_HEADER,
                from.view(),
                UInteger.MIN,
                new BrowseDescription[] {from.node()});
        BrowseResult whole = BrowseHelper.browse(server, () -> Optional.of(session), one).get(0);
        List<ReferenceDescription> all = Lists.ofNullable(whole.getReferences());
        List<ReferenceDescription> part = new ArrayList<>();
        for (int i = from.done();
            i < all.size() && !full && (from.most() == 0 || part.size() < from.most());
            i++) {
          room -= EncodedSize.of(server, all.get(i));
          full = room < 0;
          if (!full) {
            part.add(all.get(i));
          }
        }
        full |= clock.nanos() > deadline;
        return new BrowseResult(
            whole.getStatusCode(),
            from.done() + part.size() < all.size()
                ? keep(from, part.size())
                : ByteString.NULL_VALUE,
            part.toArray(ReferenceDescription[]::new));
      } catch (UaException e) {
        return empty(e.getStatusCode());
      }
    }

    void count(ServiceCounter service) {
      service.incrementTotalCount();
      session.getSessionDiagnostics().getTotalRequestCount().incrementTotalCount();
    }

    private ByteString keep(Position from, int more) throws UaException {
      if (from.node().getReferenceTypeId().isNotNull()
          && !server.getReferenceTypeTree().containsType(from.node().getReferenceTypeId())) {
        throw new UaException(StatusCodes.Bad_ReferenceTypeIdInvalid);
      }
      var next = new Position(from.view(), from.node(), from.most(), from.done() + more);
      return points.keep(session, identity, next, 0);
    }
  }
}
