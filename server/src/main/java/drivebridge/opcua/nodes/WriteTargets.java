package drivebridge.opcua.nodes;

import drivebridge.gateway.Drive;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.input.UserText;
import drivebridge.opcua.settings.OpcUaSettings;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/** What the nodes that clients write and call belong to. Thread-safe. */
public final class WriteTargets {
  /** Begins a write whose value has the node's data type. It must not block. */
  public interface Writer {
    CompletableFuture<Outcome> write(Caller caller, Object value) throws UaException;
  }

  private final Map<NodeId, Writer> writers = new ConcurrentHashMap<>();
  private final Map<NodeId, Drive> drives = new ConcurrentHashMap<>();

  void add(NodeId object, Drive drive) {
    drives.put(object, drive);
  }

  void add(NodeId variable, Writer writer) {
    writers.put(variable, writer);
  }

  void remove(NodeId node) {
    writers.remove(node);
    drives.remove(node);
  }

  /** Whether the node is in the drives' namespace, where Milo carries nothing out by itself. */
  public static boolean isOfDrive(OpcUaServer server, NodeId node) {
    return node.getNamespaceIndex()
        .equals(server.getNamespaceTable().getIndex(OpcUaSettings.DRIVES_NAMESPACE));
  }

  public @Nullable Writer writer(NodeId variable) {
    return writers.get(variable);
  }

  /** Ends in that result, once the drive that the node is of knows that a write has failed. */
  public <T> CompletableFuture<T> refuse(Caller caller, NodeId node, T result) {
    if (node.getIdentifier() instanceof String path) {
      // By its path, since the node may be a misspelt one. A drive's name may hold dots.
      for (int end = Math.min(path.length(), 2 * UserText.LONGEST_NAME);
          end > 0;
          end = path.lastIndexOf('.', end - 1)) {
        Drive drive = drives.get(new NodeId(node.getNamespaceIndex(), path.substring(0, end)));
        if (drive != null) {
          boolean setpoint =
              path.endsWith(".Control.Setpoint") || path.endsWith(".ProcessData.HSW");
          return drive
              .control()
              .refused(caller, Status.NOT_WRITABLE, setpoint)
              .thenApply(any -> result);
        }
      }
    }
    return CompletableFuture.completedFuture(result);
  }
}
