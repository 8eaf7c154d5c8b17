package drivebridge.records.alarms;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.testing.Generated;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The nodeset and the manual list the alarms that {@link Alarm} has. */
class GeneratedAlarmsTest {
  private static final String NODE =
      """
      <UAObject NodeId="ns=1;s=AlarmsType.%1$s" BrowseName="1:%1$s" ParentNodeId="ns=1;s=AlarmsType">
        <DisplayName>%1$s</DisplayName>
        <Description>%2$s</Description>
        <References>
          <Reference ReferenceType="HasComponent" IsForward="false">ns=1;s=AlarmsType</Reference>
          <Reference ReferenceType="HasTypeDefinition">%3$s</Reference>
          <Reference ReferenceType="HasModellingRule">i=78</Reference>
        </References>
      </UAObject>
      """;

  @Test
  void theNodesetHasANodeForEach() throws IOException {
    String nodes = Stream.of(Alarm.values()).map(GeneratedAlarmsTest::node).collect(joining());

    Generated.assertPart(
        "nodeset/drivebridge.NodeSet2.xml", "generated alarms", nodes.indent(2) + "  ");
  }

  /** The rows are written by hand, since they link to other pages. */
  @Test
  void theManualHasARowForEach() throws IOException {
    assertThat(Files.readString(Path.of("../docs/alarms.md")))
        .containsSubsequence(
            Stream.of(Alarm.values())
                .map(alarm -> "| `%s` | %d |".formatted(alarm.label(), alarm.severity()))
                .toList());
  }

  /** A drive's health is that of its first active alarm. */
  @Test
  void theGravestComesFirst() {
    assertThat(Alarm.values())
        .isSortedAccordingTo(Comparator.comparingInt(Alarm::severity).reversed());
  }

  private static String node(Alarm alarm) {
    return NODE.formatted(
        alarm.label(),
        alarm.description().replace("&", "&amp;").replace("<", "&lt;"),
        alarm == Alarm.DRIVE_FAULT ? "ns=1;s=DriveFaultAlarmType" : "i=2915");
  }
}
