package drivebridge.opcua;

import static java.util.Objects.requireNonNull;

import java.util.function.Predicate;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.jspecify.annotations.Nullable;

/**
 * The loaded types, and the making of instances whose NodeIds spell their browse path. Milo's
 * NodeFactory is not used: it leaves orphans, and caches layouts across servers in one JVM.
 */
final class Model {
  private static final String DI = "http://opcfoundation.org/UA/DI/";
  private static final String TYPES = "urn:drivebridge:types";
  private static final String INSTANCES = "urn:drivebridge:drives";

  private final UaNodeContext context;
  private final UShort di;
  private final UShort types;
  private final UShort instances;

  Model(UaNodeContext context) {
    this.context = context;
    // Indexes follow this order, and clients store them.
    di = context.getNamespaceTable().add(DI);
    types = context.getNamespaceTable().add(TYPES);
    instances = context.getNamespaceTable().add(INSTANCES);
    NodeSetReader.load("/nodeset/di-subset.NodeSet2.xml", context);
    NodeSetReader.load("/nodeset/drivebridge.NodeSet2.xml", context);
  }

  UaNodeContext context() {
    return context;
  }

  boolean owns(NodeId id) {
    UShort namespace = id.getNamespaceIndex();
    return namespace.equals(di) || namespace.equals(types) || namespace.equals(instances);
  }

  NodeId deviceSet() {
    return new NodeId(di, 5001);
  }

  NodeId maxInactiveLockTime() {
    return new NodeId(di, 6387);
  }

  NodeId type(String name) {
    return new NodeId(types, name);
  }

  NodeId instance(String path) {
    return new NodeId(instances, path);
  }

  NodeName name(String path, String browseName, String displayName, String description) {
    return new NodeName(
        instance(path), new QualifiedName(instances, browseName), displayName, description);
  }

  UaNode node(NodeId id) {
    return requireNonNull(context.getNodeManager().get(id), id.toParseableString());
  }

  /** Adds a node below its parent. If the type is one of ours, the node gets the type's members. */
  void add(NodeId parent, NodeId referenceType, UaNode node, @Nullable NodeId type) {
    context.getNodeManager().addNode(node);
    link(parent, referenceType, node.getNodeId());
    if (type != null) {
      link(node.getNodeId(), NodeIds.HasTypeDefinition, type);
      for (NodeId level = type;
          level != null && owns(level);
          level = target(level, Reference.SUBTYPE_OF)) {
        copyMembers(level, node.getNodeId());
      }
    }
  }

  void link(NodeId source, NodeId referenceType, NodeId target) {
    context
        .getNodeManager()
        .addReferences(
            new Reference(source, referenceType, target.expanded(), true),
            context.getNamespaceTable());
  }

  // A subtype comes before its supertype, so a member that is already there overrides this one.
  private void copyMembers(NodeId declaration, NodeId owner) {
    for (Reference reference :
        context
            .getNodeManager()
            .getReferences(
                declaration,
                Reference.HAS_COMPONENT_PREDICATE.or(Reference.HAS_PROPERTY_PREDICATE))) {
      UaNode member = node(local(reference));
      NodeId id = instance(owner.getIdentifier() + "." + member.getBrowseName().name());
      if (NodeIds.ModellingRule_Mandatory.equals(
              target(member.getNodeId(), Reference.HAS_MODELLING_RULE_PREDICATE))
          && !context.getNodeManager().containsNode(id)) {
        NodeId type = target(member.getNodeId(), Reference.HAS_TYPE_DEFINITION_PREDICATE);
        add(owner, reference.getReferenceTypeId(), copy(member, id), type);
        copyMembers(member.getNodeId(), id);
      }
    }
  }

  private UaNode copy(UaNode declaration, NodeId id) {
    NodeName name = NodeName.like(declaration, id);
    if (declaration instanceof UaVariableNode variable) {
      boolean writable =
          AccessLevel.fromValue(variable.getAccessLevel()).contains(AccessLevel.CurrentWrite);
      UaVariableNode copy =
          name.variable(
              context, variable.getDataType(), writable, variable.getValue().value().value());
      copy.setValueRank(variable.getValueRank());
      copy.setArrayDimensions(variable.getArrayDimensions());
      return copy;
    }
    return declaration instanceof UaMethodNode ? name.method(context) : name.object(context);
  }

  private @Nullable NodeId target(NodeId source, Predicate<Reference> kind) {
    return context.getNodeManager().getReferences(source, kind).stream()
        .map(this::local)
        .findFirst()
        .orElse(null);
  }

  private NodeId local(Reference reference) {
    return reference.getTargetNodeId().toNodeId(context.getNamespaceTable()).orElseThrow();
  }
}
