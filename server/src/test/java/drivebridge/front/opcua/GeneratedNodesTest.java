package drivebridge.front.opcua;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.testing.Generated;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The tables of docs/address-space.md are those of the nodeset. */
class GeneratedNodesTest {
  private static final String OURS = "ns=1;s=";
  private static final String OPTIONAL = "i=80";

  /** The data types that the nodeset names by number. */
  private static final Map<String, String> FOREIGN_TYPES =
      Map.of("i=290", "Duration", "ns=2;i=6244", "DeviceHealthEnumeration");

  /** Their descriptions only repeat their names. */
  private static final Set<String> SELF_EVIDENT =
      Set.of(
          "DriveType.Simulated",
          "DriveType.Parameters.ReadRecipe",
          "StatusType.Direction",
          "StatusType.Jogging",
          "StatusType.FrequencyFromBus",
          "StatusType.RunFromBus",
          "StatusType.OutputFrequency",
          "StatusType.OutputCurrent",
          "StatusType.DcBusVoltage",
          "StatusType.OutputVoltage",
          "StatusType.OutputPower",
          "StatusType.Speed",
          "ControlType.TripExternalFault",
          "PkwType.ReadParameter",
          "DiagnosticsType.Timeouts",
          "DiagnosticsType.LateReplies",
          "LedsType.NET",
          "ProfibusType.State",
          "ProfibusType.ProfidriveState");

  private final Map<String, Element> nodes = new LinkedHashMap<>();

  @BeforeEach
  void readNodeset() throws Exception {
    Element root =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new File("../nodeset/drivebridge.NodeSet2.xml"))
            .getDocumentElement();
    all(root, "*")
        .filter(element -> element.hasAttribute("NodeId"))
        .forEach(node -> nodes.put(node.getAttribute("NodeId"), node));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DriveType",
        "StatusType",
        "ControlType",
        "DriveType.Parameters",
        "ProcessDataType",
        "UserParametersType",
        "PkwType",
        "DiagnosticsType",
        "ReplacementType",
        "LedsType",
        "ProfibusType"
      })
  void theManualListsTheVariablesAndMethodsOf(String parent) throws Exception {
    List<List<String>> rows = new ArrayList<>();
    for (Element node : nodes.values()) {
      if (node.getAttribute("ParentNodeId").equals(OURS + parent)
          && !node.getTagName().equals("UAObject")) {
        String names = name(node);
        List<String> rest = List.of(type(node), meaning(node));
        int last = rows.size() - 1;
        // Neighbours that differ only in name share a row.
        if (last >= 0 && rows.get(last).subList(1, 3).equals(rest)) {
          names = rows.remove(last).get(0) + ", " + names;
        }
        rows.add(List.of(names, rest.get(0), rest.get(1)));
      }
    }

    assertThat(rows).isNotEmpty();
    Generated.assertPart(
        "docs/address-space.md", parent, Generated.table(List.of("Node", "Type", "Meaning"), rows));
  }

  private String name(Element node) {
    String arguments = isMethod(node) ? "(" + texts(node, "InputArguments", "ua:Name") + ")" : "";
    boolean optional = all(node, "Reference").anyMatch(to -> to.getTextContent().equals(OPTIONAL));
    return "`" + text(node, "DisplayName") + arguments + "`" + (optional ? "†" : "");
  }

  private String type(Element node) {
    if (isMethod(node)) {
      String results = texts(node, "OutputArguments", "ua:Name");
      return results.isEmpty() ? "method" : "returns " + results;
    }
    String id = node.getAttribute("DataType");
    Element enumeration = nodes.get(id);
    String type =
        enumeration == null
            ? FOREIGN_TYPES.getOrDefault(id, id)
            : all(enumeration, "Field")
                .map(field -> field.getAttribute("Value") + " " + field.getAttribute("Name"))
                .collect(joining(", "));
    String unit = texts(node, "EngineeringUnits", "ua:DisplayName");
    return type
        + (unit.isEmpty() ? "" : ", " + unit)
        + (node.getAttribute("AccessLevel").equals("3") ? ", writable" : "");
  }

  /** The first sentence of its description. */
  private static String meaning(Element node) {
    return SELF_EVIDENT.contains(node.getAttribute("NodeId").replace(OURS, ""))
        ? ""
        : text(node, "Description").replaceFirst("(?s)\\.\\s.*", ".");
  }

  /** The texts with that tag in one of the node's properties, if it has that property. */
  private String texts(Element node, String property, String tag) {
    return Stream.ofNullable(nodes.get(node.getAttribute("NodeId") + "." + property))
        .flatMap(value -> all(value, tag))
        .map(element -> element.getTextContent().strip())
        .collect(joining(", "));
  }

  private static boolean isMethod(Element node) {
    return node.getTagName().equals("UAMethod");
  }

  private static String text(Element node, String tag) {
    return all(node, tag).findFirst().orElseThrow().getTextContent();
  }

  private static Stream<Element> all(Element parent, String tag) {
    NodeList found = parent.getElementsByTagName(tag);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i));
  }
}
