package drivebridge.front.opcua.push;

import static java.util.Objects.requireNonNullElse;

import drivebridge.front.opcua.audit.AuditOrigin;
import drivebridge.front.opcua.audit.AuditTrail;
import drivebridge.front.opcua.audit.UaAuditEntry;
import drivebridge.front.opcua.binding.MethodHandler;
import drivebridge.front.opcua.connection.ClientNames;
import drivebridge.front.opcua.session.Sessions;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.util.List;
import org.eclipse.milo.opcua.sdk.server.AccessContext;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.methods.AbstractMethodInvocationHandler;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilter;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilterContext;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A method of ServerConfiguration. It is for a security administrator on an encrypted channel, and
 * audits its changes and its refusals.
 */
public final class PushMethod extends AbstractMethodInvocationHandler implements AttributeFilter {
  private static final Logger LOG = LoggerFactory.getLogger(PushMethod.class);

  /** What a method does. The message of either exception is a sentence for the audit trail. */
  interface Action {
    Done on(PushCall call) throws UaException, IOException;
  }

  /** {@code change} is for the audit trail, and empty if there was none. */
  record Done(String change, List<Object> outputs) {
    static Done giving(Object... outputs) {
      return new Done("", List.of(outputs));
    }

    static Done changing(String change, Object... outputs) {
      return new Done(change, List.of(outputs));
    }
  }

  private final Action action;
  private final Sessions sessions;
  private final AuditTrail audit;
  private final Clock clock;

  PushMethod(UaMethodNode node, Action action, Sessions sessions, AuditTrail audit, Clock clock) {
    super(node);
    this.action = action;
    this.sessions = sessions;
    this.audit = audit;
    this.clock = clock;
  }

  static boolean allows(Rights rights) {
    return rights.role().includes(Role.SECURITY_ADMIN);
  }

  @Override
  public Argument[] getInputArguments() {
    return requireNonNullElse(getNode().getInputArguments(), new Argument[0]);
  }

  @Override
  public Argument[] getOutputArguments() {
    return requireNonNullElse(getNode().getOutputArguments(), new Argument[0]);
  }

  @Override
  public Object getAttribute(AttributeFilterContext context, AttributeId attribute) {
    return attribute == AttributeId.UserExecutable
        ? !sessions.bars(context, PushMethod::allows)
        : context.getAttribute(attribute);
  }

  /** Milo's check of the arguments ends here, and does nothing. */
  @Override
  protected Variant[] invoke(InvocationContext context, Variant[] arguments) {
    return new Variant[0];
  }

  /** Waits for the disk. */
  public CallMethodResult call(AccessContext context, CallMethodRequest asked, AuditOrigin origin) {
    CallMethodRequest request = MethodHandler.completed(getNode(), withoutSurplus(asked));
    Session session = context.getSession().orElseThrow();
    CallMethodResult checked = invoke(context, request);
    if (!checked.getStatusCode().isGood()) {
      record(session, checked.getStatusCode(), "The arguments do not fit the method.", origin);
      return checked;
    }
    try {
      requireAdministrator(session);
      Done done = action.on(new PushCall(session, Lists.ofNullable(request.getInputArguments())));
      if (!done.change().isEmpty()) {
        record(session, StatusCode.GOOD, done.change(), origin);
      }
      return new CallMethodResult(
          StatusCode.GOOD,
          null,
          null,
          done.outputs().stream().map(Variant::of).toArray(Variant[]::new));
    } catch (UaException | IOException e) {
      StatusCode status =
          e instanceof UaException refusal
              ? refusal.getStatusCode()
              : new StatusCode(StatusCodes.Bad_ConfigurationError);
      String why = String.valueOf(e.getMessage());
      LOG.warn("Refused {} of {}. {}", name(), ClientNames.full(session), why);
      record(session, status, why, origin);
      return new CallMethodResult(status, null, null, null);
    }
  }

  /** node-opcua sends CloseAndUpdate's result, a Boolean, as a second argument. */
  private CallMethodRequest withoutSurplus(CallMethodRequest call) {
    List<Variant> given = Lists.ofNullable(call.getInputArguments());
    return name().equals("CloseAndUpdate")
            && given.size() == 2
            && given.get(1).value() instanceof Boolean
        ? new CallMethodRequest(
            call.getObjectId(), call.getMethodId(), new Variant[] {given.get(0)})
        : call;
  }

  /** The session may have changed its user or its channel while the call waited for its turn. */
  private void requireAdministrator(Session session) throws UaException {
    if (session.getSecurityConfiguration().getSecurityMode()
        != MessageSecurityMode.SignAndEncrypt) {
      throw new UaException(
          StatusCodes.Bad_SecurityModeInsufficient, "It takes an encrypted channel.");
    } else if (!allows(sessions.rights(session))) {
      throw new UaException(StatusCodes.Bad_UserAccessDenied, "It takes the role security-admin.");
    }
  }

  private String name() {
    return String.valueOf(getNode().getBrowseName().name());
  }

  private void record(Session session, StatusCode result, String what, AuditOrigin origin) {
    audit.record(
        new UaAuditEntry(
            clock.now(),
            AuditKind.TRUST,
            "",
            name(),
            ClientNames.user(session),
            ClientNames.client(session),
            result,
            AuditValues.of(what, ""),
            origin));
  }
}
