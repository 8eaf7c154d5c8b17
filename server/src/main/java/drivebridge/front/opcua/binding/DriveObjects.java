package drivebridge.front.opcua.binding;

import drivebridge.front.opcua.nodeset.InformationModel;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.front.opcua.subscriptions.ValuePublisher;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.ServedDrive;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;

/**
 * Shows each drive for as long as it is in service. Its monitored items outlast that, and recover
 * when it returns.
 */
public final class DriveObjects implements DriveRegistry.Follower {
  private final Map<DriveKind, DriveLayout> layouts = new HashMap<>();
  private final Map<ServedDrive, String> descriptions = new HashMap<>();
  private final InformationModel model;
  private final ShownDrives shown;
  private final ValuePublisher publisher;
  private final Consumer<Bindings> bind;

  /** {@code bind} ties the members of a kind of drive to what is behind them. */
  public DriveObjects(
      InformationModel model,
      ShownDrives shown,
      ValuePublisher publisher,
      Consumer<Bindings> bind) {
    this.model = model;
    this.shown = shown;
    this.publisher = publisher;
    this.bind = bind;
  }

  @Override
  public void arrived(ServedDrive drive) {
    String name = drive.settings().name();
    DriveLayout layout =
        layouts.computeIfAbsent(
            DriveKind.of(drive.settings()), kind -> Bindings.layOut(model, kind, bind));
    descriptions.put(drive, DriveMember.describe(drive.settings()));
    publisher.follow(drive);
    shown.show(drive, layout);
    NodeId object = model.instance(name);
    model.link(NodeIds.Server, NodeIds.HasNotifier, object);
    model.link(model.instance(OpcUaSettings.DRIVES_FOLDER), NodeIds.Organizes, object);
    model.link(model.deviceSet(), NodeIds.HasComponent, object);
    updateItemsOf(name);
  }

  @Override
  public void left(ServedDrive drive) {
    String name = drive.settings().name();
    shown.hide(drive);
    model.unlink(model.instance(name));
    updateItemsOf(name);
    publisher.forget(drive);
    descriptions.remove(drive);
  }

  @Override
  public void settled(List<ServedDrive> all) {
    List<DriveKind> kinds = all.stream().map(ServedDrive::settings).map(DriveKind::of).toList();
    layouts.keySet().retainAll(Set.copyOf(kinds));
    for (ServedDrive drive : all) {
      String description = DriveMember.describe(drive.settings());
      if (!description.equals(descriptions.put(drive, description))) {
        publisher.updateItemsOn(model.instance(drive.settings().name())::equals);
      }
    }
  }

  private void updateItemsOf(String drive) {
    publisher.updateItemsOn(node -> drive.equals(model.rootOf(node)));
  }
}
