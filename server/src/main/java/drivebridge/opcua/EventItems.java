package drivebridge.opcua;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredEventItem;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultMonitoredItemServiceSet;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifyMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifyMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateResult;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemModifyRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;

/** Milo's monitored items, with those for events made fit for an alarm list. */
final class EventItems extends DefaultMonitoredItemServiceSet {
  private final OpcUaServer server;

  private final Audience audience;

  EventItems(OpcUaServer server, Audience audience) {
    super(server);
    this.audience = audience;
    this.server = server;
  }

  @Override
  public CreateMonitoredItemsResponse onCreateMonitoredItems(
      ServiceRequestContext context, CreateMonitoredItemsRequest request) throws UaException {
    var filters =
        new EventFilters(
            server, server.getSessionManager().getSession(context, request.getRequestHeader()));
    MonitoredItemCreateRequest[] items =
        Lists.ofNullable(request.getItemsToCreate()).stream()
            .map(
                item ->
                    new MonitoredItemCreateRequest(
                        item.getItemToMonitor(),
                        item.getMonitoringMode(),
                        revise(filters, item.getRequestedParameters())))
            .toArray(MonitoredItemCreateRequest[]::new);
    audience.forgetDeleted();
    CreateMonitoredItemsResponse response =
        super.onCreateMonitoredItems(
            context,
            new CreateMonitoredItemsRequest(
                request.getRequestHeader(),
                request.getSubscriptionId(),
                request.getTimestampsToReturn(),
                items));
    for (int i = 0; i < items.length; i++) {
      MonitoredItemCreateResult result = requireNonNull(response.getResults())[i];
      if (result.getStatusCode().isGood()) {
        complete(
            filters,
            request.getSubscriptionId(),
            result.getMonitoredItemId(),
            items[i].getRequestedParameters());
      }
    }
    return response;
  }

  @Override
  public ModifyMonitoredItemsResponse onModifyMonitoredItems(
      ServiceRequestContext context, ModifyMonitoredItemsRequest request) throws UaException {
    var filters =
        new EventFilters(
            server, server.getSessionManager().getSession(context, request.getRequestHeader()));
    MonitoredItemModifyRequest[] items =
        Lists.ofNullable(request.getItemsToModify()).stream()
            .map(
                item ->
                    new MonitoredItemModifyRequest(
                        item.getMonitoredItemId(), revise(filters, item.getRequestedParameters())))
            .toArray(MonitoredItemModifyRequest[]::new);
    ModifyMonitoredItemsResponse response =
        super.onModifyMonitoredItems(
            context,
            new ModifyMonitoredItemsRequest(
                request.getRequestHeader(),
                request.getSubscriptionId(),
                request.getTimestampsToReturn(),
                items));
    for (int i = 0; i < items.length; i++) {
      if (requireNonNull(response.getResults())[i].getStatusCode().isGood()) {
        complete(
            filters,
            request.getSubscriptionId(),
            items[i].getMonitoredItemId(),
            items[i].getRequestedParameters());
      }
    }
    return response;
  }

  /** Milo takes a queue size of 0 or 1 literally, and a refresh would then lose all but its end. */
  private MonitoringParameters revise(EventFilters filters, MonitoringParameters asked) {
    EventFilter filter = Structures.decode(server, asked.getFilter(), EventFilter.class);
    return filter == null
        ? asked
        : new MonitoringParameters(
            asked.getClientHandle(),
            asked.getSamplingInterval(),
            Structures.encode(server, filters.lenient(filter)),
            uint(Limits.LONGEST_QUEUE),
            asked.getDiscardOldest());
  }

  // Only now, so that the client's filter result has the shape of its own filter.
  private void complete(
      EventFilters filters,
      UInteger subscriptionId,
      UInteger itemId,
      MonitoringParameters parameters)
      throws UaException {
    EventFilter filter = Structures.decode(server, parameters.getFilter(), EventFilter.class);
    Subscription subscription = server.getSubscriptions().get(subscriptionId);
    if (filter != null
        && subscription != null
        && subscription.getMonitoredItems().get(itemId) instanceof MonitoredEventItem item) {
      item.installFilter(filters.passingRefreshMarks(filter));
      audience.add(item);
    }
  }
}
