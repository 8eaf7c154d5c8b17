package drivebridge.front.opcua.binding;

import static java.util.Objects.requireNonNull;

import drivebridge.front.opcua.encoding.TypeConversions;
import drivebridge.front.opcua.session.Sessions;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.Caller;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.methods.AbstractMethodInvocationHandler;
import org.eclipse.milo.opcua.sdk.server.methods.InvalidArgumentException;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilter;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilterContext;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.jspecify.annotations.Nullable;

/** Checks a call against the arguments that the nodeset declares, and hands it to the gateway. */
public final class MethodHandler extends AbstractMethodInvocationHandler
    implements AttributeFilter {

  /** Clients send an empty text field as null, or leave it out. */
  private static final Map<NodeId, Variant> EMPTY_TEXTS =
      Map.of(
          NodeIds.String,
          Variant.of(""),
          NodeIds.LocalizedText,
          Variant.of(LocalizedText.NULL_VALUE));

  private final Sessions sessions;
  private final ServedDrive drive;
  private final DriveLayout.Invocable method;
  private final boolean secret;

  MethodHandler(
      UaMethodNode node,
      Sessions sessions,
      ServedDrive drive,
      DriveLayout.Invocable method,
      boolean secret) {
    super(node);
    this.sessions = sessions;
    this.drive = drive;
    this.method = method;
    this.secret = secret;
  }

  /** Whether an argument may be a password, as may any of an unknown method's. */
  public static boolean mayTakePassword(@Nullable UaMethodNode method) {
    return method == null
        || (method.getInvocationHandler() instanceof MethodHandler handler && handler.secret);
  }

  /** The call with its arguments in the declared types, as far as that loses nothing. */
  public static CallMethodRequest completed(UaMethodNode method, CallMethodRequest call) {
    List<Variant> given = new ArrayList<>(Lists.ofNullable(call.getInputArguments()));
    List<Argument> declared = Lists.ofNullable(method.getInputArguments());
    for (int i = 0; i < declared.size() && i <= given.size(); i++) {
      NodeId type = declared.get(i).getDataType();
      Variant empty = EMPTY_TEXTS.get(type);
      if (i < given.size()) {
        given.set(
            i,
            (given.get(i).isNull() && empty != null)
                ? empty
                : TypeConversions.to(method.getNodeContext().getServer(), type, given.get(i)));
      } else if (empty != null) {
        given.add(empty);
      }
    }
    return new CallMethodRequest(
        call.getObjectId(), call.getMethodId(), given.toArray(Variant[]::new));
  }

  @Override
  public Argument[] getInputArguments() {
    return method.inputs().toArray(Argument[]::new);
  }

  @Override
  public Argument[] getOutputArguments() {
    return method.outputs().toArray(Argument[]::new);
  }

  @Override
  public Object getAttribute(AttributeFilterContext context, AttributeId attribute) {
    if (attribute != AttributeId.UserExecutable) {
      return context.getAttribute(attribute);
    }
    return getNode().isExecutable()
        && !sessions.bars(context, rights -> method.permit().allows(rights, drive));
  }

  // Milo takes null for a value of any type.
  @Override
  protected void validateInputArgumentValues(Variant[] arguments) throws InvalidArgumentException {

    if (Stream.of(arguments).anyMatch(Variant::isNull)) {
      var mismatch = new StatusCode(StatusCodes.Bad_TypeMismatch);
      var results = Stream.of(arguments).map(each -> each.isNull() ? mismatch : StatusCode.GOOD);
      throw new InvalidArgumentException(results.toArray(StatusCode[]::new));
    }
  }

  /** Milo's check ends here. It does nothing, and gives the sound arguments back as its results. */
  @Override
  protected Variant[] invoke(InvocationContext context, Variant[] arguments) {
    return arguments;
  }

  /** Carries out a call that the check has passed. */
  public CompletableFuture<CallMethodResult> begin(Caller caller, CallMethodResult checked) {
    List<Object> arguments =
        Stream.of(requireNonNull(checked.getOutputArguments()))
            .map(argument -> requireNonNull(argument.value()))
            .toList();
    return method.method().call(drive, caller, arguments).thenApply(MethodResult::encoded);
  }
}
