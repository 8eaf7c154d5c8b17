package drivebridge.front.opcua.services;

import static org.eclipse.milo.opcua.sdk.server.servicesets.AbstractServiceSet.createResponseHeader;

import drivebridge.front.opcua.audit.AuditTrail;
import drivebridge.front.opcua.connection.ClientConnection;
import drivebridge.front.opcua.encoding.RequestDefaults;
import drivebridge.front.opcua.events.EventSubscribers;
import drivebridge.front.opcua.history.HistoryReadService;
import drivebridge.front.opcua.limits.HeapBudget;
import drivebridge.front.opcua.pki.ServerIdentity;
import drivebridge.front.opcua.session.Logins;
import drivebridge.front.opcua.session.SessionService;
import drivebridge.front.opcua.session.Sessions;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.front.opcua.subscriptions.MonitoredItemService;
import drivebridge.front.opcua.subscriptions.SubscriptionBudget;
import drivebridge.front.opcua.subscriptions.SubscriptionService;
import drivebridge.support.time.Clock;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.ServiceSets;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.servicesets.AttributeServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.DiscoveryServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.MethodServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.MonitoredItemServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.SessionServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.SubscriptionServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.ViewServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultAttributeServiceSet;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultMethodServiceSet;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DiagnosticInfo;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteResponse;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;

/** Milo's services, and ours in the place of some. */
public record Services(
    OpcUaSettings settings,
    Sessions sessions,
    Logins logins,
    ServerIdentity identity,
    HistoryReadService history,
    EventSubscribers subscribers,
    AuditTrail audit,
    HeapBudget heap,
    SubscriptionBudget subscriptions,
    Clock clock)
    implements ServiceSets {
  @Override
  public DiscoveryServiceSet createDiscoveryServiceSet(OpcUaServer server) {
    return new DiscoveryService(server, settings.port());
  }

  @Override
  public SessionServiceSet createSessionServiceSet(OpcUaServer server) {
    return new SessionService(server, settings, sessions, logins, identity, audit, clock);
  }

  @Override
  public ViewServiceSet createViewServiceSet(OpcUaServer server) {
    return new BrowseService(server, heap, clock);
  }

  @Override
  public MethodServiceSet createMethodServiceSet(OpcUaServer server) {
    return new DefaultMethodServiceSet(server) {
      @Override
      public CallResponse onCall(ServiceRequestContext context, CallRequest calls)
          throws UaException {
        throw notAdmitted(server, context, calls.getRequestHeader());
      }
    };
  }

  @Override
  public SubscriptionServiceSet createSubscriptionServiceSet(OpcUaServer server) {
    return new SubscriptionService(server, sessions, subscriptions, heap);
  }

  @Override
  public MonitoredItemServiceSet createMonitoredItemServiceSet(OpcUaServer server) {
    return new MonitoredItemService(server, subscribers, subscriptions);
  }

  @Override
  public AttributeServiceSet createAttributeServiceSet(OpcUaServer server) {
    return new DefaultAttributeServiceSet(server) {
      @Override
      public ReadResponse onRead(ServiceRequestContext context, ReadRequest read)
          throws UaException {
        return super.onRead(
            context,
            new ReadRequest(
                read.getRequestHeader(),
                read.getMaxAge(),
                read.getTimestampsToReturn(),
                Lists.ofNullable(read.getNodesToRead()).stream()
                    .map(RequestDefaults::withoutEncoding)
                    .toArray(ReadValueId[]::new)));
      }

      @Override
      public HistoryReadResponse onHistoryRead(
          ServiceRequestContext context, HistoryReadRequest read) throws UaException {
        Session session = server.getSessionManager().getSession(context, read.getRequestHeader());
        HistoryReadResult[] results =
            history.read(session, read, ClientConnection.of(context).largestResponse(session));
        return new HistoryReadResponse(createResponseHeader(read), results, new DiagnosticInfo[0]);
      }

      @Override
      public WriteResponse onWrite(ServiceRequestContext context, WriteRequest writes)
          throws UaException {
        throw notAdmitted(server, context, writes.getRequestHeader());
      }
    };
  }

  /** {@link RequestIntake} serves the Writes and Calls that name a session on their channel. */
  private static UaException notAdmitted(
      OpcUaServer server, ServiceRequestContext context, RequestHeader header) throws UaException {
    server.getSessionManager().getSession(context, header);
    return new UaException(StatusCodes.Bad_SecureChannelIdInvalid);
  }
}
