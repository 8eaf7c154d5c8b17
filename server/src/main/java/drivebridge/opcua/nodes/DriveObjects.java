package drivebridge.opcua.nodes;

import drivebridge.gateway.Drive;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.opcua.history.HistoryNodes;
import drivebridge.opcua.nodeset.InformationModel;
import drivebridge.opcua.nodeset.NodeName;
import drivebridge.opcua.settings.OpcUaSettings;
import drivebridge.opcua.subscriptions.ValuePublisher;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;

/**
 * Gives each drive its object for as long as it is in service. Its monitored items outlast that,
 * and recover when it returns.
 */
final class DriveObjects implements DriveRegistry.Follower {
  private final InformationModel model;
  private final DriveVariables variables;
  private final ValuePublisher publisher;
  private final WriteTargets targets;
  private final HistoryNodes history;
  private final Consumer<Drive> bind;

  /** {@code bind} ties the members of a drive's object to the drive. */
  DriveObjects(
      InformationModel model,
      DriveVariables variables,
      ValuePublisher publisher,
      WriteTargets targets,
      HistoryNodes history,
      Consumer<Drive> bind) {
    this.model = model;
    this.variables = variables;
    this.publisher = publisher;
    this.targets = targets;
    this.history = history;
    this.bind = bind;
  }

  @Override
  public void arrived(Drive drive) {
    String name = drive.settings().name();
    NodeName object = model.name(name, name, name, describe(drive.settings()));
    model.add(object.object(model.context()), model.type("DriveType"));
    history.notifier(object.id(), name);
    targets.add(object.id(), drive);
    bind.accept(drive);
    publisher.follow(drive);
    variables.show(drive);
    // Last, so that nobody browses into a drive that is half made.
    model.link(model.instance(OpcUaSettings.DRIVES_FOLDER), NodeIds.Organizes, object.id());
    model.link(model.deviceSet(), NodeIds.HasComponent, object.id());
    updateItemsOf(name);
  }

  @Override
  public void left(Drive drive) {
    String name = drive.settings().name();
    variables.hide(drive);
    updateItemsOf(name);
    publisher.forget(drive);
    for (NodeId node : model.remove(model.instance(name))) {
      variables.remove(node);
      targets.remove(node);
      history.forget(node);
    }
  }

  @Override
  public void settled(List<Drive> all) {
    for (Drive drive : all) {
      UaNode object = model.node(model.instance(drive.settings().name()));
      LocalizedText description = LocalizedText.english(describe(drive.settings()));
      if (!description.equals(object.getDescription())) {
        object.setDescription(description);
        publisher.updateItemsOn(object.getNodeId()::equals);
      }
    }
  }

  private void updateItemsOf(String drive) {
    publisher.updateItemsOn(node -> drive.equals(model.rootOf(node)));
  }

  private static String describe(DriveSettings drive) {
    return drive.description().isEmpty()
        ? "A %s%s drive at Modbus unit %d."
            .formatted(
                drive.simulated() ? "simulated " : "",
                (drive.family().manufacturer().split(" ", 2)[0] + " " + drive.family()).strip(),
                drive.unit())
        : drive.description();
  }
}
