package drivebridge.front.opcua.binding;

import static java.util.Objects.requireNonNull;

import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import java.util.concurrent.CompletableFuture;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/** What the nodes that clients write and call belong to. Thread-safe. */
public record WriteTargets(ShownDrives drives) {
  /** Begins a write whose value has the node's data type. It must not block. */
  public interface Writer {
    CompletableFuture<Outcome> write(Caller caller, Object value) throws UaException;
  }

  /** Whether the node is in the drives' namespace, where Milo carries nothing out by itself. */
  public static boolean isOfDrive(OpcUaServer server, NodeId node) {
    return node.getNamespaceIndex()
        .equals(server.getNamespaceTable().getIndex(OpcUaSettings.DRIVES_NAMESPACE));
  }

  public @Nullable Writer writer(NodeId variable) {
    DriveMember member = drives.member(variable);
    var writable = member == null ? null : member.layout().writables().get(member.tail());
    return writable == null
        ? null
        : (caller, value) -> writable.writer().write(requireNonNull(member).drive(), caller, value);
  }

  /** Ends in that result, once the drive that the node is of knows that a write has failed. */
  public <T> CompletableFuture<T> refuse(Caller caller, NodeId node, T result) {
    DriveMember member = drives.named(node);
    if (member == null) {
      return CompletableFuture.completedFuture(result);
    }
    boolean setpoint = member.layout().traits().get(member.tail()) == DriveLayout.Trait.SETPOINT;
    var control = member.drive().control();
    return control.refused(caller, Status.NOT_WRITABLE, setpoint).thenApply(any -> result);
  }
}
