package drivebridge.opcua.nodes;

import drivebridge.gateway.Drive;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.snapshot.CyclicVariable;
import drivebridge.opcua.nodeset.InstanceLayout;
import drivebridge.opcua.subscriptions.DriveVariable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;

/** The nodes of a {@link DriveKind}, and what is behind each of them, by its tail. */
record DriveLayout(
    InstanceLayout nodes,
    Map<String, Function<Drive, DriveVariable>> variables,
    Map<String, Writable> writables,
    Map<String, Invocable> methods,
    Map<String, CyclicVariable> recorded) {
  /** Begins a write whose value has the node's data type. It must not block. */
  interface Writer {
    CompletableFuture<Outcome> write(Drive drive, Caller caller, Object value) throws UaException;
  }

  /** Begins a call whose arguments have the declared types. It must not block. */
  interface Method {
    CompletableFuture<MethodResult> call(Drive drive, Caller caller, List<Object> arguments);
  }

  /** {@code role} only tells clients what to grey out; the gateway decides. */
  record Writable(Function<Drive, Role> role, Writer writer) {}

  record Invocable(Role role, List<Argument> inputs, List<Argument> outputs, Method method) {}
}
