package drivebridge.product;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.app.bridge.Bridge;
import drivebridge.app.config.Config;
import drivebridge.app.config.Configs;
import drivebridge.drive.family.BackupRules;
import drivebridge.drive.family.Catalogue;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Monitor;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.familyfile.Families;
import drivebridge.drive.profidrive.ParameterMap;
import drivebridge.drive.words.ExtraBit;
import drivebridge.drive.words.Scale;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.records.backup.Backup;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.EventWatch;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryEvent;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadEventDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What users of a release have stored, and what their programs name. The files under format-1 never
 * change; a new format gets a folder of its own.
 */
class CompatibilityIT {
  private static final Path FIXTURES = Path.of("src/test/resources/compatibility/format-1");

  private static Path folder;
  private static Bridge bridge;
  private static Client client;

  @BeforeAll
  static void serveACopy(@TempDir Path copy) throws Exception {
    folder = copy;
    try (Stream<Path> files = Files.walk(FIXTURES)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(FIXTURES.relativize(file)));
      }
    }
    Path config = folder.resolve("plant.yaml");
    Files.writeString(config, upgraded(config).replace("4841", String.valueOf(Child.freePort())));
    bridge = Bridge.of(Config.read(config), Clock.system());
    bridge.start(() -> {});
    client = new Client(bridge.url(), "operator1", "fixture password");
  }

  /**
   * With the one step that CHANGELOG.md asks of these files, which the bridge names until it is
   * taken.
   */
  private static String upgraded(Path file) throws IOException {
    assertThatThrownBy(() -> Config.read(file))
        .message()
        .satisfies(
            faults ->
                assertThat(faults.lines())
                    .allMatch(fault -> fault.contains("'fullReference: 10000'")));
    return Files.readString(file)
        .replace("identNumber: 0x0DB1", "identNumber: 0x0DB1, fullReference: 10000");
  }

  private static Config upgradedConfig(String format) throws IOException {
    Path file = FIXTURES.resolveSibling(format).resolve("plant.yaml");
    return Configs.read(upgraded(file), file);
  }

  @AfterAll
  static void stop() throws Exception {
    client.close();
    bridge.shutDown();
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-1", "format-2", "format-3"})
  void theConfigurationMeansWhatItDid(String format) throws IOException {
    Path fixtures = FIXTURES.resolveSibling(format).toAbsolutePath();
    Config config =
        format.equals("format-3")
            ? Config.read(fixtures.resolve("plant.yaml"))
            : upgradedConfig(format);
    String effective =
        config.effective().replace(fixtures + "/", "").replace(fixtures.getParent() + "/", "../");

    assertThat(effective.lines())
        .containsSubsequence(Files.readAllLines(fixtures.resolve("effective.yaml")));
  }

  @Test
  void aParameterMapOpensWhole() throws IOException {
    DriveSettings drive = upgradedConfig("format-2").drives().get(0);
    Catalogue catalogue = drive.family().catalogue();

    assertThat(drive.station().parameterMap().targets())
        .isEqualTo(
            Map.of(
                3, new ParameterMap.Measured(Quantity.OUTPUT_CURRENT, new BigDecimal("0.1"), false),
                4, new ParameterMap.Measured(Quantity.TORQUE, BigDecimal.ONE, true),
                99, new ParameterMap.Fault(),
                102, new ParameterMap.Setting(catalogue.at(0x0100).orElseThrow(), BigDecimal.ONE),
                103, new ParameterMap.Setting(catalogue.at(0x0900).orElseThrow(), BigDecimal.ONE)));
  }

  @Test
  void onlyASimulatedDriveIsMarkedOnItsNameplate() throws Exception {
    assertThat(
            List.of(
                client.value("E.Simulated"),
                client.value("E.SerialNumber"),
                client.value("F.Simulated"),
                client.value("F.SerialNumber")))
        .containsExactly(true, "simulated", false, "");
  }

  @Test
  void theUserKeepsPasswordAndRole() throws Exception {
    assertThat(client.write("E.Parameters.P01_09", 1.0)).isEqualTo("Bad_UserAccessDenied");
    assertThat(client.call("E.Lock.RenewLock")).startsWith("Good");
  }

  @Test
  void theHistoryAndTheAlarmsOpenWhole() throws Exception {
    var start = new DateTime(Instant.EPOCH);
    var end = new DateTime(Instant.parse("2026-01-01T00:01:00Z"));

    assertThat(
            client.values(
                client.history(
                    "E.Status.FrequencyCommand",
                    new ReadRawModifiedDetails(false, start, end, uint(0), false),
                    null)))
        .map(value -> Client.name(value.statusCode()) + " " + value.value().value())
        .containsExactly(
            "Bad_WaitingForInitialData null",
            "Good 60.0",
            "Good 12.34",
            "Bad_NoCommunication null",
            "Good 12.34",
            "Uncertain_LastUsableValue 12.34",
            "Good 12.34",
            "Bad_Shutdown null");
    var events =
        (HistoryEvent)
            client
                .history(
                    "E",
                    new ReadEventDetails(
                        uint(0),
                        start,
                        end,
                        EventWatch.filter(null, "ConditionName", "ActiveState.Id", "FaultText")),
                    null)
                .getHistoryData()
                .decode(client.ua.getStaticEncodingContext());
    assertThat(events.getEvents())
        .extracting(event -> EventWatch.text(event.getEventFields()))
        .containsExactly(
            "SetupWarning true null",
            "LinkLost true null",
            "SetupWarning true null",
            "LinkLost false null",
            "SetupWarning true null",
            "DriveFault true oc: over-current",
            "DriveFault false oc: over-current");
    assertThat(client.value("E.Alarms.DriveFault.Retain")).isEqualTo(true);
    assertThat(client.value("E.Alarms.DriveFault.OutputFrequency")).isEqualTo(12.34);
    assertThat(client.value("E.Alarms.EepromWear.EnabledState.Id")).isEqualTo(false);
  }

  @Test
  void theBackupOpensWhole() {
    Map<Parameter, Double> values =
        Backup.read(FIXTURES.resolve("backup.csv"), Families.VFD_E).values();

    assertThat(values)
        .hasSize(286)
        .containsEntry(Families.VFD_E.parameter(ParameterPurpose.TOP_FREQUENCY), 60.0)
        .containsEntry(Families.VFD_E.parameter(ParameterPurpose.RAMP_UP_1), 10.0);
  }

  @Test
  void aBackupWithRawWordsAndAFamilyOfAUserOpenWhole() {
    Family family = Families.read(FIXTURES.resolveSibling("family-1/own.yaml"));
    Backup backup = Backup.read(FIXTURES.resolveSibling("format-2/backup.csv"), family);

    assertThat(family.name()).isEqualTo("Own");
    assertThat(family.catalogue().all()).hasSize(138);
    assertThat(family.monitor(Quantity.OUTPUT_CURRENT))
        .isEqualTo(
            new Monitor(
                0x2104,
                new Scale(2),
                false,
                0x211F,
                Monitor.Presence.CERTAIN,
                Quantity.OUTPUT_CURRENT.usualRange()));
    assertThat(family.monitor(Quantity.TORQUE).scale().toValue(0xFFFF)).isEqualTo(-0.1);
    assertThat(family.has(ExtraBit.FIRE_MODE)).isTrue();
    assertThat(
            family.scale(
                family.parameter(ParameterPurpose.RAMP_UP_1), family.setup().addedDecimals(1)))
        .isEqualTo(new Scale(1));
    assertThat(family.backup()).isEqualTo(new BackupRules(8, 30, 0, Set.of(0x0E00), Set.of()));
    assertThat(backup.values().entrySet())
        .map(entry -> entry.getKey().safeCode() + " " + entry.getKey().amount(entry.getValue()))
        .containsExactly("P00.00 4", "P01.00 60.00 Hz", "P03.03 -5.0 %", "P14.05 4321 raw");
    assertThat(backup.gaps()).containsExactly("These could not be read: P01.01.");
  }

  @Test
  void aBackupWithItsWordsOpensWhole() {
    Backup backup =
        Backup.read(FIXTURES.resolveSibling("backup-3/backup.csv"), Families.named("MS300"));

    assertThat(backup.values().entrySet())
        .map(entry -> entry.getKey().safeCode() + " " + entry.getKey().amount(entry.getValue()))
        .containsExactly(
            "P00.00 4", "P01.12 100.00 s", "P01.45 1", "P03.03 -5.0 %", "P14.05 4321 raw");
    assertThat(backup.notes()).isEmpty();
  }

  @Test
  void everyNodeKeepsItsIdTypeAndSignature() throws Exception {
    SortedSet<String> nodes = new TreeSet<>();
    describe(NodeIds.BaseObjectType, nodes, new HashSet<>());
    describe(NodeIds.Enumeration, nodes, new HashSet<>());
    describe(NodeIds.ObjectsFolder, nodes, new HashSet<>());
    Files.write(Path.of("target/nodes.txt"), nodes);

    List<String> promised = new ArrayList<>(Files.readAllLines(FIXTURES.resolve("nodes.txt")));
    promised.addAll(Files.readAllLines(FIXTURES.resolveSibling("format-2/nodes.txt")));
    promised.addAll(Files.readAllLines(FIXTURES.resolveSibling("journal-1/nodes.txt")));
    assertThat(promised).hasSizeGreaterThan(1000);
    assertThat(promised.stream().filter(node -> !nodes.contains(node)))
        .as("missing from target/nodes.txt")
        .isEmpty();
    nodes.removeAll(new HashSet<>(promised));
    assertThat(nodes).as("new, and in no fixture").isEmpty();
  }

  private static void describe(NodeId parent, Set<String> lines, Set<NodeId> seen)
      throws UaException {
    var browse =
        new BrowseDescription(
            parent,
            BrowseDirection.Forward,
            NodeIds.HierarchicalReferences,
            true,
            uint(0),
            uint(63));
    for (ReferenceDescription child : client.ua.browse(browse).getReferences()) {
      NodeId id = child.getNodeId().toNodeId(client.ua.getNamespaceTable()).orElseThrow();
      boolean ours = id.getNamespaceIndex().intValue() >= 2;
      // The alarms are alike on every drive, so one stands for all.
      boolean repeated = id.getIdentifier().toString().matches("(?!E\\.)\\w+\\.Alarms");
      if ((ours || child.getNodeClass() == NodeClass.ObjectType) && !repeated && seen.add(id)) {
        if (ours) {
          lines.add(
              id.toParseableString()
                  + " "
                  + child.getNodeClass()
                  + " "
                  + child.getTypeDefinition().getIdentifier()
                  + (child.getNodeClass() == NodeClass.Variable ? facts(id) : ""));
        }
        describe(id, lines, seen);
      }
    }
  }

  private static String facts(NodeId variable) throws UaException {
    String facts =
        " "
            + ((NodeId) client.attribute(variable, AttributeId.DataType)).toParseableString()
            + ((((UByte) client.attribute(variable, AttributeId.AccessLevel)).intValue() & 2) == 0
                ? ""
                : " writable");
    String name = variable.getIdentifier().toString();
    if (name.endsWith("putArguments")) {
      return facts
          + Stream.of((ExtensionObject[]) client.attribute(variable, AttributeId.Value))
              .map(packed -> (Argument) packed.decode(client.ua.getStaticEncodingContext()))
              .map(
                  argument ->
                      " " + argument.getName() + ":" + argument.getDataType().toParseableString())
              .collect(joining());
    }
    return !name.endsWith("EnumStrings")
        ? facts
        : facts
            + Stream.of((LocalizedText[]) client.attribute(variable, AttributeId.Value))
                .map(text -> " " + text.text())
                .collect(joining());
  }
}
