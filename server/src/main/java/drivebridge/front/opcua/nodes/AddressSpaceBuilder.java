package drivebridge.front.opcua.nodes;

import drivebridge.front.opcua.audit.AuditEvents;
import drivebridge.front.opcua.audit.AuditTrail;
import drivebridge.front.opcua.binding.Bindings;
import drivebridge.front.opcua.binding.DriveKind;
import drivebridge.front.opcua.binding.DriveMember;
import drivebridge.front.opcua.binding.DriveObjects;
import drivebridge.front.opcua.binding.ShownDrives;
import drivebridge.front.opcua.events.ConditionFields;
import drivebridge.front.opcua.events.ConditionRefresh;
import drivebridge.front.opcua.events.EventDelivery;
import drivebridge.front.opcua.events.EventSubscribers;
import drivebridge.front.opcua.history.HistoryNodes;
import drivebridge.front.opcua.history.HistoryReadService;
import drivebridge.front.opcua.nodeset.InformationModel;
import drivebridge.front.opcua.nodeset.NodeName;
import drivebridge.front.opcua.session.Sessions;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.front.opcua.subscriptions.ValuePublisher;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.variables.Variable;
import drivebridge.records.alarms.Alarms;
import drivebridge.support.time.Clock;
import java.util.List;
import java.util.function.BiConsumer;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/** Fills the address space with the drives, and ties their nodes to what is behind them. */
public record AddressSpaceBuilder(
    Plant plant,
    Sessions sessions,
    ShownDrives shown,
    HistoryReadService reads,
    EventSubscribers subscribers,
    AuditTrail audit,
    Clock clock) {
  /** About how many nodes are kept for those drives. */
  public static long nodeCount(List<DriveSettings> drives) {
    return drives.stream().map(DriveKind::of).distinct().mapToLong(DriveKind::nodeCount).sum();
  }

  void fill(InformationModel model, ValuePublisher publisher) {
    model.context().getServer().updateDataTypeTree();
    model.set(model.maxInactiveLockTime(), (double) sessions.controlTimeoutMs());
    model.set(NodeIds.Server_Auditing, true);
    String title = OpcUaSettings.DRIVES_FOLDER;
    NodeName folder = model.name(title, title, title, "The drives that this bridge serves.");
    model.add(
        NodeIds.ObjectsFolder,
        NodeIds.Organizes,
        folder.object(model.context()),
        NodeIds.FolderType);

    describeNamespace(model);
    var events = new EventDelivery(model.context(), subscribers, folder.id());
    var fields = new ConditionFields(model);
    var history = new HistoryNodes(model, reads, condition -> events.node(fields.event(condition)));
    history.allEvents(folder.id());
    history.serveDrives(this::historySubject);
    model.link(NodeIds.Server, NodeIds.HasNotifier, folder.id());
    Alarms conditions = plant.alarms();
    var alarms = new AlarmNodes(model, fields, conditions, audit, clock);
    var objects =
        new DriveObjects(model, shown, publisher, bindings -> bind(bindings, history, alarms));
    plant.drives().follow(objects);
    plant.drives().follow(new ModelChanges(model, folder.id(), events, conditions, clock));

    conditions.listen(
        condition -> {
          events.fire(fields.event(condition));
          publisher.lookAgain(condition.drive());
        });
    ConditionRefresh.bind(
        model,
        items ->
            conditions.withRetained(
                open ->
                    events.refresh(items, open.stream().map(fields::event).toList(), clock.now())));
    audit.announceThrough(new AuditEvents(model, events));
  }

  private HistoryNodes.@Nullable Subject historySubject(NodeId node) {
    DriveMember member = shown.member(node);
    Variable variable = member == null ? null : member.layout().recorded().get(member.tail());
    return member != null && (variable != null || member.tail().isEmpty())
        ? new HistoryNodes.Subject(member.drive().settings(), variable)
        : null;
  }

  private void bind(Bindings bindings, HistoryNodes history, AlarmNodes alarms) {
    InformationModel model = bindings.model();
    history.markNotifier((UaObjectNode) model.node(bindings.object()));
    VariableNodes.bind(bindings, history);
    DriveNodes.bind(bindings);
    ModuleNodes.bind(bindings);
    ProfidriveNodes.bind(bindings);
    LockNodes.bind(bindings);
    RecipeNodes.bind(bindings);
    RecordNodes.bind(bindings, plant.parameters());
    ReplacementNodes.bind(bindings, plant.counters());
    new MachineryNodes(model, bindings).create(plant.counters());
    alarms.bind(bindings);
    ParameterNodes.bind(bindings);
  }

  /**
   * The drives come from the configuration, so their namespace has no version, and no static nodes.
   */
  private static void describeNamespace(InformationModel model) {
    String path = OpcUaSettings.DRIVES_FOLDER + ".Metadata";
    String uri = OpcUaSettings.DRIVES_NAMESPACE;
    model.add(
        NodeIds.Server_Namespaces,
        NodeIds.HasComponent,
        model.name(path, uri, uri, "Describes this namespace.").object(model.context()),
        NodeIds.NamespaceMetadataType);
    BiConsumer<String, Object> set =
        (member, value) -> model.set(model.instance(path + "." + member), value);
    set.accept("NamespaceUri", uri);
    set.accept("NamespaceVersion", "");
    set.accept("NamespacePublicationDate", DateTime.MIN_VALUE);
    set.accept("IsNamespaceSubset", false);
    set.accept("StaticNodeIdTypes", new Integer[0]);
    set.accept("StaticNumericNodeIdRange", new String[0]);
    set.accept("StaticStringNodeIdPattern", "");
  }
}
