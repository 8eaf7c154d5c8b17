package drivebridge.front.opcua.nodeset;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.nodes.UaDataTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;

/**
 * Loads one of our own NodeSet2 files. It reads only what those files use, and is no general
 * importer.
 */
final class NodeSetReader {
  private final UaNodeContext context;
  private final List<UShort> namespaces = new ArrayList<>(List.of(ushort(0)));
  private final Map<String, String> aliases = new HashMap<>();
  private final NodeSetValues values;

  private NodeSetReader(UaNodeContext context) {
    this.context = context;
    values = new NodeSetValues(this::nodeId, this::browseName);
  }

  static void load(String resource, UaNodeContext context) {
    new NodeSetReader(context).read(XmlElement.parse(resource));
  }

  private void read(XmlElement root) {
    for (XmlElement uri : root.child("NamespaceUris").children()) {
      namespaces.add(context.getNamespaceTable().add(uri.text()));
    }
    root.child("Aliases")
        .children()
        .forEach(alias -> aliases.put(alias.attribute("Alias", ""), alias.text()));
    Set<Reference> references = new LinkedHashSet<>();
    for (XmlElement element : root.children()) {
      if (element.name().startsWith("UA")) {
        UaNode node = node(element);
        context.getNodeManager().addNode(node);
        element.child("References").children().forEach(xml -> references.add(reference(node, xml)));
      }
    }
    references.forEach(
        reference ->
            context.getNodeManager().addReferences(reference, context.getNamespaceTable()));
  }

  /** In its forward form, so that one that is written at both ends is added once. */
  private Reference reference(UaNode node, XmlElement xml) {
    NodeId type = nodeId(xml.attribute("ReferenceType", ""));
    NodeId other = nodeId(xml.text());
    return xml.attribute("IsForward", "true").equals("true")
        ? new Reference(node.getNodeId(), type, other.expanded(), true)
        : new Reference(other, type, node.getNodeId().expanded(), true);
  }

  private UaNode node(XmlElement xml) {
    var name =
        new NodeName(
            nodeId(xml.attribute("NodeId", "")),
            browseName(xml.attribute("BrowseName", "")),
            xml.child("DisplayName").text(),
            xml.find("Description").map(XmlElement::text).orElse(""));
    boolean isAbstract = xml.attribute("IsAbstract", "false").equals("true");
    return switch (xml.name()) {
      case "UAObject" -> name.object(context);
      case "UAMethod" -> name.method(context);
      case "UAObjectType" -> name.objectType(context, isAbstract);
      case "UADataType" -> {
        UaDataTypeNode type = name.dataType(context, isAbstract);
        type.setDataTypeDefinition(NodeSetValues.enumeration(xml.child("Definition")));
        yield type;
      }
      case "UAVariable" -> variable(name, xml);
      default -> throw new IllegalArgumentException("cannot load a " + xml.name());
    };
  }

  private UaNode variable(NodeName name, XmlElement xml) {
    UaVariableNode node =
        name.variable(
            context,
            nodeId(xml.attribute("DataType", "i=24")),
            xml.attribute("AccessLevel", "1").equals("3"),
            xml.find("Value").map(value -> values.read(value.children().get(0))).orElse(null));
    node.setValueRank(Integer.parseInt(xml.attribute("ValueRank", "-1")));
    if (node.getValueRank() == 1) {
      node.setArrayDimensions(
          new UInteger[] {UInteger.valueOf(xml.attribute("ArrayDimensions", "0"))});
    }
    return node;
  }

  private NodeId nodeId(String text) {
    NodeId id = NodeId.parse(aliases.getOrDefault(text, text));
    return id.withNamespaceIndex(namespaces.get(id.getNamespaceIndex().intValue()));
  }

  private QualifiedName browseName(String text) {
    Matcher qualified = Pattern.compile("(\\d+):(.*)").matcher(text);
    return qualified.matches()
        ? new QualifiedName(
            namespaces.get(Integer.parseInt(qualified.group(1))), qualified.group(2))
        : new QualifiedName(0, text);
  }
}
