package drivebridge.front.opcua.events;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.core.nodes.ObjectTypeNode;
import org.eclipse.milo.opcua.sdk.server.model.objects.BaseEventTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;

/**
 * An event in the shape that Milo's filters want. Milo's own factory would put a hundred nodes into
 * the address space for each, and could not give one a condition's id.
 */
public final class EventNode extends BaseEventTypeNode {
  private final Event event;

  EventNode(UaNodeContext context, Event event) {
    super(
        context,
        requireNonNullElse(event.id(), NodeId.NULL_VALUE),
        QualifiedName.NULL_VALUE,
        LocalizedText.NULL_VALUE,
        LocalizedText.NULL_VALUE,
        UInteger.MIN,
        UInteger.MIN,
        null,
        null,
        null);
    this.event = event;
  }

  @Override
  public ObjectTypeNode getTypeDefinitionNode() {
    return (ObjectTypeNode) getManagedNode(event.type()).orElseThrow();
  }

  @Override
  public Optional<UaNode> findNode(
      QualifiedName name, Predicate<UaNode> nodes, Predicate<Reference> references) {
    return field("", name);
  }

  private Optional<UaNode> field(String prefix, QualifiedName name) {
    String path = prefix + name.name();
    return Optional.ofNullable(event.fields().apply(path))
        .map(value -> new Field(path, name, value));
  }

  private final class Field extends UaVariableNode {
    private final String path;

    Field(String path, QualifiedName name, Object value) {
      super(
          EventNode.this.getNodeContext(),
          NodeId.NULL_VALUE,
          name,
          LocalizedText.NULL_VALUE,
          LocalizedText.NULL_VALUE,
          UInteger.MIN,
          UInteger.MIN);
      this.path = path;
      setValue(DataValue.valueOnly(Variant.of(value)));
    }

    @Override
    public Optional<UaNode> findNode(
        QualifiedName name, Predicate<UaNode> nodes, Predicate<Reference> references) {
      return field(path + ".", name);
    }
  }
}
