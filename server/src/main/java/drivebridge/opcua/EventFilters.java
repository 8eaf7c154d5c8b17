package drivebridge.opcua;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.events.EventContentFilter;
import org.eclipse.milo.opcua.sdk.server.events.FilterContext;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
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

/** Clients' event filters, made fit for Milo's evaluation of them. */
record EventFilters(OpcUaServer server, Session session) implements FilterContext {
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
  EventFilter lenient(EventFilter filter) {
    SimpleAttributeOperand[] select =
        Lists.ofNullable(filter.getSelectClauses()).stream()
            .map(this::lenient)
            .toArray(SimpleAttributeOperand[]::new);
    return new EventFilter(
        select,
        where(
            elements(
                filter,
                operand ->
                    operand instanceof SimpleAttributeOperand field ? lenient(field) : operand)));
  }

  /** No where clause may filter out the start and the end of a refresh (OPC UA Part 9, 4.5). */
  EventFilter passingRefreshMarks(EventFilter filter) {
    int added = 4;
    List<ContentFilterElement> own =
        elements(
            filter,
            operand ->
                operand instanceof ElementOperand element
                    ? element(element.getIndex().intValue() + added)
                    : operand);
    if (own.isEmpty()) {
      return filter;
    }
    List<ContentFilterElement> all =
        new ArrayList<>(
            List.of(
                element(FilterOperator.Or, element(1), element(added)),
                element(FilterOperator.Or, element(2), element(3)),
                element(
                    FilterOperator.OfType,
                    new LiteralOperand(Variant.of(NodeIds.RefreshStartEventType))),
                element(
                    FilterOperator.OfType,
                    new LiteralOperand(Variant.of(NodeIds.RefreshEndEventType)))));
    all.addAll(own);
    return new EventFilter(filter.getSelectClauses(), where(all));
  }

  boolean valid(EventFilter filter) {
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
    var asked =
        new SimpleAttributeOperand(
            field.getTypeDefinitionId(), path, field.getAttributeId(), field.getIndexRange());
    return valid(new EventFilter(new SimpleAttributeOperand[] {asked}, where(List.of())))
        ? asked
        : new SimpleAttributeOperand(
            NodeIds.BaseEventType, path, field.getAttributeId(), field.getIndexRange());
  }

  private List<ContentFilterElement> elements(
      EventFilter filter, UnaryOperator<UaStructuredType> change) {
    return Lists.ofNullable(filter.getWhereClause().getElements()).stream()
        .map(
            element ->
                element(
                    element.getFilterOperator(),
                    Lists.ofNullable(element.getFilterOperands()).stream()
                        .map(
                            operand ->
                                requireNonNullElse(
                                    Structures.decode(server, operand, UaStructuredType.class),
                                    new LiteralOperand(Variant.NULL_VALUE)))
                        .map(change)
                        .toArray(UaStructuredType[]::new)))
        .toList();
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
