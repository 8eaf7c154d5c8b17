package drivebridge.opcua;

import drivebridge.gateway.DriveSettings;
import drivebridge.time.Clock;
import java.util.Map;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;

/** Fills the address space with the drives, and ties their nodes to what is behind them. */
record Population(
    Plant plant,
    Sessions sessions,
    WriteTargets targets,
    HistoryReads reads,
    Audience audience,
    AuditTrail audit,
    Clock clock) {
  private static final int NODES_BESIDE_PARAMETERS = 310;

  /** About how many nodes the drive gets. */
  static long nodeCount(DriveSettings drive) {
    return NODES_BESIDE_PARAMETERS
        + (long) drive.family().catalogue().all().stream().mapToInt(ParameterNodes::count).sum();
  }

  void fill(Model model, Map<NodeId, Tag> tags, Subscriptions subscriptions) {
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
    var events = new Events(model.context(), audience, folder.id());
    var fields = new ConditionFields(model);
    var history = new HistoryNodes(model, reads, condition -> events.node(fields.event(condition)));
    history.notifier(folder.id(), null);
    model.link(NodeIds.Server, NodeIds.HasNotifier, folder.id());
    var alarms = new AlarmNodes(model, fields, plant.alarms(), audit, clock);
    plant
        .drives()
        .follow(
            drive -> {
              NodeId object = addObject(model, folder.id(), drive.settings());
              history.notifier(object, drive.settings().name());
              targets.add(object, drive);
              bind(model, new Bindings(model, drive, sessions, tags, targets), history, alarms);
              subscriptions.follow(drive);
            });

    plant
        .alarms()
        .listen(
            condition -> {
              events.fire(fields.event(condition));
              subscriptions.lookAgain(condition.drive());
            });
    ConditionRefresh.bind(
        model,
        items ->
            plant
                .alarms()
                .withRetained(
                    open ->
                        events.refresh(
                            items, open.stream().map(fields::event).toList(), clock.now())));
    audit.announceThrough(new AuditEvents(model, events));
  }

  private static NodeId addObject(Model model, NodeId folder, DriveSettings drive) {
    String description =
        "A Delta %s drive at Modbus unit %d.".formatted(drive.family(), drive.unit());
    NodeName name = model.name(drive.name(), drive.name(), drive.name(), description);
    model.add(folder, NodeIds.Organizes, name.object(model.context()), model.type("DriveType"));
    model.link(model.deviceSet(), NodeIds.HasComponent, name.id());
    return name.id();
  }

  private static void bind(
      Model model, Bindings bindings, HistoryNodes history, AlarmNodes alarms) {
    PointNodes.bind(bindings, history);
    DriveNodes.bind(bindings);
    ModuleNodes.bind(bindings);
    ProfidriveNodes.bind(bindings);
    LockNodes.bind(bindings);
    alarms.bind(bindings);
    ParameterNodes.create(model, bindings);
  }

  /**
   * The drives come from the configuration, so their namespace has no version, and no static nodes.
   */
  private static void describeNamespace(Model model) {
    String path = OpcUaSettings.DRIVES_FOLDER + ".Metadata";
    String uri = OpcUaSettings.DRIVES_NAMESPACE;
    model.add(
        NodeIds.Server_Namespaces,
        NodeIds.HasComponent,
        model.name(path, uri, uri, "Describes this namespace.").object(model.context()),
        NodeIds.NamespaceMetadataType);
    Map.of(
            "NamespaceUri",
            uri,
            "NamespaceVersion",
            "",
            "NamespacePublicationDate",
            DateTime.MIN_VALUE,
            "IsNamespaceSubset",
            false,
            "StaticNodeIdTypes",
            new Integer[0],
            "StaticNumericNodeIdRange",
            new String[0],
            "StaticStringNodeIdPattern",
            "")
        .forEach((member, value) -> model.set(model.instance(path + "." + member), value));
  }
}
