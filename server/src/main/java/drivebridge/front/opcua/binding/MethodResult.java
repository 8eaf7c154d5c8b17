package drivebridge.front.opcua.binding;

import drivebridge.front.opcua.encoding.Statuses;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.milo.opcua.stack.core.types.builtin.DiagnosticInfo;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;

/** How a call ended. A Bad one has no outputs. */
public record MethodResult(StatusCode status, List<Object> outputs) {

  public static MethodResult of(Status status, Object... outputs) {
    return new MethodResult(
        Statuses.code(status),
        status == Status.GOOD || status.uncertain() ? List.of(outputs) : List.of());
  }

  /** For a method without outputs. */
  public static CompletableFuture<MethodResult> of(CompletableFuture<Outcome> request) {
    return request.thenApply(outcome -> of(outcome.status()));
  }

  CallMethodResult encoded() {
    Variant[] values = outputs.stream().map(Variant::of).toArray(Variant[]::new);
    return new CallMethodResult(status, new StatusCode[0], new DiagnosticInfo[0], values);
  }
}
