package drivebridge.opcua.nodes;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.Parameter;
import drivebridge.gateway.Drive;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Reading;
import drivebridge.opcua.encoding.Statuses;
import drivebridge.opcua.nodeset.InformationModel;
import drivebridge.opcua.session.Sessions;
import drivebridge.opcua.subscriptions.DriveVariable;
import drivebridge.opcua.subscriptions.ValuePublisher;
import drivebridge.time.Clock;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.eclipse.milo.opcua.sdk.server.AddressSpace.ReadContext;
import org.eclipse.milo.opcua.sdk.server.AddressSpaceFilter;
import org.eclipse.milo.opcua.sdk.server.ManagedAddressSpaceFragmentWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.SimpleAddressSpaceFilter;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.jspecify.annotations.Nullable;

/** The address space of the types and the drives. */
public final class DriveAddressSpace extends ManagedAddressSpaceFragmentWithLifecycle {
  /** A Read of more parameters than this would keep its client waiting for seconds. */
  private static final int MOST_PARAMETERS_ASKED = 20;

  private final DriveVariables variables;

  private final AddressSpaceFilter filter;
  private final ValuePublisher publisher;
  private final Sessions sessions;
  private final Clock clock;

  public DriveAddressSpace(OpcUaServer server, AddressSpaceBuilder builder, Clock clock) {
    super(server);
    this.clock = clock;
    sessions = builder.sessions();
    var model = new InformationModel(getNodeContext());

    variables = new DriveVariables(model);
    filter = SimpleAddressSpaceFilter.create(model::owns);
    publisher =
        new ValuePublisher(
            variables::get, this::readOnce, server.getScheduledExecutorService(), clock);
    // Milo follows references only through a node manager that is registered.
    getLifecycleManager().addStartupTask(() -> builder.fill(model, variables, publisher));
  }

  @Override
  public AddressSpaceFilter getFilter() {
    return filter;
  }

  @Override
  public List<DataValue> read(
      ReadContext context, Double maxAge, TimestampsToReturn timestamps, List<ReadValueId> reads) {
    List<DataValue> results = readNodes(context, maxAge, timestamps, reads);
    Map<Integer, DriveVariable> parameters = new LinkedHashMap<>();
    for (int i = 0; i < reads.size(); i++) {
      DriveVariable variable = variables.get(reads.get(i).getNodeId());
      if (variable != null && isParameterValue(variable, reads.get(i))) {
        parameters.put(i, variable);
      }
    }
    if (parameters.isEmpty()) {
      return results;
    }
    Caller caller = sessions.reader(context.getSession().orElse(null));
    // The cast saturates, and clients do send the largest double.
    long since = clock.nanos() - (long) (maxAge * 1e6);
    Map<Integer, CompletableFuture<Reading<?>>> asked = new HashMap<>();
    for (int index : parameters.keySet()) {
      DriveVariable variable = requireNonNull(parameters.get(index));
      Parameter parameter = requireNonNull(variable.parameter());
      CompletableFuture<Reading<Double>> value =
          parameters.size() <= MOST_PARAMETERS_ASKED
              ? variable.drive().parameters().readParameter(caller, parameter, since)
              : CompletableFuture.completedFuture(
                  variable.drive().parameters().peekParameter(parameter, since));
      asked.put(index, value.thenApply(reading -> reading.map(variable.shown())));
    }
    asked.forEach(
        (index, reading) ->
            results.set(
                index,
                Statuses.dataValue(reading.join())
                    .copy()
                    .applyTimestamps(AttributeId.Value, timestamps)
                    .build()));
    return results;
  }

  @Override
  public List<StatusCode> write(WriteContext context, List<WriteValue> writes) {
    // Milo would splice a part into the current value; user parameters are replaced whole.
    return writes.stream()
        .map(
            write ->
                !variables.isShown(write.getNodeId())
                    ? new StatusCode(StatusCodes.Bad_NodeIdUnknown)
                    : whole(write.getIndexRange())
                        ? super.write(context, List.of(write)).get(0)
                        : new StatusCode(StatusCodes.Bad_WriteNotSupported))
        .toList();
  }

  @Override
  public void onDataItemsCreated(List<DataItem> items) {
    items.forEach(publisher::update);
  }

  @Override
  public void onDataItemsModified(List<DataItem> items) {
    items.forEach(publisher::update);
  }

  @Override
  public void onMonitoringModeChanged(List<MonitoredItem> items) {
    items.stream()
        .filter(DataItem.class::isInstance)
        .map(DataItem.class::cast)
        .forEach(publisher::update);
  }

  @Override
  public void onDataItemsDeleted(List<DataItem> items) {
    items.forEach(publisher::remove);
  }

  private DataValue readOnce(DataItem item) {
    var context = new ReadContext(getServer(), item.getSession());
    return readNodes(context, 0.0, TimestampsToReturn.Both, List.of(item.getReadValueId())).get(0);
  }

  /** A node of a drive that is half made would read as a Good null. */
  private List<DataValue> readNodes(
      ReadContext context, Double maxAge, TimestampsToReturn timestamps, List<ReadValueId> reads) {
    List<@Nullable Drive> before =
        reads.stream().<@Nullable Drive>map(read -> variables.driveOf(read.getNodeId())).toList();
    List<DataValue> results = super.read(context, maxAge, timestamps, reads);
    for (int i = 0; i < reads.size(); i++) {
      NodeId node = reads.get(i).getNodeId();
      if (!variables.isShown(node) || !Objects.equals(variables.driveOf(node), before.get(i))) {
        results.set(i, new DataValue(StatusCodes.Bad_NodeIdUnknown));
      }
    }
    return results;
  }

  private static boolean isParameterValue(DriveVariable variable, ReadValueId read) {
    return variable.parameter() != null
        && AttributeId.Value.isEqual(read.getAttributeId())
        && whole(read.getIndexRange());
  }

  private static boolean whole(@Nullable String indexRange) {
    return indexRange == null || indexRange.isEmpty();
  }
}
