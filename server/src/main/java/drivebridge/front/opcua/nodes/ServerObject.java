package drivebridge.front.opcua.nodes;

import static drivebridge.support.time.Clock.millis;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.front.opcua.audit.AuditOrigin;
import drivebridge.front.opcua.audit.AuditTrail;
import drivebridge.front.opcua.audit.UaAuditEntry;
import drivebridge.front.opcua.connection.ClientNames;
import drivebridge.front.opcua.limits.Limits;
import drivebridge.front.opcua.session.Sessions;
import drivebridge.front.opcua.subscriptions.ValueItem;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.support.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.server.AddressSpace.ReadContext;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.model.objects.ServerTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilter;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilterContext;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.ServerState;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.SignedSoftwareCertificate;

/** Makes the standard Server object say what this server is and does. */
public final class ServerObject {
  private static final String PROFILES = "http://opcfoundation.org/UA-Profile/";

  /**
   * Facets only. Each whole profile asks for something that is missing, such as logins by
   * certificate.
   */
  private static final List<String> FACETS =
      List.of(
          "Transport/uatcp-uasc-uabinary",
          "Server/StandardDataChangeSubscription2017",
          "Server/DataAccess",
          "Server/Methods",
          "Server/StandardEventSubscription",
          "Server/ACBaseCondition",
          "Server/ACRefresh2",
          "Server/ACAddressSpaceInstance",
          "Server/ACEnable");

  private static final String HISTORY_FACET = "Server/HistoricalRawData";

  /** Milo has these nodes, and nothing behind them. */
  private static final List<NodeId> EMPTY =
      List.of(
          NodeIds.PublishSubscribe,
          NodeIds.ServerLog,
          NodeIds.Locations,
          NodeIds.Aliases,
          NodeIds.Dictionaries,
          NodeIds.Quantities,
          NodeIds.Resources,
          NodeIds.DefaultHAConfiguration,
          NodeIds.DefaultHEConfiguration,
          NodeIds.Server_SetSubscriptionDurable,
          NodeIds.Server_RequestServerStateChange,
          NodeIds.Server_UrisVersion,
          NodeIds.Server_LocalTime,
          NodeIds.Server_ServerRedundancy_RedundantServerArray,
          NodeIds.OPCUANamespaceMetadata_DefaultRolePermissions,
          NodeIds.OPCUANamespaceMetadata_DefaultUserRolePermissions,
          NodeIds.OPCUANamespaceMetadata_DefaultAccessRestrictions);

  private static final int MAINTENANCE = 0;
  private static final int NO_DATA = 1;
  private static final int BEST_DEGRADED = 199;
  private static final int HEALTHY = 255;

  /** Most clients publish once a second. */
  private static final long TIME_TO_ANNOUNCE = millis(1500);

  private final OpcUaServer server;
  private final Sessions sessions;
  private final AuditTrail audit;
  private final Clock clock;
  private List<ValueItem> toldOfShutdown = List.of();
  private long announcedAt;

  /** Its own, since the announcement waits, and the watch of the sessions must not. */
  private final Object levelLock = new Object();

  private int serviceLevel = HEALTHY;

  public ServerObject(OpcUaServer server, Sessions sessions, AuditTrail audit, Clock clock) {
    this.server = server;
    this.sessions = sessions;
    this.audit = audit;
    this.clock = clock;
  }

  public void describe(boolean history) {
    EMPTY.forEach(id -> node(id).delete());
    set(
        NodeIds.Server_ServerCapabilities_ServerProfileArray,
        Stream.concat(FACETS.stream(), history ? Stream.of(HISTORY_FACET) : Stream.empty())
            .map(PROFILES::concat)
            .toArray(String[]::new));
    set(NodeIds.Server_ServerCapabilities_SoftwareCertificates, new SignedSoftwareCertificate[0]);
    set(NodeIds.Server_ServerCapabilities_MaxSessions, uint(Limits.SESSIONS));
    set(NodeIds.Server_ServerCapabilities_MaxSubscriptions, uint(Limits.SUBSCRIPTIONS));

    set(NodeIds.Server_ServerCapabilities_MaxMonitoredItemsQueueSize, uint(Limits.LONGEST_QUEUE));
    node(NodeIds.Server_ServerDiagnostics_EnabledFlag)
        .getFilterChain()
        .addFirst(new DiagnosticsSwitch(SessionDiagnostics.of(server.getSessionManager())));
  }

  public void showItemLimit(long mostItems) {
    set(NodeIds.Server_ServerCapabilities_MaxMonitoredItems, uint(mostItems));
  }

  /**
   * In the ranges of OPC UA Part 4, 6.6.2.4.2: healthy, degraded by the share of drives that give
   * values, or without data.
   */
  public void showServiceLevel(List<ServedDrive> drives) {
    long giving =
        drives.stream()
            .map(ServedDrive::snapshot)
            .filter(now -> now.identity().fits() && !now.link().lost())
            .count();
    showServiceLevel(
        giving == drives.size()
            ? HEALTHY
            : giving == 0
                ? NO_DATA
                : (int) (NO_DATA + 1 + (BEST_DEGRADED - 2) * giving / drives.size()));
  }

  /** Maintenance is the last. */
  private void showServiceLevel(int level) {
    synchronized (levelLock) {
      if (serviceLevel != level && serviceLevel != MAINTENANCE) {
        serviceLevel = level;
        set(NodeIds.Server_ServiceLevel, ubyte(level));
      }
    }
  }

  /** Milo samples its own nodes, so those who watch these are told at once. */
  public synchronized void announceShutdown() {
    var status = ((ServerTypeNode) node(NodeIds.Server)).getServerStatusNode();
    status.setState(ServerState.Shutdown);
    status.setShutdownReason(LocalizedText.english("The bridge is shutting down."));
    showServiceLevel(MAINTENANCE);
    Set<NodeId> changed =
        Set.of(
            NodeIds.Server_ServerStatus,
            NodeIds.Server_ServerStatus_State,
            NodeIds.Server_ServerStatus_ShutdownReason,
            NodeIds.Server_ServiceLevel);
    toldOfShutdown =
        server.getSubscriptions().values().stream()
            .flatMap(subscription -> subscription.getMonitoredItems().values().stream())
            .filter(item -> item instanceof ValueItem && item.isSamplingEnabled())
            .filter(item -> changed.contains(item.getReadValueId().getNodeId()))
            .map(ValueItem.class::cast)
            .toList();
    for (ValueItem item : toldOfShutdown) {
      var context = new ReadContext(server, item.getSession());
      List<ReadValueId> own = List.of(item.getReadValueId());
      item.setValue(
          server.getAddressSpaceManager().read(context, 0.0, TimestampsToReturn.Both, own).get(0));
    }
    announcedAt = clock.nanos();
  }

  /** Waits a little for those who were told to fetch it. */
  public synchronized void awaitAnnouncement() {
    if (!toldOfShutdown.isEmpty()) {
      do {
        clock.sleepUntil(clock.nanos() + millis(50));
      } while (clock.nanos() < announcedAt + TIME_TO_ANNOUNCE
          && toldOfShutdown.stream().anyMatch(ValueItem::hasNotifications));
      // The last response is still to be written.
      clock.sleepUntil(clock.nanos() + millis(50));
    }
  }

  private void set(NodeId variable, Object value) {
    ((UaVariableNode) node(variable)).setValue(new DataValue(Variant.of(value)));
  }

  private UaNode node(NodeId id) {
    return server.getAddressSpaceManager().getManagedNode(id).orElseThrow();
  }

  /** Lets an engineer turn the diagnostics on and off. Milo wants a role that nobody has here. */
  private final class DiagnosticsSwitch implements AttributeFilter {
    private final SessionDiagnostics ofSessions;

    DiagnosticsSwitch(SessionDiagnostics ofSessions) {
      this.ofSessions = ofSessions;
    }

    @Override
    public Object getAttribute(AttributeFilterContext context, AttributeId attribute) {
      if (attribute != AttributeId.UserAccessLevel) {
        return context.getAttribute(attribute);
      }
      boolean engineer =
          context
              .getSession()
              .filter(session -> sessions.rights(session).isFullEngineerEverywhere())
              .isPresent();
      return AccessLevel.toValue(engineer ? AccessLevel.READ_WRITE : AccessLevel.READ_ONLY);
    }

    @Override
    public void writeAttribute(
        AttributeFilterContext context, AttributeId attribute, Object written) throws UaException {
      if (!(written instanceof DataValue data
          && data.value().value() instanceof Boolean on
          && data.statusCode().isGood())) {
        throw new UaException(StatusCodes.Bad_TypeMismatch);
      }
      context.writeAttribute(attribute, written);
      ofSessions.turn(on);
      Session session = context.getSession().orElse(null);
      if (session != null) {
        audit.record(
            new UaAuditEntry(
                clock.now(),
                AuditKind.SERVER,
                "",
                "Diagnostics",
                ClientNames.user(session),
                ClientNames.client(session),
                StatusCode.GOOD,
                new AuditValues(null, on ? "on" : "off", ""),
                AuditOrigin.of(session, null)));
      }
    }
  }
}
