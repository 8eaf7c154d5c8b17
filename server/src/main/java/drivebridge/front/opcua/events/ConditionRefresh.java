package drivebridge.front.opcua.events;

import static java.util.Objects.requireNonNull;

import drivebridge.front.opcua.nodeset.InformationModel;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.sdk.server.items.EventItem;
import org.eclipse.milo.opcua.sdk.server.methods.AbstractMethodInvocationHandler;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;

/** Replays the open alarms to the caller. Milo's version replays none, and tells every client. */
public final class ConditionRefresh extends AbstractMethodInvocationHandler {
  private final Consumer<List<EventItem>> replay;

  private ConditionRefresh(UaMethodNode node, Consumer<List<EventItem>> replay) {
    super(node);
    this.replay = replay;
  }

  public static void bind(InformationModel model, Consumer<List<EventItem>> replay) {
    for (NodeId id :
        List.of(NodeIds.ConditionType_ConditionRefresh, NodeIds.ConditionType_ConditionRefresh2)) {
      var node = (UaMethodNode) model.node(id);
      node.setInvocationHandler(new ConditionRefresh(node, replay));
    }
  }

  @Override
  public Argument[] getInputArguments() {
    return requireNonNull(getNode().getInputArguments());
  }

  @Override
  public Argument[] getOutputArguments() {
    return new Argument[0];
  }

  /** The arguments are the subscription's id and, for ConditionRefresh2, that of one item. */
  @Override
  protected Variant[] invoke(InvocationContext context, Variant[] arguments) throws UaException {
    Subscription subscription =
        arguments[0].value() instanceof UInteger id
            ? context.getServer().getSubscriptions().get(id)
            : null;
    if (subscription == null) {
      throw new UaException(StatusCodes.Bad_SubscriptionIdInvalid);
    } else if (!subscription.getSession().equals(context.getSession().orElseThrow())) {
      throw new UaException(StatusCodes.Bad_UserAccessDenied);
    }
    List<EventItem> items =
        subscription.getMonitoredItems().values().stream()
            .filter(item -> arguments.length == 1 || item.getId().equals(arguments[1].value()))
            .filter(EventItem.class::isInstance)
            .map(EventItem.class::cast)
            .toList();
    if (items.isEmpty()) {
      throw new UaException(
          arguments.length == 1
              ? StatusCodes.Bad_NothingToDo
              : StatusCodes.Bad_MonitoredItemIdInvalid);
    }
    replay.accept(items);
    return new Variant[0];
  }
}
