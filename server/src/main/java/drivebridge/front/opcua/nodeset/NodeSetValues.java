package drivebridge.front.opcua.nodeset;

import java.time.Instant;
import java.util.function.Function;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.eclipse.milo.opcua.stack.core.types.structured.EnumDefinition;
import org.eclipse.milo.opcua.stack.core.types.structured.EnumField;
import org.eclipse.milo.opcua.stack.core.types.structured.Range;

/**
 * Decodes the values in our NodeSet2 files. Milo's XML decoder is not published for this version.
 */
record NodeSetValues(Function<String, NodeId> nodeIds, Function<String, QualifiedName> names) {

  Object read(XmlElement xml) {
    return switch (xml.name()) {
      case "Boolean" -> Boolean.valueOf(xml.text());
      case "Int32" -> Integer.valueOf(xml.text());
      case "UInt32" -> UInteger.valueOf(xml.text());
      case "String" -> xml.text();
      case "DateTime" -> new DateTime(Instant.parse(xml.text()));
      case "LocalizedText" -> text(xml);
      case "QualifiedName" ->
          names.apply(xml.child("NamespaceIndex").text() + ":" + xml.child("Name").text());
      case "ExtensionObject" -> read(xml.child("Body").children().get(0));
      case "ListOfInt32" -> xml.children().stream().map(this::read).toArray(Integer[]::new);
      case "ListOfString" -> xml.children().stream().map(this::read).toArray(String[]::new);
      case "ListOfLocalizedText" ->
          xml.children().stream().map(this::read).toArray(LocalizedText[]::new);
      case "ListOfExtensionObject" ->
          xml.children().stream().map(this::read).toArray(Argument[]::new);
      case "Range" ->
          new Range(
              Double.valueOf(xml.child("Low").text()), Double.valueOf(xml.child("High").text()));
      case "EUInformation" ->
          new EUInformation(
              xml.child("NamespaceUri").text(),
              Integer.valueOf(xml.child("UnitId").text()),
              text(xml.child("DisplayName")),
              text(xml.child("Description")));
      case "Argument" ->
          new Argument(
              xml.child("Name").text(),
              nodeIds.apply(xml.child("DataType").child("Identifier").text()),
              Integer.valueOf(xml.child("ValueRank").text()),
              null,
              text(xml.child("Description")));
      default -> throw new IllegalArgumentException("cannot decode a " + xml.name());
    };
  }

  static EnumDefinition enumeration(XmlElement definition) {
    return new EnumDefinition(
        definition.children().stream().map(NodeSetValues::field).toArray(EnumField[]::new));
  }

  private static EnumField field(XmlElement field) {
    String name = field.attribute("Name", "");
    Long value = Long.valueOf(field.attribute("Value", ""));
    return new EnumField(value, LocalizedText.english(name), LocalizedText.NULL_VALUE, name);
  }

  private static LocalizedText text(XmlElement xml) {
    return LocalizedText.english(xml.child("Text").text());
  }
}
