package drivebridge.front.opcua.subscriptions;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.front.opcua.encoding.RequestDefaults;
import drivebridge.front.opcua.encoding.Structures;
import drivebridge.front.opcua.events.EventFilters;
import drivebridge.front.opcua.events.EventSubscribers;
import drivebridge.front.opcua.limits.Limits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.items.BaseMonitoredItem;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredDataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredEventItem;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultMonitoredItemServiceSet;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MonitoringMode;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.DeleteMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.DeleteMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifyMonitoredItemsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifyMonitoredItemsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateResult;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemModifyRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemModifyResult;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.core.types.structured.SetTriggeringRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.SetTriggeringResponse;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.jspecify.annotations.Nullable;

/** Makes monitored items within their budget. Milo checks each, and one of ours takes its place. */
public final class MonitoredItemService extends DefaultMonitoredItemServiceSet {
  /** Triggering links, for each item of a subscription. */
  private static final int LINKS_PER_ITEM = 2;

  private final OpcUaServer server;
  private final EventSubscribers subscribers;
  private final SubscriptionBudget budget;

  public MonitoredItemService(
      OpcUaServer server, EventSubscribers subscribers, SubscriptionBudget budget) {
    super(server);
    this.server = server;
    this.subscribers = subscribers;
    this.budget = budget;
  }

  @Override
  public CreateMonitoredItemsResponse onCreateMonitoredItems(
      ServiceRequestContext context, CreateMonitoredItemsRequest request) throws UaException {
    Subscription subscription =
        subscription(context, request.getRequestHeader(), request.getSubscriptionId());
    var filters = new EventFilters(server, subscription.getSession());
    List<MonitoredItemCreateRequest> asked = Lists.ofNullable(request.getItemsToCreate());
    // Disabled, so that nothing is reported before the item is ours.
    var trials = new MonitoredItemCreateRequest[asked.size()];
    for (int i = 0; i < trials.length; i++) {
      ReadValueId target = RequestDefaults.withoutEncoding(asked.get(i).getItemToMonitor());
      MonitoringParameters given = asked.get(i).getRequestedParameters();
      MonitoringParameters least = revised(given, filters.lenient(given.getFilter()), 1);
      trials[i] = new MonitoredItemCreateRequest(target, MonitoringMode.Disabled, least);
    }
    CreateMonitoredItemsResponse response =
        super.onCreateMonitoredItems(
            context,
            new CreateMonitoredItemsRequest(
                request.getRequestHeader(),
                request.getSubscriptionId(),
                request.getTimestampsToReturn(),
                trials));
    MonitoredItemCreateResult[] results = requireNonNull(response.getResults());

    Map<UInteger, ItemCost> wanted = new LinkedHashMap<>();
    for (int i = 0; i < results.length; i++) {
      EventFilter filter = eventFilter(trials[i].getRequestedParameters());
      if (results[i].getStatusCode().isGood()
          && asked.get(i).getMonitoringMode() != null
          && (filter == null || filters.valid(filter))) {
        wanted.put(
            results[i].getMonitoredItemId(),
            cost(trials[i].getItemToMonitor(), filter, asked.get(i).getRequestedParameters()));
      }
    }
    Map<UInteger, ItemCost> granted = budget.grant(subscription, wanted);

    List<BaseMonitoredItem<?>> made = new ArrayList<>();
    List<UInteger> refused = new ArrayList<>();
    for (int i = 0; i < results.length; i++) {
      UInteger id = results[i].getMonitoredItemId();
      ItemCost cost = granted.get(id);
      BaseMonitoredItem<?> trial = subscription.getMonitoredItems().get(id);
      if (cost != null && trial != null) {
        EventFilter filter = eventFilter(trials[i].getRequestedParameters());
        made.add(ownItem(subscription, trial, asked.get(i), filter, cost.queueSize()));
        results[i] =
            new MonitoredItemCreateResult(
                StatusCode.GOOD,
                id,
                trial.getSamplingInterval(),
                uint(cost.queueSize()),
                results[i].getFilterResult());
      } else if (results[i].getStatusCode().isGood()) {
        refused.add(id);
        long why =
            wanted.containsKey(id)
                ? StatusCodes.Bad_TooManyMonitoredItems
                : asked.get(i).getMonitoringMode() == null
                    ? StatusCodes.Bad_MonitoringModeInvalid
                    : StatusCodes.Bad_EventFilterInvalid;
        results[i] =
            new MonitoredItemCreateResult(
                new StatusCode(why), UInteger.MIN, 0.0, UInteger.MIN, results[i].getFilterResult());
      }
    }
    var deletion =
        new DeleteMonitoredItemsRequest(
            Structures.OWN_HEADER, subscription.getId(), refused.toArray(UInteger[]::new));
    var unused = subscription.getSubscriptionManager().deleteMonitoredItems(context, deletion);
    replace(subscription, made);
    return response;
  }

  @Override
  public ModifyMonitoredItemsResponse onModifyMonitoredItems(
      ServiceRequestContext context, ModifyMonitoredItemsRequest request) throws UaException {
    Subscription subscription =
        subscription(context, request.getRequestHeader(), request.getSubscriptionId());
    var filters = new EventFilters(server, subscription.getSession());
    List<MonitoredItemModifyRequest> asked = Lists.ofNullable(request.getItemsToModify());
    MonitoringParameters[] parameters = new MonitoringParameters[asked.size()];
    long[] refusals = new long[asked.size()];
    Map<UInteger, ItemCost> wanted = new LinkedHashMap<>();
    for (int i = 0; i < parameters.length; i++) {
      BaseMonitoredItem<?> item =
          subscription.getMonitoredItems().get(asked.get(i).getMonitoredItemId());
      MonitoringParameters given = asked.get(i).getRequestedParameters();
      // A client that changes something else leaves out the filter, which the server has already.
      ExtensionObject kept =
          item instanceof FilteredEventItem events && Structures.absent(given.getFilter())
              ? Structures.encode(server, events.filter())
              : filters.lenient(given.getFilter());
      parameters[i] = revised(given, kept, 1);
      EventFilter filter = eventFilter(parameters[i]);
      if (item == null) {
        refusals[i] = StatusCodes.Bad_MonitoredItemIdInvalid;
      } else if (item instanceof FilteredEventItem != (filter != null)) {
        refusals[i] = StatusCodes.Bad_FilterNotAllowed;
      } else if (filter != null && !filters.valid(filter)) {
        refusals[i] = StatusCodes.Bad_EventFilterInvalid;
      } else {
        wanted.put(item.getId(), cost(item.getReadValueId(), filter, given));
      }
    }
    Map<UInteger, ItemCost> granted = budget.grant(subscription, wanted);

    MonitoredItemModifyRequest[] items = new MonitoredItemModifyRequest[parameters.length];
    for (int i = 0; i < items.length; i++) {
      UInteger id = asked.get(i).getMonitoredItemId();
      ItemCost cost = refusals[i] == 0 ? granted.get(id) : null;
      refusals[i] =
          (cost == null && refusals[i] == 0) ? StatusCodes.Bad_TooManyMonitoredItems : refusals[i];
      // No item has the id 0, so Milo leaves the refused ones alone.
      items[i] =
          cost == null
              ? new MonitoredItemModifyRequest(UInteger.MIN, parameters[i])
              : new MonitoredItemModifyRequest(
                  id, revised(parameters[i], parameters[i].getFilter(), cost.queueSize()));
    }
    ModifyMonitoredItemsResponse response =
        super.onModifyMonitoredItems(
            context,
            new ModifyMonitoredItemsRequest(
                request.getRequestHeader(),
                request.getSubscriptionId(),
                request.getTimestampsToReturn(),
                items));
    MonitoredItemModifyResult[] results = requireNonNull(response.getResults());
    for (int i = 0; i < items.length; i++) {
      if (refusals[i] != 0) {
        results[i] =
            new MonitoredItemModifyResult(new StatusCode(refusals[i]), 0.0, UInteger.MIN, null);
      } else if (!results[i].getStatusCode().isGood()) {
        budget.keepsQueue(subscription, items[i].getMonitoredItemId());
      }
    }
    return response;
  }

  @Override
  public DeleteMonitoredItemsResponse onDeleteMonitoredItems(
      ServiceRequestContext context, DeleteMonitoredItemsRequest request) throws UaException {
    Subscription subscription =
        subscription(context, request.getRequestHeader(), request.getSubscriptionId());
    DeleteMonitoredItemsResponse response = super.onDeleteMonitoredItems(context, request);
    budget.release(subscription, Lists.ofNullable(request.getMonitoredItemIds()));
    // Milo keeps a deleted item, and its queue, for as long as another is linked to it.
    if (budget.hasLinks(subscription)) {
      for (BaseMonitoredItem<?> item : subscription.getMonitoredItems().values()) {
        synchronized (item) {
          if (item instanceof TriggeringItem own && !own.links().isEmpty()) {
            own.links().keySet().retainAll(subscription.getMonitoredItems().keySet());
          }
        }
      }
    }
    return response;
  }

  @Override
  public SetTriggeringResponse onSetTriggering(
      ServiceRequestContext context, SetTriggeringRequest request) throws UaException {
    Subscription subscription =
        subscription(context, request.getRequestHeader(), request.getSubscriptionId());
    Collection<BaseMonitoredItem<?>> items = subscription.getMonitoredItems().values();
    int added = Lists.ofNullable(request.getLinksToAdd()).size();
    long links =
        items.stream()
            .mapToLong(item -> item instanceof TriggeringItem own ? own.links().size() : 0)
            .sum();
    if (added > 0
        && links + added > Math.max(Limits.OWN_ITEMS, (long) LINKS_PER_ITEM * items.size())) {
      throw new UaException(StatusCodes.Bad_TooManyOperations);
    }
    budget.linked(subscription);
    return super.onSetTriggering(context, request);
  }

  private Subscription subscription(
      ServiceRequestContext context, RequestHeader header, UInteger id) throws UaException {
    Session session = server.getSessionManager().getSession(context, header);
    Subscription subscription = session.getSubscriptionManager().getSubscription(id);
    if (subscription == null) {
      throw new UaException(StatusCodes.Bad_SubscriptionIdInvalid);
    }
    return subscription;
  }

  private BaseMonitoredItem<?> ownItem(
      Subscription subscription,
      BaseMonitoredItem<?> trial,
      MonitoredItemCreateRequest asked,
      @Nullable EventFilter filter,
      int queueSize)
      throws UaException {
    MessageParts parts = budget.parts(subscription);
    return trial instanceof MonitoredEventItem events
        ? new FilteredEventItem(
            events, asked.getMonitoringMode(), requireNonNull(filter), queueSize, parts)
        : new ValueItem((MonitoredDataItem) trial, asked, queueSize, parts);
  }

  private void replace(Subscription subscription, List<BaseMonitoredItem<?>> made) {
    List<BaseMonitoredItem<?>> values = made.stream().filter(ValueItem.class::isInstance).toList();
    var space = server.getAddressSpaceManager();
    // Under the lock by which Milo deletes, lest a deleted item be fed for good.
    synchronized (subscription) {
      if (!server.getSubscriptions().containsKey(subscription.getId())) {
        return;
      }
      space.onDataItemsDeleted(
          values.stream()
              .map(item -> subscription.getMonitoredItems().get(item.getId()))
              .filter(Objects::nonNull)
              .map(DataItem.class::cast)
              .toList());
      subscription.addMonitoredItems(made);
      space.onDataItemsCreated(values.stream().map(DataItem.class::cast).toList());
    }
    made.stream()
        .filter(FilteredEventItem.class::isInstance)
        .map(FilteredEventItem.class::cast)
        .forEach(subscribers::add);
  }

  private @Nullable EventFilter eventFilter(MonitoringParameters parameters) {
    return Structures.decode(server, parameters.getFilter(), EventFilter.class);
  }

  private ItemCost cost(
      ReadValueId target, @Nullable EventFilter filter, MonitoringParameters asked) {
    return filter == null
        ? ItemCost.ofValue(server, target, asked.getQueueSize())
        : ItemCost.ofEvents(server, filter);
  }

  private static MonitoringParameters revised(
      MonitoringParameters asked, @Nullable ExtensionObject filter, int queueSize) {
    return new MonitoringParameters(
        asked.getClientHandle(),
        asked.getSamplingInterval(),
        filter,
        uint(queueSize),
        asked.getDiscardOldest());
  }
}
