package drivebridge.opcua.nodes;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import drivebridge.gateway.Drive;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.opcua.encoding.Statuses;
import drivebridge.opcua.nodeset.InformationModel;
import drivebridge.opcua.session.Sessions;
import drivebridge.opcua.subscriptions.DriveVariable;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilters;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;

/** Ties the nodes of one drive to it. Paths are relative to the drive, such as Status.State. */
public final class Bindings {

  private final InformationModel model;
  private final Drive drive;
  private final Sessions sessions;
  private final DriveVariables variables;
  private final WriteTargets targets;

  Bindings(
      InformationModel model,
      Drive drive,
      Sessions sessions,
      DriveVariables variables,
      WriteTargets targets) {
    this.targets = targets;
    this.model = model;
    this.drive = drive;
    this.sessions = sessions;
    this.variables = variables;
  }

  Drive drive() {
    return drive;
  }

  String path(String member) {
    return drive.settings().name() + "." + member;
  }

  void constant(String member, Object value) {
    model.set(node(member).getNodeId(), value);
  }

  /** Binding an optional member is what brings it into being. */
  void variable(String member, Function<DriveSnapshot, Reading<?>> read) {
    if (!has(member)) {
      int dot = member.lastIndexOf('.');
      model.addOptional(node(member.substring(0, dot)).getNodeId(), member.substring(dot + 1));
    }
    attach(member, DriveVariable.of(drive, read));
  }

  /** A variable that the bridge knows without the drive, so that it is always good. */
  void alwaysGood(String member, Function<DriveSnapshot, Object> read) {
    variable(member, snapshot -> Reading.good(read.apply(snapshot), snapshot.time()));
  }

  void attach(String member, DriveVariable variable) {
    UaNode node = node(member);
    variables.put(node.getNodeId(), variable);
    node.getFilterChain()
        .addLast(
            AttributeFilters.getValue(
                context -> Statuses.dataValue(variable.read().apply(drive.snapshot()))));
  }

  /** {@code role} only tells clients what to grey out; the gateway decides. */
  void writable(String member, Supplier<Role> role, WriteTargets.Writer writer) {
    if (drive.settings().readOnly()) {
      var variable = (UaVariableNode) node(member);
      UByte access =
          ubyte(variable.getAccessLevel().intValue() & ~AccessLevel.CurrentWrite.getValue());
      variable.setAccessLevel(access);
      variable.setUserAccessLevel(access);
    }
    node(member).getFilterChain().addFirst(new WriteFilter(sessions, role));
    targets.add(node(member).getNodeId(), writer);
  }

  /** A method that acts on the drive, and so is not executable if that is read-only. */
  void command(String member, Role role, MethodHandler.Method method) {
    ((UaMethodNode) node(member)).setExecutable(!drive.settings().readOnly());
    method(member, role, method);
  }

  void method(String member, Role role, MethodHandler.Method method) {
    UaMethodNode node = (UaMethodNode) node(member);
    var handler = new MethodHandler(node, sessions, role, method);
    node.setInvocationHandler(handler);
    node.getFilterChain().addFirst(handler);
  }

  boolean has(String member) {
    return model.context().getNodeManager().containsNode(model.instance(path(member)));
  }

  void describe(String member, String description) {
    model.describe(node(member).getNodeId(), description);
  }

  UaNode node(String member) {
    return model.node(model.instance(path(member)));
  }
}
