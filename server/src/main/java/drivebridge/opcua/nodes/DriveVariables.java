package drivebridge.opcua.nodes;

import drivebridge.gateway.Drive;
import drivebridge.opcua.nodeset.InformationModel;
import drivebridge.opcua.settings.OpcUaSettings;
import drivebridge.opcua.subscriptions.DriveVariable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/**
 * The drives' variables by their nodes. A drive's nodes are shown only while all of them are there
 * and bound. Thread-safe.
 */
final class DriveVariables {
  private final Map<NodeId, DriveVariable> variables = new ConcurrentHashMap<>();
  private final Map<String, Drive> shown = new ConcurrentHashMap<>();
  private final InformationModel model;

  DriveVariables(InformationModel model) {
    this.model = model;
  }

  void put(NodeId node, DriveVariable variable) {
    variables.put(node, variable);
  }

  void remove(NodeId node) {
    variables.remove(node);
  }

  void show(Drive drive) {
    shown.put(drive.settings().name(), drive);
  }

  void hide(Drive drive) {
    shown.remove(drive.settings().name());
  }

  @Nullable DriveVariable get(NodeId node) {
    DriveVariable variable = variables.get(node);
    return variable != null && variable.drive().equals(driveOf(node)) ? variable : null;
  }

  /** Null unless the node belongs to a drive that is shown. */
  @Nullable Drive driveOf(NodeId node) {
    String root = model.rootOf(node);
    return root == null ? null : shown.get(root);
  }

  /** True for a node that is no drive's. */
  boolean isShown(NodeId node) {
    String root = model.rootOf(node);
    return root == null || root.equals(OpcUaSettings.DRIVES_FOLDER) || shown.containsKey(root);
  }
}
