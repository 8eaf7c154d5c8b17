package drivebridge.front.opcua.history;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.front.opcua.events.EventNode;
import drivebridge.front.opcua.limits.Limits;
import drivebridge.front.opcua.nodeset.InformationModel;
import drivebridge.front.opcua.nodeset.NodeName;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.variables.Variable;
import drivebridge.records.alarms.Condition;
import drivebridge.records.history.queries.AggregateSettings;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.jspecify.annotations.Nullable;

/** Makes the address space say what history there is (OPC UA Part 11, 5). */
public final class HistoryNodes {
  /** What a node of a drive has the history of. {@code variable} is null for the drive's events. */
  public record Subject(DriveSettings drive, @Nullable Variable variable) {}

  private static final int SUBSCRIBE_TO_EVENTS = 1;
  private static final int READ_EVENT_HISTORY = 4;
  private static final String CONFIGURATION = OpcUaSettings.DRIVES_FOLDER + ".HA Configuration";

  private final InformationModel model;
  private final HistoryReadService reads;
  private final Function<Condition, EventNode> events;

  public HistoryNodes(
      InformationModel model, HistoryReadService reads, Function<Condition, EventNode> events) {
    this.model = model;
    this.reads = reads;
    this.events = events;
    capabilities();
    allEvents(NodeIds.Server);
    if (reads.available()) {
      configuration();
    }
  }

  /** {@code owner} is the model that the node is in. */
  public void markVariable(InformationModel owner, UaVariableNode node) {
    if (reads.available()) {
      Set<AccessLevel> access = EnumSet.of(AccessLevel.HistoryRead);
      access.addAll(AccessLevel.fromValue(node.getAccessLevel()));
      node.setAccessLevel(AccessLevel.toValue(access));
      node.setUserAccessLevel(AccessLevel.toValue(access));
      node.setHistorizing(true);
      owner.link(
          node.getNodeId(), NodeIds.HasHistoricalConfiguration, model.instance(CONFIGURATION));
    }
  }

  public void markNotifier(UaObjectNode node) {
    node.setEventNotifier(
        ubyte(SUBSCRIBE_TO_EVENTS | (reads.available() ? READ_EVENT_HISTORY : 0)));
  }

  /** For an object that has the events of all drives. */
  public void allEvents(NodeId id) {
    markNotifier((UaObjectNode) model.node(id));
    if (reads.available()) {
      var all = new EventHistory(null, events);
      reads.offer(node -> node.equals(id) ? all : null);
    }
  }

  /** {@code subjects} gives null for a node without a history. */
  public void serveDrives(Function<NodeId, @Nullable Subject> subjects) {
    if (reads.available()) {
      reads.offer(
          node -> {
            Subject subject = subjects.apply(node);
            if (subject == null) {
              return null;
            }
            Variable variable = subject.variable();
            return variable == null
                ? new EventHistory(subject.drive().name(), events)
                : new ValueHistory(subject.drive(), variable);
          });
    }
  }

  private void capabilities() {
    boolean on = reads.available();
    // Every other flag is for changing the history, which nobody can.
    model.node(NodeIds.HistoryServerCapabilities).getReferences().stream()
        .filter(Reference.HAS_PROPERTY_PREDICATE)
        .map(model::target)
        .filter(id -> ((UaVariableNode) model.node(id)).getDataType().equals(NodeIds.Boolean))
        .forEach(id -> model.set(id, false));
    model.set(NodeIds.HistoryServerCapabilities_AccessHistoryDataCapability, on);
    model.set(NodeIds.HistoryServerCapabilities_AccessHistoryEventsCapability, on);
    model.set(NodeIds.HistoryServerCapabilities_ServerTimestampSupported, on);
    model.set(NodeIds.HistoryServerCapabilities_MaxReturnDataValues, uint(Limits.HISTORY_VALUES));
    model.set(NodeIds.HistoryServerCapabilities_MaxReturnEventValues, uint(Limits.HISTORY_EVENTS));
    if (on) {
      for (NodeId aggregate : ValueHistory.AGGREGATES.keySet()) {
        model.link(
            NodeIds.HistoryServerCapabilities_AggregateFunctions, NodeIds.Organizes, aggregate);
      }
    }
  }

  /** One object serves every variable, since they are all recorded alike. */
  private void configuration() {
    var name =
        new NodeName(
            model.instance(CONFIGURATION),
            new QualifiedName(0, "HA Configuration"),
            "HA Configuration",
            "How the variables are recorded: every change, with its source timestamp.");
    model.add(name.object(model.context()), NodeIds.HistoricalDataConfigurationType);
    setting("Stepped", "A value holds until the next one.", true);
    model.describe(
        model.instance(CONFIGURATION + ".AggregateConfiguration"), "The defaults for aggregates.");
    setting(
        "AggregateConfiguration.TreatUncertainAsBad",
        "Whether uncertain values are left out.",
        AggregateSettings.DEFAULTS.treatUncertainAsBad());
    setting(
        "AggregateConfiguration.PercentDataBad",
        "The share of bad data that makes a result bad.",
        ubyte(AggregateSettings.DEFAULTS.percentDataBad()));
    setting(
        "AggregateConfiguration.PercentDataGood",
        "The share of good data that makes a result good.",
        ubyte(AggregateSettings.DEFAULTS.percentDataGood()));
    setting(
        "AggregateConfiguration.UseSlopedExtrapolation",
        "Past the end of the data, the last value is held.",
        false);
  }

  private void setting(String member, String description, Object value) {
    NodeId id = model.instance(CONFIGURATION + "." + member);
    model.set(id, value);
    model.describe(id, description);
  }
}
