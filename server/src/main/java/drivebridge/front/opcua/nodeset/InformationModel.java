package drivebridge.front.opcua.nodeset;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.front.opcua.settings.OpcUaSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.UaNodeManager;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.jspecify.annotations.Nullable;

/**
 * The loaded types, and the making of instances whose NodeIds spell their browse path. Milo's
 * NodeFactory is not used: it leaves orphans, and caches layouts across servers in one JVM.
 */
public final class InformationModel {
  private static final String DI = "http://opcfoundation.org/UA/DI/";
  private static final String MACHINERY = "http://opcfoundation.org/UA/Machinery/";
  private static final String TYPES = "urn:drivebridge:types";

  private record Member(NodeId referenceType, UaNode declaration, @Nullable NodeId type) {}

  private final Map<NodeId, Optional<NodeId>> supertypes = new HashMap<>();
  private final Map<NodeId, List<Member>> members = new HashMap<>();
  private final UaNodeContext context;
  private final UShort di;
  private final UShort types;
  private final UShort instances;
  private final UShort machinery;

  public InformationModel(UaNodeContext context) {
    this.context = context;
    // Indexes follow this order, and clients store them.
    di = context.getNamespaceTable().add(DI);
    types = context.getNamespaceTable().add(TYPES);
    instances = context.getNamespaceTable().add(OpcUaSettings.DRIVES_NAMESPACE);
    machinery = context.getNamespaceTable().add(MACHINERY);
    NodeSetReader.load("/nodeset/di-subset.NodeSet2.xml", context);
    NodeSetReader.load("/nodeset/machinery-subset.NodeSet2.xml", context);
    NodeSetReader.load("/nodeset/drivebridge.NodeSet2.xml", context);
  }

  private InformationModel(InformationModel whole, UaNodeManager own) {
    context =
        new UaNodeContext() {
          @Override
          public OpcUaServer getServer() {
            return whole.context.getServer();
          }

          @Override
          public UaNodeManager getNodeManager() {
            return own;
          }
        };
    di = whole.di;
    types = whole.types;
    instances = whole.instances;
    machinery = whole.machinery;
  }

  /**
   * A model in which to make one instance that no client sees. Its path is empty, so those of its
   * members begin with a dot.
   */
  public InformationModel draft() {
    return new InformationModel(this, new UaNodeManager());
  }

  /** Takes the instance out of a draft. */
  public InstanceLayout layoutOf(InformationModel draft) {
    var built = (UaNodeManager) draft.context.getNodeManager();
    var layout = new InstanceLayout(built, context, instances);
    // Its nodes keep their context, which would keep all this.
    built.getReferenceMap().clear();
    built.getNodeIds().forEach(built::removeNode);
    return layout;
  }

  public UaNodeContext context() {
    return context;
  }

  public boolean owns(NodeId id) {

    return List.of(di, types, instances, machinery).contains(id.getNamespaceIndex());
  }

  public NodeId deviceSet() {
    return new NodeId(di, 5001);
  }

  public NodeId maxInactiveLockTime() {
    return new NodeId(di, 6387);
  }

  public NodeId machinery(int number) {
    return new NodeId(machinery, number);
  }

  /**
   * The names of a building block of Machinery, which takes its browse name from there or from DI.
   */
  public NodeName buildingBlock(String path, boolean ofDi, String description) {
    String name = path.substring(path.lastIndexOf('.') + 1);
    return new NodeName(
        instance(path), new QualifiedName(ofDi ? di : machinery, name), name, description);
  }

  /** Gives an object an optional property that its type or a supertype declares. */
  public void addProperty(NodeId owner, NodeId declaration) {
    copyMember(new Member(NodeIds.HasProperty, node(declaration), NodeIds.PropertyType), owner);
  }

  public NodeId type(String name) {
    return new NodeId(types, name);
  }

  public NodeId instance(String path) {
    return new NodeId(instances, path);
  }

  public NodeName name(String path, String browseName, String displayName, String description) {
    return new NodeName(
        instance(path), new QualifiedName(instances, browseName), displayName, description);
  }

  public UaNode node(NodeId id) {
    UaNode own = context.getNodeManager().get(id);
    return own != null
        ? own
        : context.getServer().getAddressSpaceManager().getManagedNode(id).orElseThrow();
  }

  public void set(NodeId variable, Object value) {
    ((UaVariableNode) node(variable)).setValue(new DataValue(Variant.of(value)));
  }

  /** Describes a node that lacks a description, as the members of standard types do. */
  public void describe(NodeId id, String description) {
    if (requireNonNullElse(node(id).getDescription().text(), "").isEmpty()) {
      node(id).setDescription(LocalizedText.english(description));
    }
  }

  /** Adds a node below its parent. */
  public void add(NodeId parent, NodeId referenceType, UaNode node, @Nullable NodeId type) {
    link(parent, referenceType, node.getNodeId());
    add(node, type);
  }

  /** An object gets the mandatory members of its type and of that type's supertypes. */
  public void add(UaNode node, @Nullable NodeId type) {
    context.getNodeManager().addNode(node);
    if (type != null) {
      link(node.getNodeId(), NodeIds.HasTypeDefinition, type);
      for (NodeId level = node instanceof UaObjectNode ? type : null;
          level != null;
          level = supertype(level)) {
        copyMembers(level, node.getNodeId());
      }
    }
  }

  /** Gives an object of one of our types one of that type's optional members. */
  public void addOptional(NodeId owner, String member) {
    NodeId type = requireNonNull(target(owner, Reference.HAS_TYPE_DEFINITION_PREDICATE));
    copyMember(member(NodeIds.HasComponent, type(type.getIdentifier() + "." + member)), owner);
  }

  /** Removes the references that {@link #link} has made to the node and from it. */
  public void unlink(NodeId node) {
    var manager = context.getNodeManager();
    manager
        .getReferences(node)
        .forEach(reference -> manager.removeReferences(reference, context.getNamespaceTable()));
  }

  /**
   * The first part of an instance's path, which is its drive's name if it has a drive; null for
   * another node.
   */
  public @Nullable String rootOf(NodeId id) {
    if (id.getNamespaceIndex().equals(instances) && id.getIdentifier() instanceof String path) {
      int dot = path.indexOf('.');
      return dot < 0 ? path : path.substring(0, dot);
    }
    return null;
  }

  public void link(NodeId source, NodeId referenceType, NodeId target) {
    var reference = new Reference(source, referenceType, target.expanded(), true);
    context.getNodeManager().addReferences(reference, context.getNamespaceTable());
  }

  // A subtype comes before its supertype, so a member that is already there overrides this one.
  private void copyMembers(NodeId declaration, NodeId owner) {
    members(declaration).forEach(member -> copyMember(member, owner));
  }

  private void copyMember(Member member, NodeId owner) {
    NodeId id = instance(owner.getIdentifier() + "." + member.declaration().getBrowseName().name());
    if (!context.getNodeManager().containsNode(id)) {
      add(owner, member.referenceType(), copy(member.declaration(), id), member.type());
      copyMembers(member.declaration().getNodeId(), id);
    }
  }

  private @Nullable NodeId supertype(NodeId type) {
    return supertypes
        .computeIfAbsent(type, any -> Optional.ofNullable(target(type, Reference.SUBTYPE_OF)))
        .orElse(null);
  }

  private List<Member> members(NodeId declaration) {
    return members.computeIfAbsent(
        declaration,
        any ->
            references(
                    declaration,
                    Reference.HAS_COMPONENT_PREDICATE.or(Reference.HAS_PROPERTY_PREDICATE))
                .filter(
                    reference ->
                        NodeIds.ModellingRule_Mandatory.equals(
                            target(target(reference), Reference.HAS_MODELLING_RULE_PREDICATE)))
                .map(reference -> member(reference.getReferenceTypeId(), target(reference)))
                .toList());
  }

  private Member member(NodeId referenceType, NodeId declaration) {
    NodeId type = target(declaration, Reference.HAS_TYPE_DEFINITION_PREDICATE);
    return new Member(referenceType, node(declaration), type);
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
    return references(source, kind).map(this::target).findFirst().orElse(null);
  }

  private Stream<Reference> references(NodeId source, Predicate<Reference> kind) {
    return node(source).getNodeManager().getReferences(source, kind).stream();
  }

  public NodeId target(Reference reference) {
    return reference.getTargetNodeId().toNodeId(context.getNamespaceTable()).orElseThrow();
  }
}
