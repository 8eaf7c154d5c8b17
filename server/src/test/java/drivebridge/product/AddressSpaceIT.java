package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.field.sim.LineFault;
import drivebridge.testing.Client;
import drivebridge.testing.Hex;
import drivebridge.testing.Traffic;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.DataChangeTrigger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MonitoringMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.DataChangeFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What a client sees, with jSerialComm and a pseudo-terminal between the bridge and the drive. */
@EnabledOnOs(OS.LINUX)
class AddressSpaceIT {
  private static Served served;
  private static Client client;
  private static Traffic traffic;

  @BeforeAll
  static void serve(@TempDir Path folder) throws Exception {
    served = new Served(folder, Served.OPEN);
    traffic = served.serial.traffic;
    served.serial.drive.setParameter(0x0202, 1);
    client = served.connect();
  }

  @AfterAll
  static void stop() throws Exception {
    client.close();
    served.close();
  }

  @BeforeEach
  void startAtRest() {
    eventually(() -> client.quality("Drive1.Status.State").equals("Good"));
    assertThat(client.call("Drive1.Control.Stop")).isEqualTo("Good");
    traffic.clear();
  }

  private static List<ReferenceDescription> children(NodeId node) throws UaException {
    var browse =
        new BrowseDescription(
            node, BrowseDirection.Forward, NodeIds.HierarchicalReferences, true, uint(0), uint(63));
    return List.of(client.ua.browse(browse).getReferences());
  }

  private static void walk(NodeId node, List<NodeId> found) throws UaException {
    for (ReferenceDescription child : children(node)) {
      NodeId id = child.getNodeId().toNodeId(client.ua.getNamespaceTable()).orElseThrow();
      if (child.getReferenceTypeId().equals(NodeIds.HasHistoricalConfiguration)) {
        assertThat(id).isEqualTo(Client.id("Drives.HA Configuration"));
        continue;
      } else if (node.getIdentifier().toString().endsWith(".MachineryBuildingBlocks")) {
        assertThat(id).isEqualTo(Client.id("Drive1." + child.getBrowseName().name()));
        continue;
      }
      String parent = node.getIdentifier().toString().replaceFirst("\\.Group\\d\\d$", "");
      assertThat(id).isEqualTo(Client.id(parent + "." + child.getBrowseName().name()));
      found.add(id);
      walk(id, found);
    }
  }

  private static List<DataValue> read(List<NodeId> nodes, AttributeId attribute, double maxAge)
      throws UaException {
    var reads =
        nodes.stream().map(node -> new ReadValueId(node, attribute.uid(), null, null)).toList();
    return List.of(client.ua.read(maxAge, TimestampsToReturn.Both, reads).getResults());
  }

  @Test
  void everyNodeSpellsItsPathAndHasADescriptionAndEveryValueHasItsType() throws Exception {
    List<NodeId> nodes = new ArrayList<>();
    walk(Client.id("Drive1"), nodes);

    walk(Client.id("Drives.HA Configuration"), nodes);
    eventually(() -> client.quality("Drive1.Status.DcBusVoltage").equals("Good"));
    // A trip gives the fault alarm's own variables their values.
    client.call("Drive1.Control.TripExternalFault");
    eventually(() -> client.value("Drive1.Alarms.DriveFault.FaultCode") != null);
    client.call("Drive1.Control.ResetFault");

    assertThat(nodes).doesNotHaveDuplicates().hasSizeGreaterThan(700);
    assertThat(read(nodes, AttributeId.Description, 0))
        .noneMatch(text -> ((LocalizedText) text.value().value()).text().isBlank());
    eventually(() -> client.quality("Drive1.Status.Temperature").equals("Good"));
    var types = client.ua.readDataTypeTree();
    for (NodeId node : nodes) {
      if (!node.getIdentifier().toString().contains("Parameters.P")
          && client.attribute(node, AttributeId.DataType) instanceof NodeId type) {
        Object value = client.attribute(node, AttributeId.Value);
        assertThat(value).as(node.toString()).isNotNull();
        assertThat(types.isStructType(type) || types.isAssignable(type, value.getClass()))
            .as(node.toString())
            .isTrue();
      }
    }
  }

  @Test
  void aDriveIsADeviceUnderDrivesAndDeviceSetInFixedNamespaces() throws Exception {
    assertThat(client.ua.readNamespaceTable().toArray())
        .endsWith(
            "http://opcfoundation.org/UA/DI/",
            "urn:drivebridge:types",
            "urn:drivebridge:drives",
            "http://opcfoundation.org/UA/Machinery/")
        .hasSize(6);
    assertThat(children(NodeIds.ObjectsFolder))
        .extracting(child -> child.getBrowseName().name())
        .contains("Drives", "DeviceSet");
    for (NodeId parent : List.of(Client.id("Drives"), new NodeId(2, 5001))) {
      assertThat(children(parent))
          .filteredOn(child -> child.getNodeClass() == NodeClass.Object)
          .extracting(child -> child.getNodeId().getIdentifier())
          .containsExactly("Drive1");
    }
    assertThat(client.value("Drive1.Model")).isEqualTo(LocalizedText.english("VFD-E"));
    assertThat(client.value("Drive1.Profibus.State")).isEqualTo(0);
  }

  @Test
  void parametersSayWhetherTheyAreConfirmed() throws Exception {
    assertThat(
            client
                .attribute(Client.id("Drive1.Parameters.P01_00"), AttributeId.Description)
                .toString())
        .contains("0x0100", "From 50.00 Hz to 600.00 Hz", "Unconfirmed");
    assertThat(
            client
                .attribute(Client.id("Drive1.Parameters.P09_03"), AttributeId.Description)
                .toString())
        .doesNotContain("Unconfirmed");
  }

  @Test
  void startsAndStopsByMethodByCommandAndByWord() throws Exception {
    assertThat(client.call("Drive1.Control.Start", 25.0, true)).isEqualTo("Good");
    assertThat(client.value("Drive1.ProcessData.STW")).isEqualTo(ushort(0x22));
    assertThat(client.value("Drive1.Control.Setpoint")).isEqualTo(25.0);
    assertThat(client.value("Drive1.Control.Controller"))
        .isEqualTo("anonymous (test client at 127.0.0.1)");
    eventually(
        () ->
            client.value("Drive1.Status.Direction").equals(3)
                && client.value("Drive1.Status.State").equals(3));

    assertThat(client.write("Drive1.Control.Command", 1)).isEqualTo("Good");
    assertThat(client.write("Drive1.ProcessData.HSW", ushort(1000))).isEqualTo("Good");
    assertThat(client.write("Drive1.Control.Command", 2)).isEqualTo("Good");
    assertThat(client.value("Drive1.Control.Command")).isEqualTo(0);
    assertThat(client.callAsync("Drive1.Control.Stop", new NodeId(3, "ControlType.Stop")).join())
        .isEqualTo("Good");
    assertThat(traffic.writes())
        .containsExactly("2000=0022,09C4", "2000=0001", "2001=03E8", "2000=0012,03E8", "2000=0001");
  }

  @Test
  void aFaultShowsAndAResetIsUncertainForAWhile() throws Exception {
    var state = client.watch("Drive1.Status.FaultCode", item -> {});
    assertThat(client.call("Drive1.Control.TripExternalFault")).isEqualTo("Good");
    eventually(() -> "EF: external fault".equals(client.value("Drive1.Status.FaultText")));
    assertThat(client.value("Drive1.DeviceHealth")).isEqualTo(1);

    assertThat(client.call("Drive1.Control.ResetFault")).isEqualTo("Good");
    eventually(() -> state.reports().size() == 4);
    assertThat(state.reports())
        .extracting(report -> report.value().value() + " " + Client.name(report.statusCode()))
        .containsExactly("0 Good", "8 Good", "8 Uncertain_LastUsableValue", "0 Good");
  }

  @Test
  void whatMiloLetsThroughIsRefusedBeforeTheWire() throws Exception {
    String start = "Drive1.Control.Start";
    assertThat(
            List.of(
                client.call(start, null, false),
                client.call(start, 10.0, null),
                client.call(start, "10", false),
                client.call("Drive1.Pkw.WriteParameter", ushort(0x2000), null)))
        .containsOnly("Bad_InvalidArgument");
    for (double hertz : List.of(Double.NaN, Double.POSITIVE_INFINITY, -1.0, 60.5, 1e9)) {
      assertThat(client.call(start, hertz, false)).isEqualTo("Bad_OutOfRange");
      assertThat(client.write("Drive1.Control.Setpoint", hertz)).isEqualTo("Bad_OutOfRange");
    }
    assertThat(client.write("Drive1.Parameters.P01_09", Double.NaN)).isEqualTo("Bad_OutOfRange");
    assertThat(client.write("Drive1.Control.Command", 5)).isEqualTo("Bad_OutOfRange");
    assertThat(client.write("Drive1.UserParameters.Raw", ByteString.of(new byte[25])))
        .isEqualTo("Bad_OutOfRange");
    assertThat(
            client.write(
                "Drive1.ProcessData.STW", new DataValue(Variant.of(ushort(0x12)), StatusCode.BAD)))
        .isEqualTo("Bad_WriteNotSupported");
    assertThat(client.write("Drive1.ProcessData.STW", new UShort[] {ushort(0x12)}))
        .isEqualTo("Bad_TypeMismatch");
    assertThat(client.write("Drive1.ProcessData.STW", null)).isEqualTo("Bad_TypeMismatch");
    assertThat(client.write("Drive1.ProcessData.PZD3Out", ushort(1))).isEqualTo("Bad_InvalidState");
    assertThat(client.write("Drive1.ProcessData.ZSW", ushort(1))).isEqualTo("Bad_NotWritable");
    assertThat(client.write("Drive1.Parameters.P00_01", 1.0)).isEqualTo("Bad_NotWritable");
    assertThat(client.call("Drive1.Pkw.WriteParameter", ushort(0x7500), ushort(1)))
        .isEqualTo("Bad_NotWritable");
    assertThat(traffic.writes()).isEmpty();
  }

  @Test
  void parametersAreReachedInEngineeringUnitsAndThroughPkw() throws Exception {
    assertThat(client.write("Drive1.Parameters.P01_10", 2.5)).isEqualTo("Good");
    assertThat(client.call("Drive1.Pkw.ReadParameter", ushort(0x010A))).isEqualTo("Good 0019");
    assertThat(client.call("Drive1.Pkw.WriteParameter", ushort(0x010A), ushort(30)))
        .isEqualTo("Good 001E");
    assertThat(client.value("Drive1.Parameters.P01_10")).isEqualTo(3.0);
    assertThat(client.write("Drive1.Parameters.P01_10", 601.0)).isEqualTo("Bad_OutOfRange");
    assertThat(client.call("Drive1.Pkw.ReadParameter", ushort(0x07FD))).isEqualTo("Bad_NotFound");
    assertThat(
            client.call(
                "Drive1.Pkw.Exchange", ushort(0x202D), ushort(0x8000), ushort(0), ushort(2)))
        .isEqualTo("Good 702D 8000 0000 0000");
  }

  @Test
  void aSmallReadAsksTheDriveUnlessMaxAgeAllowsAndALargeOneDoesNotWait() throws Exception {
    List<NodeId> nodes =
        IntStream.range(0, 21)
            .mapToObj(i -> Client.id("Drive1.Parameters.P04_%02d".formatted(i)))
            .toList();
    assertThat(read(nodes, AttributeId.Value, 0))
        .extracting(value -> Client.name(value.statusCode()))
        .contains("Bad_WaitingForInitialData");
    eventually(
        () ->
            read(nodes, AttributeId.Value, Double.MAX_VALUE).stream()
                .allMatch(value -> value.statusCode().isGood()));

    served.serial.drive.setParameter(0x0400, 125);
    assertThat(
            read(nodes.subList(0, 1), AttributeId.Value, Double.MAX_VALUE).get(0).value().value())
        .isEqualTo(0.0);
    assertThat(read(nodes.subList(0, 20), AttributeId.Value, 0).get(0).value().value())
        .isEqualTo(12.5);
  }

  @Test
  void rawReplacesAllUserParameters() throws Exception {
    Object defaults = client.value("Drive1.UserParameters.Raw");
    var remapped =
        ByteString.of(
            Hex.bytes("2000 2001 0000 0000 2101 0100 0109 7500 0000 0002 0002 0000 0002")
                .toArray());

    assertThat(client.write("Drive1.UserParameters.Raw", remapped)).isEqualTo("Good");
    assertThat(client.value("Drive1.UserParameters.LossSPComTreat")).isEqualTo(ushort(2));
    assertThat(client.quality("Drive1.ProcessData.PZD3In")).isEqualTo("Bad_OutOfService");
    eventually(() -> ushort(6000).equals(client.value("Drive1.ProcessData.HIW")));
    assertThat(client.write("Drive1.UserParameters.Raw", defaults)).isEqualTo("Good");
  }

  @Test
  void aStopGetsPastMoreWaitingCallsThanMiloAllows() {
    String read = "Drive1.Pkw.ReadParameter";
    served.serial.line.inject(
        message -> Traffic.isWrite(message) ? LineFault.NONE : LineFault.SPLIT);
    var reads =
        IntStream.range(0, 100)
            .mapToObj(i -> client.callAsync(read, Client.id(read), ushort(0x0500)))
            .toList();
    eventually(() -> traffic.requests().stream().filter("read 0500"::equals).count() > 3);

    assertThat(client.call("Drive1.Control.Stop")).isEqualTo("Good");
    assertThat(reads)
        .filteredOn(CompletableFuture::isDone)
        .hasSizeLessThan(100)
        .allMatch(done -> done.join().equals("Good 0000"));

    served.serial.drive.power(false);
    assertThat(reads.stream().map(CompletableFuture::join)).contains("Bad_NoCommunication");
    served.serial.line.inject(any -> LineFault.NONE);
    served.serial.drive.power(true);
  }

  @Test
  void subscribersGetEachChangeOrWhatTheirDeadbandLetsThrough() throws Exception {
    String setpoint = "Drive1.Control.Setpoint";
    client.write(setpoint, 0.0);
    var all = client.watch(setpoint, item -> {});
    var absolute =
        client.watch(
            setpoint,
            item ->
                item.setFilter(new DataChangeFilter(DataChangeTrigger.StatusValue, uint(1), 2.5)));
    var percent =
        client.watch(
            setpoint,
            item ->
                item.setFilter(new DataChangeFilter(DataChangeTrigger.StatusValue, uint(2), 1.0)));
    for (double hertz : List.of(1.0, 3.0, 4.0, 7.0)) {
      client.write(setpoint, hertz);
    }

    eventually(
        () -> Stream.of(all, absolute, percent).allMatch(watch -> watch.values().contains(7.0)));
    assertThat(all.values()).containsExactly(0.0, 1.0, 3.0, 4.0, 7.0);
    assertThat(absolute.values()).containsExactly(0.0, 3.0, 7.0);
    assertThat(percent.values()).containsExactly(0.0, 7.0);
    assertThat(all.subscription().getRevisedPublishingInterval()).hasValue(10.0);
  }

  @Test
  void aWatchedParameterFollowsTheKeypadAndADisabledItemRestsUntilItIsEnabled() throws Exception {
    var watch = client.watch("Drive1.Parameters.P05_07", item -> {});
    eventually(() -> watch.values().contains(0.0));
    served.serial.drive.setParameter(0x0507, 100);
    eventually(() -> watch.values().contains(1.0));

    watch.subscription().setMonitoringMode(MonitoringMode.Disabled, List.of(watch.item()));
    client.write("Drive1.Parameters.P05_07", 2.0);
    client.write("Drive1.Parameters.P05_07", 3.0);
    watch.subscription().setMonitoringMode(MonitoringMode.Reporting, List.of(watch.item()));
    eventually(() -> watch.values().contains(3.0));
    assertThat(watch.values()).doesNotContain(2.0);
    watch.subscription().delete();
  }

  @Test
  void anUnpluggedPortTurnsTheDrivesValuesBadAndNotTheModules() throws Exception {
    served.serial.unplug();
    eventually(() -> client.quality("Drive1.ProcessData.ZSW").equals("Bad_NoCommunication"));

    for (String member :
        List.of(
            "Status.OutputFrequency", "Status.FaultText", "ProcessData.STW", "Parameters.P01_00")) {
      assertThat(client.quality("Drive1." + member)).as(member).isEqualTo("Bad_NoCommunication");
    }
    assertThat(client.value("Drive1.Leds.SP")).isEqualTo(3);
    assertThat(client.value("Drive1.Diagnostics.SpStatus")).isEqualTo(3);
    assertThat(client.value("Drive1.UserParameters.DinLen")).isEqualTo(ushort(2));
    assertThat(client.call("Drive1.Control.Start", 10.0, false)).isEqualTo("Bad_NoCommunication");

    served.serial.plugIn();
    eventually(() -> client.quality("Drive1.ProcessData.ZSW").equals("Good"));
    assertThat(traffic.writes()).isEmpty();
  }
}
