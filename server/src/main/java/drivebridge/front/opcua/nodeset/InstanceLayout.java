package drivebridge.front.opcua.nodeset;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.UaNodeManager;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.jspecify.annotations.Nullable;

/**
 * The nodes and references that all instances of one kind have. An instance's own are made from
 * them when they are asked for, and are not kept.
 *
 * <p>A node is known by its tail, which is what follows the instance's name in its NodeId: nothing
 * for the instance itself, or such as ".Status.State". Thread-safe.
 */
public final class InstanceLayout {
  /** A reference, to the node with that tail or to one outside the instance. */
  private record Link(NodeId type, boolean forward, @Nullable String tail, ExpandedNodeId target) {}

  private final Map<String, UaNode> nodes = new HashMap<>();
  private final Map<String, List<Link>> links = new HashMap<>();
  private final Map<NodeId, List<Link>> fromOutside = new HashMap<>();
  private final UaNodeContext context;
  private final UShort namespace;

  InstanceLayout(UaNodeManager built, UaNodeContext context, UShort namespace) {
    this.context = context;
    this.namespace = namespace;
    built.getNodes().forEach(node -> nodes.put(tail(node.getNodeId()), node));
    for (NodeId source : built.getReferenceMap().keySet()) {
      List<Link> own =
          built.getReferences(source).stream().map(reference -> link(reference, built)).toList();
      if (built.containsNode(source)) {
        links.put(tail(source), own);
      } else {
        fromOutside.put(source, own);
      }
    }
  }

  public UShort namespace() {
    return namespace;
  }

  public boolean has(String tail) {
    return nodes.containsKey(tail);
  }

  /** A new node for that id, which ends in a tail that is there. */
  public UaNode node(NodeId id, String tail) {
    UaNode like = requireNonNull(nodes.get(tail));
    UInteger fixed = UInteger.MIN;
    if (like instanceof UaVariableNode variable) {
      return new UaVariableNode(
          context,
          id,
          like.getBrowseName(),
          like.getDisplayName(),
          like.getDescription(),
          fixed,
          fixed,
          variable.getValue(),
          variable.getDataType(),
          variable.getValueRank(),
          variable.getArrayDimensions(),
          variable.getAccessLevel(),
          variable.getUserAccessLevel(),
          variable.getMinimumSamplingInterval(),
          variable.getHistorizing());
    } else if (like instanceof UaMethodNode method) {
      UaMethodNode copy = NodeName.like(like, id).method(context);
      copy.setExecutable(method.isExecutable());
      return copy;
    }
    UaObjectNode object = NodeName.like(like, id).object(context);
    object.setEventNotifier(((UaObjectNode) like).getEventNotifier());
    return object;
  }

  /** Those of the named instance's node. */
  public List<Reference> references(NodeId id, String instance, String tail) {
    return references(id, instance, links.getOrDefault(tail, List.of()));
  }

  /** Those that lead into the named instance from a node outside it, such as a type. */
  public List<Reference> referencesFrom(NodeId outside, String instance) {
    return references(outside, instance, fromOutside.getOrDefault(outside, List.of()));
  }

  public int countReferencesFrom(NodeId outside) {
    return fromOutside.getOrDefault(outside, List.of()).size();
  }

  private List<Reference> references(NodeId source, String instance, List<Link> own) {
    List<Reference> references = new ArrayList<>(own.size());
    for (Link link : own) {
      ExpandedNodeId target =
          link.tail() == null
              ? link.target()
              : new NodeId(namespace, instance + link.tail()).expanded();
      references.add(new Reference(source, link.type(), target, link.forward()));
    }
    return references;
  }

  private Link link(Reference reference, UaNodeManager built) {
    NodeId target = reference.getTargetNodeId().toNodeId(context.getNamespaceTable()).orElseThrow();
    return new Link(
        reference.getReferenceTypeId(),
        reference.isForward(),
        built.containsNode(target) ? tail(target) : null,
        reference.getTargetNodeId());
  }

  private static String tail(NodeId id) {
    return (String) id.getIdentifier();
  }
}
