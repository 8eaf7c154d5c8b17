package drivebridge.front.opcua.services;

import static org.eclipse.milo.opcua.sdk.server.servicesets.AbstractServiceSet.createResponseHeader;

import drivebridge.front.opcua.audit.AuditOrigin;
import drivebridge.front.opcua.audit.AuditTrail;
import drivebridge.front.opcua.audit.RefusalAudit;
import drivebridge.front.opcua.binding.MethodHandler;
import drivebridge.front.opcua.binding.WriteTargets;
import drivebridge.front.opcua.connection.ClientConnection;
import drivebridge.front.opcua.encoding.RequestDefaults;
import drivebridge.front.opcua.push.PushMethod;
import drivebridge.front.opcua.session.SessionWatch;
import drivebridge.gateway.model.Caller;
import drivebridge.support.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.sdk.server.AddressSpace.CallContext;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectNode;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.AccessController.AccessResult;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DiagnosticInfo;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallResponse;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.jspecify.annotations.Nullable;

/**
 * The Call service. Milo checks each call, and the gateway admits them all as one request. Milo's
 * own service would refuse a session's 65th waiting call, even a stop (rule 5).
 */
public record CallService(OpcUaServer server, WriteTargets targets, AuditTrail audit, Clock clock) {
  /** Each may list 25,000 items. */
  private static final int MOST_ITEM_LISTS = 10;

  CompletableFuture<UaResponseMessageType> admit(
      ServiceRequestContext context,
      CallRequest request,
      SessionWatch sender,
      SessionWatch.Arrival arrival)
      throws UaException {
    Session session = server.getSessionManager().getSession(context, request.getRequestHeader());
    List<CallMethodRequest> calls =
        Lists.ofNullable(request.getMethodsToCall()).stream()
            .map(call -> RequestDefaults.withObject(server, call))
            .toList();
    if (calls.isEmpty()) {
      throw new UaException(StatusCodes.Bad_NothingToDo);
    } else if (calls.size() > server.getConfig().getLimits().getMaxNodesPerMethodCall().longValue()
        || calls.stream()
                .filter(call -> call.getMethodId().equals(NodeIds.Server_GetMonitoredItems))
                .count()
            > MOST_ITEM_LISTS) {
      throw new UaException(StatusCodes.Bad_TooManyOperations);
    }
    Map<CallMethodRequest, AccessResult> access =
        server.getAccessController().checkCallAccess(session, calls);
    var scope =
        new Scope(
            new CallContext(server, session),
            AuditOrigin.of(session, request.getRequestHeader()),
            new RefusalAudit(audit, session, clock),
            ClientConnection.of(context).calls,
            arrival.onlyStops());
    List<Function<Caller, CompletableFuture<CallMethodResult>>> operations = new ArrayList<>();
    for (CallMethodRequest call : calls) {
      operations.add(caller -> call(caller, call, access.get(call), scope));
    }
    Function<List<CallMethodResult>, UaResponseMessageType> respond =
        results ->
            new CallResponse(
                createResponseHeader(request),
                results.toArray(CallMethodResult[]::new),
                new DiagnosticInfo[0]);
    var response =
        sender.admit(arrival, operations).thenApplyAsync(respond, context.getChannel().eventLoop());
    session.getSessionDiagnostics().getCallCount().record(response);
    session.getSessionDiagnostics().getTotalRequestCount().record(response);
    return response;
  }

  /** What the calls of one request share. {@code inTurn} runs tasks off the channel's thread. */
  private record Scope(
      CallContext context,
      AuditOrigin origin,
      RefusalAudit refusals,
      Executor inTurn,
      boolean onlyStops) {}

  private CompletableFuture<CallMethodResult> call(
      Caller caller, CallMethodRequest call, @Nullable AccessResult access, Scope scope) {
    UaMethodNode method =
        server.getAddressSpaceManager().getManagedNode(call.getObjectId()).orElse(null)
                instanceof UaObjectNode owner
            ? owner.findMethodNode(call.getMethodId())
            : null;
    NodeId target = method == null ? call.getMethodId() : method.getNodeId();
    PushMethod push =
        method != null && method.getInvocationHandler() instanceof PushMethod handler
            ? handler
            : null;
    // The arguments of a push may be a key, or what goes into one.
    AuditOrigin origin =
        scope.origin().calling(target, call, push != null || MethodHandler.mayTakePassword(method));
    CallMethodResult refusal;
    if (method != null && !method.isExecutable()) {
      refusal = refusal(StatusCodes.Bad_NotExecutable);
    } else if (access instanceof AccessResult.Denied denied) {
      refusal = refusal(denied.statusCode().value());
    } else if (method != null && method.getInvocationHandler() instanceof MethodHandler handler) {
      CallMethodResult checked =
          handler.invoke(scope.context(), MethodHandler.completed(method, call));
      if (checked.getStatusCode().isGood()) {
        return handler.begin(caller.from(origin), checked);
      }
      refusal = checked;
    } else if (scope.onlyStops()) {
      refusal = refusal(StatusCodes.Bad_TooManyOperations);
    } else {
      // A method of Milo's may take long, or there is none, and Milo says why.
      Supplier<CallMethodResult> byMilo =
          () -> {
            CallMethodResult done = callMilo(method, call, scope.context());
            scope.refusals().audit(target, done.getStatusCode(), origin);
            return done;
          };
      var result =
          CompletableFuture.supplyAsync(
              push == null ? byMilo : () -> push.call(scope.context(), call, origin),
              scope.inTurn());
      return targets.refuse(caller, call.getObjectId(), StatusCode.BAD).thenCompose(any -> result);
    }
    scope.refusals().audit(target, refusal.getStatusCode(), origin);
    return targets.refuse(caller, call.getObjectId(), refusal);
  }

  private CallMethodResult callMilo(
      @Nullable UaMethodNode method, CallMethodRequest call, CallContext context) {
    CallMethodRequest whole = method == null ? call : MethodHandler.completed(method, call);
    CallMethodResult done = server.getAddressSpaceManager().call(context, List.of(whole)).get(0);
    // Its drive has arrived meanwhile, and Milo has only checked the arguments.
    return done.getStatusCode().isGood() && WriteTargets.isOfDrive(server, call.getObjectId())
        ? refusal(StatusCodes.Bad_NodeIdUnknown)
        : done;
  }

  private static CallMethodResult refusal(long status) {
    return new CallMethodResult(new StatusCode(status), null, null, null);
  }
}
