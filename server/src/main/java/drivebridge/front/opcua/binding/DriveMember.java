package drivebridge.front.opcua.binding;

import drivebridge.front.opcua.encoding.Statuses;
import drivebridge.front.opcua.session.Sessions;
import drivebridge.front.opcua.subscriptions.DriveVariable;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.DriveSettings;
import java.util.List;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilters;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.jspecify.annotations.Nullable;

/** One node of one drive. */
public record DriveMember(NodeId id, ServedDrive drive, DriveLayout layout, String tail) {
  /** Null unless its value follows the drive. */
  public @Nullable DriveVariable variable() {
    Function<ServedDrive, DriveVariable> variable = layout.variables().get(tail);
    return variable == null ? null : variable.apply(drive);
  }

  List<Reference> references() {
    return layout.nodes().references(id, drive.settings().name(), tail);
  }

  /** A new one each time, so nothing that is set on it lasts. */
  UaNode node(Sessions sessions) {
    UaNode node = layout.nodes().node(id, tail);
    if (tail.isEmpty()) {
      String name = drive.settings().name();
      node.setBrowseName(new QualifiedName(id.getNamespaceIndex(), name));
      node.setDisplayName(LocalizedText.english(name));
      node.setDescription(LocalizedText.english(describe(drive.settings())));
    }
    DriveVariable variable = variable();
    if (variable != null) {
      node.getFilterChain()
          .addLast(
              AttributeFilters.getValue(
                  context -> Statuses.dataValue(variable.read().apply(drive.snapshot()))));
    }
    DriveLayout.Writable writable = layout.writables().get(tail);
    if (writable != null) {
      node.getFilterChain()
          .addFirst(new WriteFilter(sessions, rights -> writable.permit().allows(rights, drive)));
    }
    DriveLayout.Invocable invocable = layout.methods().get(tail);
    if (invocable != null) {
      var method = (UaMethodNode) node;
      String object = tail.substring(0, tail.lastIndexOf('.'));
      boolean secret = layout.traits().get(object) == DriveLayout.Trait.TAKES_PASSWORDS;
      var handler = new MethodHandler(method, sessions, drive, invocable, secret);
      method.setInvocationHandler(handler);
      method.getFilterChain().addFirst(handler);
    }
    return node;
  }

  static String describe(DriveSettings drive) {
    String make = (drive.family().manufacturer().split(" ", 2)[0] + " " + drive.family()).strip();
    String kind = drive.simulated() ? "simulated " + make : make;
    return drive.description().isEmpty()
        ? "A " + kind + " drive at Modbus unit " + drive.unit() + "."
        : drive.description();
  }
}
