package drivebridge.front.opcua.nodeset;

import static java.util.Objects.requireNonNullElse;

import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.ValueRanks;
import org.eclipse.milo.opcua.sdk.server.nodes.UaDataTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.jspecify.annotations.Nullable;

/** The attributes that every node has, and the nodes that can be made from them. */
public record NodeName(
    NodeId id, QualifiedName browseName, String displayName, String description) {
  private static final UInteger FIXED = UInteger.MIN;

  /** The names of an existing node, for a copy under another id. */
  static NodeName like(UaNode node, NodeId id) {
    return new NodeName(
        id,
        node.getBrowseName(),
        requireNonNullElse(node.getDisplayName().text(), ""),
        requireNonNullElse(node.getDescription().text(), ""));
  }

  public UaObjectNode object(UaNodeContext context) {
    return new UaObjectNode(context, id, browseName, shown(), described(), FIXED, FIXED);
  }

  UaMethodNode method(UaNodeContext context) {
    return new UaMethodNode(
        context, id, browseName, shown(), described(), FIXED, FIXED, true, true);
  }

  UaObjectTypeNode objectType(UaNodeContext context, boolean isAbstract) {
    return new UaObjectTypeNode(
        context, id, browseName, shown(), described(), FIXED, FIXED, isAbstract);
  }

  UaDataTypeNode dataType(UaNodeContext context, boolean isAbstract) {
    return new UaDataTypeNode(
        context, id, browseName, shown(), described(), FIXED, FIXED, isAbstract);
  }

  /** A scalar that reports each change as it happens, which is a sampling interval of 0. */
  public UaVariableNode variable(
      UaNodeContext context, NodeId dataType, boolean writable, @Nullable Object value) {
    UByte access = AccessLevel.toValue(writable ? AccessLevel.READ_WRITE : AccessLevel.READ_ONLY);
    return new UaVariableNode(
        context,
        id,
        browseName,
        shown(),
        described(),
        FIXED,
        FIXED,
        new DataValue(Variant.of(value)),
        dataType,
        ValueRanks.Scalar,
        null,
        access,
        access,
        0.0,
        false);
  }

  private LocalizedText shown() {
    return LocalizedText.english(displayName);
  }

  private LocalizedText described() {
    return LocalizedText.english(description);
  }
}
