package drivebridge.product;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Monitor;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.familyfile.Families;
import drivebridge.gateway.variables.Variable;
import drivebridge.gateway.variables.Variables;
import drivebridge.testing.Client;
import drivebridge.tools.tags.DriveTag;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.eclipse.milo.opcua.stack.core.types.structured.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** The lists that {@code tags} prints, against the server that they describe. */
class TagsIT {
  private static final String ODD = "=A \"#1\", \\ ${HOME} \u00e9";

  @TempDir Path folder;

  private Path configure(String drives) throws IOException {
    return Files.writeString(
        folder.resolve("plant.yaml"),
        "opcua: {bind: 127.0.0.1, port: 4841}\nlines: [{name: L, port: sim, drives: [%s]}]"
            .formatted(drives));
  }

  private static String tags(Path config, String... flags) {
    String result =
        Served.run(
            "",
            Stream.concat(Stream.of("tags", config.toString()), Stream.of(flags))
                .toArray(String[]::new));
    assertThat(result).startsWith("0 ");
    return result.substring(2).replace("\uFEFF", "");
  }

  private static List<CSVRecord> rows(String csv) throws IOException {
    return CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(csv)).getRecords();
  }

  /** A monitor that the drive may lack has no value until 'drive try', but states its type. */
  private static OpcUaDataType typeOf(Client client, String path, boolean untried)
      throws UaException {
    if (untried) {
      return OpcUaDataType.fromNodeId(
          (NodeId) client.attribute(Client.id(path), AttributeId.DataType));
    }
    Object value =
        await(path)
            .pollInSameThread()
            .pollDelay(Duration.ZERO)
            .atMost(Duration.ofSeconds(30))
            .until(() -> client.value(path), Objects::nonNull);
    return OpcUaDataType.fromBackingClass(value.getClass());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void eachNodeIdReadsWithItsTypeUnitAndRange() throws Exception {
    String others =
        Families.NAMES.stream()
                .map(
                    family ->
                        "  - {name: %1$s, port: sim, baud: 38400, drives: [{name: %1$s, family: %1$s}]}\n"
                            .formatted(family))
                .collect(joining())
            + "  - {name: Odd, port: sim, drives: [{name: '%s', profibus: {address: 8}}]}\nprofibus: {port: bus}\n"
                .formatted(ODD);
    try (var served = new Served(folder, Served.OPEN, text -> text + others);
        Client client = served.connect()) {
      List<CSVRecord> rows = rows(tags(served.config, "--all"));
      assertThat(rows)
          .map(row -> row.get("Variable"))
          .containsAll(Variables.ALL.stream().map(Variable::path).toList());
      Set<String> untried = new HashSet<>();
      for (Family family : Families.all()) {
        Stream.of(Quantity.values())
            .filter(
                quantity ->
                    family.measures(quantity)
                        && family.monitor(quantity).presence() != Monitor.Presence.CERTAIN)
            .forEach(quantity -> untried.add(family.name() + ".Status." + quantity.label()));
      }
      Set<String> seen = new HashSet<>();
      for (CSVRecord row : rows) {
        NodeId node = NodeId.parse(row.get("NodeId"));
        String path = (String) node.getIdentifier();
        assertThat(node).isEqualTo(Client.id(path));
        assertThat(typeOf(client, path, untried.contains(path)).name())
            .as(path)
            .isEqualTo(row.get("Type"));
        seen.add(row.get("Type"));
        if (!row.get("Low").isEmpty()) {
          var context = client.ua.getStaticEncodingContext();
          assertThat(((ExtensionObject) client.value(path + ".EURange")).decode(context))
              .isEqualTo(
                  new Range(Double.valueOf(row.get("Low")), Double.valueOf(row.get("High"))));
          var unit =
              (EUInformation)
                  ((ExtensionObject) client.value(path + ".EngineeringUnits")).decode(context);
          assertThat(unit.getDisplayName().text()).isEqualTo(row.get("Unit"));
        }
      }
      assertThat(seen).hasSameSizeAs(DriveTag.Type.values());

      List<String> nodeIds = rows.stream().map(row -> row.get("NodeId")).toList();
      assertThat(rows(tags(served.config, "--all", "--format", "kepware")))
          .map(row -> row.get("Address"))
          .isEqualTo(nodeIds);
      assertThat(
              new ObjectMapper()
                  .readTree(tags(served.config, "--all", "--format", "ignition"))
                  .findValuesAsString("opcItemPath"))
          .containsExactlyInAnyOrderElementsOf(nodeIds);
      // These strings of TOML are also JSON's.
      assertThat(
              Pattern.compile("identifier = (.*)")
                  .matcher(tags(served.config, "--all", "--format", "telegraf"))
                  .results())
          .map(found -> "ns=4;s=" + new ObjectMapper().readTree(found.group(1)).asString())
          .isEqualTo(nodeIds);
    }
  }

  @Test
  void aDriveHasADozenUnlessAllAreAskedFor() throws IOException {
    assertThat(rows(tags(configure("{name: Pump}"))))
        .map(row -> row.get("Variable").replaceFirst(".*\\.", ""))
        .containsExactly(
            "State",
            "Direction",
            "FrequencyCommand",
            "OutputFrequency",
            "OutputCurrent",
            "DcBusVoltage",
            "OutputVoltage",
            "Temperature",
            "FaultCode",
            "WarningCode",
            "OperationDuration",
            "OperationCycleCounter");
  }

  @Test
  void eachFormatHasItsMakersNamesAndTypes() throws IOException {
    Path config = configure("{name: Pump, family: MS300}");

    assertThat(tags(config, "--semicolons"))
        .contains("Pump;Status.Energy;\"ns=4;s=Pump.Status.Energy\";Double;kWh;0;6553,5;");
    String kepware = tags(config, "--all", "--format", "kepware");
    assertThat(kepware)
        .contains("Pump.Status.FaultCode,ns=4;s=Pump.Status.FaultCode,Word,1,RO,1000,");
    assertThat(rows(kepware))
        .allMatch(row -> row.isConsistent() && row.get("Description").length() <= 255);
    JsonNode tag =
        new ObjectMapper()
            .readTree(tags(config, "--format", "ignition"))
            .at("/tags/0/tags/0/tags/3");
    assertThat(tag.toString())
        .isEqualTo(
            "{'name':'OutputFrequency','tagType':'AtomicTag','valueSource':'opc','opcServer':'drivebridge','opcItemPath':'ns=4;s=Pump.Status.OutputFrequency','dataType':'Float8','readOnly':true,'documentation':'The frequency at the motor.','engUnit':'Hz','engLow':0.0,'engHigh':600.0}"
                .replace('\'', '"'));
    Path file = folder.resolve("drives.conf");
    assertThat(tags(config, "--format", "telegraf", "--output", file.toString()))
        .startsWith("Wrote 16 tags");
    assertThat(file)
        .content()
        .contains(
            "endpoint = \"opc.tcp://127.0.0.1:4841\"",
            "default_tags = { drive = \"Pump\" }",
            "name = \"Status_OutputFrequency\"");
  }

  @Test
  void aNameIsNeitherAFormulaNorAVariableNorAnotherDrives() throws IOException {
    Path config = configure("{name: '%s'}".formatted(ODD));
    assertThat(rows(tags(config)).get(0).get("Drive")).isEqualTo("'" + ODD);
    assertThat(rows(tags(config, "--format", "kepware")).get(0).get("Tag Name"))
        .isEqualTo("Drive" + ODD.replace('"', '_') + ".Status.State");
    assertThat(tags(config, "--format", "telegraf")).doesNotContain("${HOME}", "#1");
    assertThat(tags(config, "--format", "ignition"))
        .contains("\"name\" : \"_A __1__ _ __HOME_ \u00e9\"");

    assertThat(Served.run("", "tags", configure("{name: 'A;=B'}").toString()))
        .startsWith("1 A spreadsheet could run");
    assertThat(
            Served.run(
                "",
                "tags",
                configure("{name: A/1}, {name: A+1, unit: 2}").toString(),
                "--format",
                "ignition"))
        .startsWith("1 ")
        .contains("would both be named");
  }

  @Test
  void telegrafAsksForNoMoreAtOnceThanAReadMayHave() throws IOException {
    String lines =
        IntStream.range(0, 201)
            .mapToObj(
                i ->
                    "{name: L%1$d, port: sim, drives: [{name: D%1$d, family: MS300}]}".formatted(i))
            .collect(joining(", ", "lines: [", "]"));
    Path config =
        Files.writeString(folder.resolve("plant.yaml"), "opcua.bind: 127.0.0.1\n" + lines);

    assertThat(tags(config, "--all", "--format", "telegraf").split("\\[\\[inputs.opcua]]", -1))
        .hasSize(1 + 3)
        .allMatch(
            input -> input.lines().filter(line -> line.contains("identifier =")).count() <= 10_000);
  }
}
