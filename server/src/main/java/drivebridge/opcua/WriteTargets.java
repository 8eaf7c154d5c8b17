package drivebridge.opcua;

import drivebridge.gateway.Caller;
import drivebridge.gateway.Drive;
import drivebridge.gateway.Status;
import drivebridge.input.Text;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/** What the nodes that clients write and call belong to. Thread-safe. */
final class WriteTargets {
  private final Map<NodeId, Bindings.Writer> writers = new ConcurrentHashMap<>();
  private final Map<NodeId, Drive> drives = new ConcurrentHashMap<>();

  void add(NodeId object, Drive drive) {
    drives.put(object, drive);
  }

  void add(NodeId variable, Bindings.Writer writer) {
    writers.put(variable, writer);
  }

  Bindings.@Nullable Writer writer(NodeId variable) {
    return writers.get(variable);
  }

  /** Ends in that result, once the drive that the node is of knows that a write has failed. */
  <T> CompletableFuture<T> refuse(Caller caller, NodeId node, T result) {
    if (node.getIdentifier() instanceof String path) {
      // By its path, since the node may be a misspelt one. A drive's name may hold dots.
      for (int end = Math.min(path.length(), 2 * Text.LONGEST_NAME);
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
