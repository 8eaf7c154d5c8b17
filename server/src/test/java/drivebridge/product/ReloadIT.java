package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.field.sim.LineFault;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.testing.Client;
import drivebridge.testing.DpMaster;
import drivebridge.testing.EventWatch;
import drivebridge.testing.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ModelChangeStructureDataType;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.SimpleAttributeOperand;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The command reload, against a bridge with clients, a PLC and a serial line. */
@EnabledOnOs(OS.LINUX)
class ReloadIT {
  private static final String A = "{name: A, profibus: {address: 8}}";
  private static final String B = "{name: B, unit: 2}";

  @TempDir Path folder;
  private ReloadedBridge plant;
  private Client client;

  @AfterEach
  void stop() throws Exception {
    plant.close();
  }

  private void serve(String drives) throws Exception {
    plant = new ReloadedBridge(folder, drives);
    client = plant.client;
  }

  private String reloadWith(String drives, String... flags) throws IOException {
    plant.configure(drives);
    return plant.reload(flags);
  }

  private void start(String drive) {
    eventually(() -> client.call(drive + ".Control.Start", 30.0, false).equals("Good"));
    eventually(() -> client.value(drive + ".Status.State").equals(3));
  }

  @Test
  void aDriveComesAndGoesBesideOneThatKeepsItsMotorLockAndSubscription() throws Exception {
    serve(A);
    client.call("A.Lock.InitLock", "test");
    start("A");
    Client.Watch neighbour = client.watch("A.Status.State", item -> {});
    var changes =
        new EventWatch(
            client,
            NodeIds.Server,
            new EventFilter(
                new SimpleAttributeOperand[] {
                  new SimpleAttributeOperand(
                      NodeIds.GeneralModelChangeEventType,
                      new QualifiedName[] {new QualifiedName(0, "Changes")},
                      AttributeId.Value.uid(),
                      null)
                },
                new ContentFilter(null)));
    plant.traffic.clear();

    assertThat(reloadWith(A + "," + B)).startsWith("0 B: added to L.");
    assertThat(client.quality("B.Status.State")).isEqualTo("Good");
    Client.Watch item = client.watch("B.Status.State", any -> {});
    Client.Watch constant = client.watch("B.Simulated", any -> {});
    assertThat(reloadWith(A)).startsWith("0 B: removed.");
    assertThat(client.quality("B.Status.State")).isEqualTo("Bad_NodeIdUnknown");
    assertThat(client.call("B.Control.Stop")).isEqualTo("Bad_NodeIdUnknown");
    assertThat(client.ua.getAddressSpace().browse(Client.id("Drives")))
        .map(each -> each.getBrowseName().name())
        .contains("A")
        .doesNotContain("B");
    reloadWith(A + "," + B);

    for (Client.Watch watch : List.of(item, constant)) {
      eventually(() -> watch.reports().size() >= 3);
      assertThat(watch.reports())
          .map(report -> Client.name(report.statusCode()))
          .containsExactly("Good", "Bad_NodeIdUnknown", "Good");
    }
    eventually(() -> verbs(changes).size() == 6);
    assertThat(verbs(changes))
        .containsExactly("Drives 4", "B 1", "Drives 8", "B 2", "Drives 4", "B 1");
    assertThat(neighbour.values()).containsExactly(3);
    assertThat(plant.writesTo(1)).isEmpty();
    assertThat(client.value("A.Lock.Locked")).isEqualTo(true);
    assertThat(client.quality("Drives.HA Configuration.Stepped")).isEqualTo("Good");
    assertThat(
            client.values(
                client.history(
                    "B.Status.State",
                    new ReadRawModifiedDetails(
                        false,
                        new DateTime(Instant.now().minusSeconds(600)),
                        DateTime.now(),
                        uint(0),
                        false),
                    null)))
        .map(value -> Client.name(value.statusCode()))
        .containsExactly("Good", "Bad_Shutdown", "Good");
    eventually(
        () ->
            plant.audit().lines().filter(line -> line.contains("\"action\":\"Reload\"")).count()
                == 3);
    assertThat(plant.audit())
        .contains("\"user\":\"" + System.getProperty("user.name"), "B: removed.");
  }

  @Test
  void aRunningMotorIsRefusedOrStoppedFirst() throws Exception {
    serve(A + "," + B);
    start("B");
    plant.traffic.clear();

    assertThat(reloadWith(A)).startsWith("1 B is running under").contains("--stop");
    assertThat(plant.reload("--dry-run")).startsWith("1 B: removed.").contains("B is running");
    assertThat(plant.reload("--dry-run", "--stop"))
        .startsWith("0 B: removed.")
        .contains("B would be stopped");
    assertThat(plant.writesTo(2)).isEmpty();
    assertThat(client.write("B.Control.Setpoint", 20.0)).isEqualTo("Good");

    assertThat(plant.reload("--stop")).startsWith("0 B: stopped.").contains("B: removed.");
    assertThat(plant.drives.get(1).running()).isFalse();
    assertThat(plant.writesTo(2)).containsExactly("2001=07D0", "2000=0001");
    eventually(
        () -> plant.audit().contains("\"result\":\"Bad_InvalidState\",\"new\":\"B is running"));
  }

  @Test
  void aStopThatIsNotConfirmedChangesNothingAndWithForceFollowsTheDrive() throws Exception {
    serve(A + "," + B);
    start("B");
    plant.line.inject(
        request ->
            request.at(0) == 2 && Traffic.isWrite(request)
                ? LineFault.LOST_REQUEST
                : LineFault.NONE);

    assertThat(reloadWith(A + ", {name: B, unit: 2, userParameters: {doutLen: 4}}", "--stop"))
        .startsWith("1 B has not confirmed its stop")
        .contains("--force");
    assertThat(client.value("B.UserParameters.DoutLen")).isEqualTo(ushort(2));
    assertThat(plant.reload()).startsWith("1 B has not obeyed a stop");

    assertThat(plant.reload("--force"))
        .startsWith("0 B: changed userParameters.doutLen from 2 to 4")
        .contains("The stop is kept");
    assertThat(plant.drives.get(1).running()).isTrue();
    plant.line.inject(request -> LineFault.NONE);
    eventually(() -> !plant.drives.get(1).running());
  }

  @Test
  void aMotorThatItsOwnTimeOutWouldStopIsNotLeftUnpolledUnasked() throws Exception {
    serve(A);
    SimulatedDrive sim = plant.drives.get(1);
    sim.setParameter(0x0902, 1);
    sim.setParameter(0x0903, 1200);
    sim.runFromTerminals();
    reloadWith(A + "," + B);
    eventually(() -> client.quality("B.Status.State").equals("Good"));

    assertThat(reloadWith(A + ", {name: B, unit: 3}"))
        .startsWith("1 B runs without the bridge, but its bus time-out would stop it");
    assertThat(reloadWith(A + ", {name: Renamed, unit: 2}")).startsWith("0 ");
    assertThat(reloadWith(A, "--stop")).startsWith("0 ").contains("Its bus time-out stops it");
  }

  @Test
  void halfARecipeRaisesAnAlarmAndKeepsItsDriveUntilAnEngineerGivesItUp() throws Exception {
    serve(A + "," + B);
    plant.line.inject(
        request -> {
          boolean first = Traffic.describe(request).equals("0500=0064");
          plant.drives.get(1).refuseWrites(first ? 0 : 4);
          return LineFault.NONE;
        });
    eventually(() -> client.quality("B.Status.State").equals("Good"));
    client.ua.call(
        List.of(
            Client.method(
                "B.Parameters.WriteRecipe",
                new String[] {"P05.00", "P05.01"},
                new Double[] {1.0, 1.0})));
    eventually(() -> client.value("B.Alarms.PutBackPending.ActiveState.Id").equals(true));

    assertThat(reloadWith(A, "--stop")).startsWith("1 B holds a part of a recipe");
    assertThat(reloadWith(A + ", {name: C, unit: 2}")).as("C goes on with it").startsWith("0 ");
    eventually(() -> client.value("C.Alarms.PutBackPending.ActiveState.Id").equals(true));
    assertThat(
            Served.run(
                "",
                "params",
                "give-up",
                "--drive",
                "C",
                "--url",
                plant.bridge.url(),
                "--security",
                "none"))
        .startsWith("0 ");

    eventually(() -> client.value("C.Alarms.PutBackPending.ActiveState.Id").equals(false));
    assertThat(reloadWith(A)).startsWith("0 C: removed.");
    eventually(() -> plant.audit().contains("GiveUpPutBack"));
  }

  @Test
  void aDescriptionAndALinesPaceChangeUnderARunningMotor() throws Exception {
    serve(A);
    start("A");
    plant.traffic.clear();
    plant.configure(
        "{name: A, description: 'Kühlwasser <b>', onClientLoss: continue, profibus: {address: 8}}");
    plant.edit(text -> text.replace("timeoutMs: 500", "timeoutMs: 600, cycleMs: 150"));

    assertThat(plant.reload())
        .startsWith("0 L: changed cycleMs from 70 to 150, timeoutMs from 500 to 600.")
        .doesNotContain("anew");

    assertThat(client.attribute(Client.id("A"), AttributeId.Description))
        .isEqualTo(LocalizedText.english("Kühlwasser <b>"));
    eventually(() -> (Double) client.value("A.Diagnostics.CycleTime") > 100);
    assertThat(client.value("A.Control.Controller").toString()).isNotEmpty();
    plant.bridge.shutDown();
    assertThat(plant.writesTo(1)).isEmpty();
  }

  @Test
  void aFaultyFileAKeyThatNeedsARestartAndAnotherFileChangeNothing() throws Exception {
    serve(A);

    assertThat(reloadWith(A + ", {name: B, unit: 1}"))
        .startsWith("2 ")
        .contains("bridge.yaml", "unit");
    assertThat(
            reloadWith(
                A
                    + ", {name: B, unit: 2, description: }]}\n  - {name: M, port: ttyUSB0, drives: [{name: C}"))
        .startsWith("2 ")
        .contains("/dev/ttyUSB0");
    plant.configure(A + "," + B);
    Path copy = Files.copy(plant.config, folder.resolve("copy.yaml"));
    assertThat(Served.run("", "reload", copy.toString()))
        .startsWith("1 The bridge with this data folder runs from");
    plant.edit(
        text ->
            text.replace(
                "web: {enabled: false}",
                "web: {enabled: false, port: 1}\nhistory: {retentionDays: 1}"));
    assertThat(plant.reload())
        .startsWith("1 A change of web.port, history.retentionDays needs a restart");
    plant.edit(text -> text + "data: elsewhere\n");
    assertThat(plant.reload())
        .startsWith("1 No bridge is running")
        .contains("'data' needs a restart");
    assertThat(reloadWith(A + "," + B, "--dry-run")).startsWith("0 B: added to L.");

    eventually(
        () ->
            plant.audit().lines().filter(line -> line.contains("Bad_ConfigurationError")).count()
                == 2);
    assertThat(client.quality("B.Status.State")).isEqualTo("Bad_NodeIdUnknown");
    assertThat(reloadWith(A)).startsWith("0 Nothing has changed.");
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(folder.resolve("data/reload.sock"))))
        .matches("rw--.----");
  }

  @Test
  void stationsComeAndGoWhileAPlcRunsItsDrive() throws Exception {
    serve("{name: A}");
    assertThat(reloadWith(A)).startsWith("0 A: changed profibus.address from none to 8");
    DpMaster plc = plant.plc(8);
    plc.startUp("00 F1", DpMaster.DEFAULTS, 200);
    eventually(
        () -> !plc.exchange("0001 1388").isEmpty() && plant.writesTo(1).contains("2000=0001"));
    eventually(() -> plc.exchange("0012 1388").startsWith("08: 0503"));
    plant.traffic.clear();

    reloadWith(A + ", {name: B, unit: 2, profibus: {address: 9}}");
    DpMaster second = plant.plc(9);
    second.startUp("00 F1", DpMaster.DEFAULTS, 200);
    assertThat(second.exchange("0000 0000")).startsWith("08: 0500");
    assertThat(reloadWith(A)).startsWith("0 B: removed.");
    plant.edit(text -> text.replace("parity: none", "parity: none, baud: 9600"));
    assertThat(plant.reload()).startsWith("1 A is running under PLC at address 2");

    assertThat(plc.exchange("0012 1388")).startsWith("08: 0503");
    assertThat(plant.writesTo(1)).isEmpty();

    assertThat(plant.reload("--stop"))
        .contains("0 A: stopped.", "PROFIBUS: changed baud from 19200 to 9600");
    plc.startUp("00 F1", DpMaster.DEFAULTS, 200);
    plc.exchange("0012 1388");
    plant.awaitPolls(1);
    assertThat(plant.drives.get(0).running()).as("a run that is merely held").isFalse();
  }

  @Test
  void aRunThatAPlcHoldsDoesNotStartAfterAReloadEvenWhereWordsAreRepeated() throws Exception {
    serve(A);
    plant.edit(text -> text.replace("timeoutMs: 500", "timeoutMs: 500, writeMode: every-cycle"));
    assertThat(plant.reload()).startsWith("0 ");
    DpMaster plc = plant.plc(8);
    plc.startUp("00 F1", DpMaster.DEFAULTS, 200);

    plc.exchange("0012 1388");
    plant.awaitPolls(1);
    assertThat(plant.drives.get(0).running()).isFalse();

    plc.exchange("0001 1388");
    plant.awaitPolls(1);
    eventually(() -> plc.exchange("0012 1388").startsWith("08: 0503"));
  }

  @Test
  void aSimulatedDriveBecomesARealOneWithoutItsHistoryOrAlarmsAndTakesThemAlongWhenItReturns()
      throws Exception {
    serve(A);
    String simulated = A + "]}\n  - {name: S, port: sim, drives: [{name: B}";
    assertThat(reloadWith(simulated)).startsWith("0 S: added, on sim.");
    var alarms =
        new EventWatch(
            client,
            Client.id("Drives"),
            EventWatch.filter(null, "SourceName", "ConditionName", "Retain"));
    client.write("B.Control.Setpoint", 12.0);
    client.call("B.Control.TripExternalFault");
    eventually(() -> alarms.texts().contains("B DriveFault true"));

    assertThat(reloadWith(A + "," + B))
        .contains("S: removed.", "B: changed unit from 1 to 2", "moved from S to L");
    eventually(() -> alarms.texts().contains("B DriveFault false"));
    assertThat(client.value("B.Alarms.DriveFault.Retain")).isEqualTo(false);
    Path csv = folder.resolve("b.csv");
    String[] export = {
      "history", "export", csv.toString(), "--drive", "B", "--from", "1h", "--events"
    };
    eventually(() -> Served.command(plant.config, "", export).startsWith("0 "));
    assertThat(Files.readString(csv)).doesNotContain("DriveFault");

    reloadWith(simulated);
    eventually(() -> alarms.texts().stream().filter("B DriveFault true"::equals).count() >= 2);
    eventually(
        () ->
            Served.command(plant.config, "", export).startsWith("0 ")
                && Files.readString(csv).contains("DriveFault"));
  }

  @Test
  void aLineThatHangsIsNoFaultOfTheProcessAndCanBeGivenUp() throws Exception {
    serve(A);
    start("A");
    plant.port.hang(true);
    eventually(() -> client.quality("A.Status.State").equals("Bad_NoCommunication"));

    assertThat(plant.bridge.fault()).isEmpty();
    reloadWith(A + ", {name: W, unit: 3, readOnly: true}");
    assertThat(client.value("W.Alarms.LinkLost.ActiveState.Id")).isEqualTo(true);
    assertThat(reloadWith(A)).startsWith("0 W: removed.");
    assertThat(reloadWith(B, "--force")).startsWith("1 A is out of reach, since L hangs");
    plant.edit(text -> text.replace("port: port", "port: sim"));
    assertThat(plant.reload("--stop")).startsWith("1 A is out of reach");
    assertThat(plant.reload("--force"))
        .startsWith("0 ")
        .contains("A: removed.", "its motor may be running");

    assertThat(client.quality("B.Status.State")).isEqualTo("Good");
    plant.port.hang(false);
    eventually(() -> !plant.drives.get(0).running());
  }

  private List<String> verbs(EventWatch watch) {
    return watch.events.stream()
        .filter(fields -> fields[0].value() instanceof ExtensionObject[])
        .flatMap(fields -> Stream.of((ExtensionObject[]) fields[0].value()))
        .map(
            each ->
                (ModelChangeStructureDataType) each.decode(client.ua.getStaticEncodingContext()))
        .map(change -> change.getAffected().getIdentifier() + " " + change.getVerb())
        .toList();
  }
}
