package drivebridge.front.opcua.nodes;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Quantity;
import drivebridge.gateway.variables.Variable;
import drivebridge.gateway.variables.Variables;
import drivebridge.testing.Generated;
import java.io.IOException;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The nodeset declares the variables that the table has. */
class GeneratedNodesetTest {
  @ParameterizedTest
  @ValueSource(strings = {"ProcessData", "Status", "Diagnostics", "Leds", "Profibus"})
  void anObjectsTypeHasItsRows(String object) throws IOException {
    Generated.assertPart(
        "nodeset/drivebridge.NodeSet2.xml",
        "generated: " + object,
        Variables.ALL.stream()
                .filter(variable -> variable.path().startsWith(object + "."))
                .map(GeneratedNodesetTest::declaration)
                .collect(joining())
                .indent(2)
            + "  ");
  }

  private static String declaration(Variable variable) {
    String id = "ns=1;s=" + variable.path().replace(".", "Type.");
    String name = variable.path().substring(variable.path().indexOf('.') + 1);
    String xml =
        """
        <UAVariable NodeId="%s" BrowseName="1:%s" ParentNodeId="%s" DataType="%s"%s>
          <DisplayName>%2$s</DisplayName>
          <Description>%s</Description>
          <References>
            <Reference ReferenceType="HasComponent" IsForward="false">%3$s</Reference>
            <Reference ReferenceType="HasTypeDefinition">%s</Reference>
            <Reference ReferenceType="HasModellingRule">%s</Reference>
          </References>
        </UAVariable>
        """
            .formatted(
                id,
                name,
                id.substring(0, id.indexOf('.')),
                dataType(variable.type()),
                Variables.TO_DRIVE.contains(name) ? " AccessLevel=\"3\"" : "",
                variable.description().replace("&", "&amp;").replace("<", "&lt;"),
                variable.type() instanceof Variable.Analog ? "i=17570" : "i=63",
                variable.presence().equals(Variable.Presence.ALWAYS) ? "i=78" : "i=80");
    return variable.type() instanceof Variable.Analog analog
        ? xml + properties(id, analog.quantity())
        : xml;
  }

  private static String dataType(Variable.Type type) {
    if (!(type instanceof Variable.Plain plain)) {
      return type instanceof Variable.Enumeration named ? "ns=1;s=" + named.name() : "Double";
    }
    return switch (plain) {
      case WORD -> "UInt16";
      case FLAG -> "Boolean";
      case COUNT -> "UInt64";
      case MILLISECONDS -> "i=290";
      case FAULT_TEXT, WARNING_TEXT -> "String";
    };
  }

  private static String properties(String owner, Quantity quantity) {
    Quantity.Range range = quantity.usualRange();
    EUInformation unit = Units.of(quantity.unit());
    return property(
            owner,
            "EURange",
            "Range",
            885,
            "The range that the value normally has.",
            "<ua:Low>%s</ua:Low><ua:High>%s</ua:High>".formatted(range.low(), range.high()))
        + property(
            owner,
            "EngineeringUnits",
            "EUInformation",
            888,
            "The value's unit.",
            """
            <ua:NamespaceUri>%s</ua:NamespaceUri>
            <ua:UnitId>%d</ua:UnitId>
            <ua:DisplayName><ua:Text>%s</ua:Text></ua:DisplayName>
            <ua:Description><ua:Text>%s</ua:Text></ua:Description>
            """
                .formatted(
                    unit.getNamespaceUri(),
                    unit.getUnitId(),
                    quantity.unit(),
                    unit.getDescription().text()));
  }

  private static String property(
      String owner, String name, String type, int encoding, String description, String body) {
    return """
        <UAVariable NodeId="%1$s.%2$s" BrowseName="%2$s" ParentNodeId="%1$s" DataType="%3$s">
          <DisplayName>%2$s</DisplayName>
          <Description>%5$s</Description>
          <References>
            <Reference ReferenceType="HasProperty" IsForward="false">%1$s</Reference>
            <Reference ReferenceType="HasTypeDefinition">i=68</Reference>
            <Reference ReferenceType="HasModellingRule">i=78</Reference>
          </References>
          <Value>
            <ua:ExtensionObject>
              <ua:TypeId><ua:Identifier>i=%4$d</ua:Identifier></ua:TypeId>
              <ua:Body>
                <ua:%3$s>
        %6$s        </ua:%3$s>
              </ua:Body>
            </ua:ExtensionObject>
          </Value>
        </UAVariable>
        """
        .formatted(owner, name, type, encoding, description, body.indent(10));
  }
}
