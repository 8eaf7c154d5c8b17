package drivebridge.front.opcua.events;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.front.opcua.encoding.EncodedSize;
import drivebridge.front.opcua.encoding.Structures;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.events.EventContentFilter;
import org.eclipse.milo.opcua.sdk.server.events.FilterContext;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.FilterOperator;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilterElement;
import org.eclipse.milo.opcua.stack.core.types.structured.ElementOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilterResult;
import org.eclipse.milo.opcua.stack.core.types.structured.LiteralOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.SimpleAttributeOperand;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.jspecify.annotations.Nullable;

/** Clients' event filters, made fit for Milo's evaluation of them. */
public record EventFilters(OpcUaServer server, Session session) implements FilterContext {
  /** In bytes. UaExpert's event view selects some thirty fields, in 2 kB. */
  private static final int LARGEST = 32 * 1024;

  /**
   * Elements that one event may be put to. They can share operands, so a short clause can have very
   * many.
   */
  private static final int MOST_STEPS = 1000;

  /** A decoded filter, as it was asked for and as it is in force. */
  private static final int HEAP_PER_FILTER_BYTE = 10;

  public static int heapBytes(OpcUaServer server, EventFilter filter) {
    return HEAP_PER_FILTER_BYTE * EncodedSize.of(server, filter);
  }

  @Override
  public OpcUaServer getServer() {
    return server;
  }

  @Override
  public Optional<Session> getSession() {
    return Optional.of(session);
  }

  /**
   * Milo silences a whole item for one field that it does not find in the named type, even an
   * inherited one. Such a field is looked for in any event instead, and is null where it is
   * missing.
   */
  public EventFilter lenient(EventFilter filter) {
    SimpleAttributeOperand[] select =
        Lists.ofNullable(filter.getSelectClauses()).stream()
            .map(this::lenient)
            .toArray(SimpleAttributeOperand[]::new);
    UnaryOperator<UaStructuredType> change =
        operand -> operand instanceof SimpleAttributeOperand field ? lenient(field) : operand;
    return new EventFilter(select, where(elements(filter, change)));
  }

  /** The same for an item's filter, which stays as it is unless it is one for events. */
  public @Nullable ExtensionObject lenient(@Nullable ExtensionObject packed) {
    EventFilter filter = Structures.decode(server, packed, EventFilter.class);
    return filter == null ? packed : Structures.encode(server, lenient(filter));
  }

  /** No where clause may filter out the start and the end of a refresh (OPC UA Part 9, 4.5). */
  public EventFilter passingRefreshMarks(EventFilter filter) {
    int added = 4;
    UnaryOperator<UaStructuredType> shift =
        old -> old instanceof ElementOperand to ? element(to.getIndex().intValue() + added) : old;
    List<ContentFilterElement> own = elements(filter, shift);
    if (own.isEmpty()) {
      return filter;
    }
    List<ContentFilterElement> all = new ArrayList<>();
    all.add(element(FilterOperator.Or, element(1), element(added)));
    all.add(element(FilterOperator.Or, element(2), element(3)));
    for (NodeId mark : List.of(NodeIds.RefreshStartEventType, NodeIds.RefreshEndEventType)) {
      all.add(element(FilterOperator.OfType, new LiteralOperand(Variant.of(mark))));
    }
    all.addAll(own);
    return new EventFilter(filter.getSelectClauses(), where(all));
  }

  /** Milo's own check passes a where clause that points at nothing, or at itself. */
  public boolean valid(EventFilter filter) {
    List<ContentFilterElement> where = Lists.ofNullable(filter.getWhereClause().getElements());
    return EncodedSize.of(server, filter) <= LARGEST
        && passesMilo(filter)
        && (where.isEmpty() || (ends(where) && decides(filter)));
  }

  /** Whether following the first element's operands ends soon, and only at elements that exist. */
  private boolean ends(List<ContentFilterElement> where) {
    Deque<Long> open = new ArrayDeque<>(List.of(0L));
    for (int steps = 0; !open.isEmpty(); steps++) {
      long index = open.pop();
      if (steps == MOST_STEPS || index >= where.size()) {
        return false;
      }
      Lists.ofNullable(where.get((int) index).getFilterOperands()).stream()
          .map(operand -> Structures.decode(server, operand, ElementOperand.class))
          .filter(Objects::nonNull)
          .forEach(operand -> open.push(operand.getIndex().longValue()));
    }
    return true;
  }

  /** Whether the where clause can be worked out at all, as tried on a plain event. */
  private boolean decides(EventFilter filter) {
    UaNode any = server.getAddressSpaceManager().getManagedNode(NodeIds.Server).orElseThrow();
    Event plain =
        Event.of(NodeIds.BaseEventType, NodeIds.Server, "Server", Instant.EPOCH, "", 1, Map.of());
    try {
      var event = new EventNode(any.getNodeContext(), plain);
      var unused = EventContentFilter.evaluate(this, filter.getWhereClause(), event);
      return true;
    } catch (UaException | RuntimeException e) {
      return false;
    }
  }

  private boolean passesMilo(EventFilter filter) {
    try {
      EventFilterResult result = EventContentFilter.validate(this, filter);
      return Stream.of(requireNonNull(result.getSelectClauseResults())).allMatch(StatusCode::isGood)
          && Lists.ofNullable(result.getWhereClauseResult().getElementResults()).stream()
              .allMatch(element -> element.getStatusCode().isGood());
    } catch (UaException e) {
      return false;
    }
  }

  private SimpleAttributeOperand lenient(SimpleAttributeOperand field) {
    QualifiedName[] path = requireNonNullElse(field.getBrowsePath(), new QualifiedName[0]);
    UInteger attribute =
        field.getAttributeId().longValue() == 0 ? AttributeId.Value.uid() : field.getAttributeId();
    var asked =
        new SimpleAttributeOperand(
            field.getTypeDefinitionId(), path, attribute, field.getIndexRange());
    return passesMilo(new EventFilter(new SimpleAttributeOperand[] {asked}, where(List.of())))
        ? asked
        : new SimpleAttributeOperand(NodeIds.BaseEventType, path, attribute, field.getIndexRange());
  }

  private List<ContentFilterElement> elements(
      EventFilter filter, UnaryOperator<UaStructuredType> change) {
    List<ContentFilterElement> elements = new ArrayList<>();
    var unreadable = new LiteralOperand(Variant.NULL_VALUE);
    for (ContentFilterElement each : Lists.ofNullable(filter.getWhereClause().getElements())) {
      UaStructuredType[] operands =
          Lists.ofNullable(each.getFilterOperands()).stream()
              .map(operand -> Structures.decode(server, operand, UaStructuredType.class))
              .map(operand -> change.apply(requireNonNullElse(operand, unreadable)))
              .toArray(UaStructuredType[]::new);
      elements.add(element(each.getFilterOperator(), operands));
    }
    return elements;
  }

  private ContentFilterElement element(FilterOperator operator, UaStructuredType... operands) {
    return new ContentFilterElement(
        operator,
        Stream.of(operands)
            .map(operand -> Structures.encode(server, operand))
            .toArray(ExtensionObject[]::new));
  }

  private static ElementOperand element(int index) {
    return new ElementOperand(UInteger.valueOf(Integer.toUnsignedLong(index)));
  }

  private static ContentFilter where(List<ContentFilterElement> elements) {
    return new ContentFilter(elements.toArray(ContentFilterElement[]::new));
  }
}
