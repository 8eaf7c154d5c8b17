package drivebridge.front.opcua.nodes;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.family.Parameter;
import drivebridge.front.opcua.binding.DriveMember;
import drivebridge.front.opcua.binding.DriveNodeManager;
import drivebridge.front.opcua.binding.ShownDrives;
import drivebridge.front.opcua.encoding.Statuses;
import drivebridge.front.opcua.nodeset.InformationModel;
import drivebridge.front.opcua.session.Sessions;
import drivebridge.front.opcua.subscriptions.DriveVariable;
import drivebridge.front.opcua.subscriptions.ValuePublisher;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Reading;
import drivebridge.support.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.milo.opcua.sdk.core.Reference;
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
import org.eclipse.milo.opcua.stack.core.types.structured.ViewDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;
import org.jspecify.annotations.Nullable;

/** The address space of the types and the drives. */
public final class DriveAddressSpace extends ManagedAddressSpaceFragmentWithLifecycle {
  /** A Read of more parameters than this would keep its client waiting for seconds. */
  private static final int MOST_PARAMETERS_ASKED = 20;

  private final ShownDrives drives;

  private final AddressSpaceFilter filter;
  private final ValuePublisher publisher;
  private final Sessions sessions;
  private final Clock clock;

  public DriveAddressSpace(OpcUaServer server, AddressSpaceBuilder builder, Clock clock) {
    super(server, new DriveNodeManager(builder.shown(), builder.sessions()));
    this.clock = clock;
    sessions = builder.sessions();
    var model = new InformationModel(getNodeContext());

    drives = builder.shown();
    filter = SimpleAddressSpaceFilter.create(model::owns);
    publisher =
        new ValuePublisher(
            this::variable, this::readOnce, server.getScheduledExecutorService(), clock);
    // Milo follows references only through a node manager that is registered.
    getLifecycleManager().addStartupTask(() -> builder.fill(model, publisher));
  }

  @Override
  public AddressSpaceFilter getFilter() {
    return filter;
  }

  @Override
  public List<DataValue> read(
      ReadContext context, Double maxAge, TimestampsToReturn timestamps, List<ReadValueId> reads) {
    List<DataValue> results = super.read(context, maxAge, timestamps, reads);
    Map<Integer, DriveVariable> parameters = new LinkedHashMap<>();
    for (int i = 0; i < reads.size(); i++) {
      DriveVariable variable =
          isWholeValue(reads.get(i)) ? variable(reads.get(i).getNodeId()) : null;
      if (variable != null && variable.parameter() != null) {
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
    for (var each : asked.entrySet()) {
      var value = Statuses.dataValue(each.getValue().join()).copy();
      results.set(each.getKey(), value.applyTimestamps(AttributeId.Value, timestamps).build());
    }
    return results;
  }

  @Override
  public List<StatusCode> write(WriteContext context, List<WriteValue> writes) {
    // Milo would splice a part into the current value; user parameters are replaced whole.
    return writes.stream()
        .map(
            write ->
                whole(write.getIndexRange()) || !getNodeManager().containsNode(write.getNodeId())
                    ? super.write(context, List.of(write)).get(0)
                    : new StatusCode(StatusCodes.Bad_WriteNotSupported))
        .toList();
  }

  @Override
  public List<ReferenceResult> browse(
      BrowseContext context, ViewDescription view, List<NodeId> nodes) {
    return nodes.stream()
        .<ReferenceResult>map(
            node ->
                getNodeManager().containsNode(node)
                    ? gather(context, view, node)
                    : ReferenceResult.unknown())
        .toList();
  }

  /**
   * Only a client's browse gets the references from a type to its instances. Milo's own looks at a
   * type would grow with the plant.
   */
  @Override
  public ReferenceResult.ReferenceList gather(
      BrowseContext context, ViewDescription view, NodeId node) {
    List<Reference> references = new ArrayList<>(getNodeManager().getReferences(node));
    if (context.getSession().isPresent() && drives.member(node) == null) {
      references.addAll(drives.referencesFrom(node));
    }
    return ReferenceResult.of(references);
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
    return super.read(context, 0.0, TimestampsToReturn.Both, List.of(item.getReadValueId())).get(0);
  }

  private @Nullable DriveVariable variable(NodeId node) {
    DriveMember member = drives.member(node);
    return member == null ? null : member.variable();
  }

  private static boolean isWholeValue(ReadValueId read) {
    return AttributeId.Value.isEqual(read.getAttributeId()) && whole(read.getIndexRange());
  }

  private static boolean whole(@Nullable String indexRange) {
    return indexRange == null || indexRange.isEmpty();
  }
}
