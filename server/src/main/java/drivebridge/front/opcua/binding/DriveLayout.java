package drivebridge.front.opcua.binding;

import drivebridge.front.opcua.nodeset.InstanceLayout;
import drivebridge.front.opcua.subscriptions.DriveVariable;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.variables.Variable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;

/** The nodes of a {@link DriveKind}, and what is behind each of them, by its tail. */
public record DriveLayout(
    InstanceLayout nodes,
    Map<String, Function<ServedDrive, DriveVariable>> variables,
    Map<String, Writable> writables,
    Map<String, Invocable> methods,
    Map<String, Variable> recorded,
    Map<String, Trait> traits) {
  /** What the services must know of a member, also when they refuse a request for it. */
  public enum Trait {
    SETPOINT,
    /** An object whose methods may be given a password. */
    TAKES_PASSWORDS
  }

  /** Begins a write whose value has the node's data type. It must not block. */
  public interface Writer {
    CompletableFuture<Outcome> write(ServedDrive drive, Caller caller, Object value)
        throws UaException;
  }

  /** Begins a call whose arguments have the declared types. It must not block. */
  public interface Method {
    CompletableFuture<MethodResult> call(ServedDrive drive, Caller caller, List<Object> arguments);
  }

  /** Whom a node shows as allowed to use it. The gateway has the last word. */
  public interface Permit {
    boolean allows(Rights rights, ServedDrive drive);

    static Permit of(Role role) {
      return (rights, drive) -> rights.roleOn(drive.settings().name()).includes(role);
    }
  }

  record Writable(Permit permit, Writer writer) {}

  record Invocable(Permit permit, List<Argument> inputs, List<Argument> outputs, Method method) {}
}
