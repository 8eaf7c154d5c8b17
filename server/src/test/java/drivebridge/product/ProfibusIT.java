package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.app.bridge.Bridge;
import drivebridge.app.cli.Main;
import drivebridge.app.config.Config;
import drivebridge.field.sim.LineFault;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.DpMaster;
import drivebridge.testing.Hex;
import drivebridge.testing.PageClient;
import drivebridge.testing.Pty;
import drivebridge.testing.SerialDrive;
import drivebridge.testing.Traffic;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** From a PLC to a simulated drive and back, over two pseudo-terminals. */
@EnabledOnOs(OS.LINUX)
class ProfibusIT {
  private static final String FOUR_WORDS_BACK =
      DpMaster.DEFAULTS.replace("0002 0001 0000", "0004 0001 0000");
  private static final int LONG_WATCHDOG = 200;

  private static Path config;
  private static Path busPort;
  private static SerialDrive serial;
  private static Pty bus;
  private static Bridge bridge;
  private static Client client;
  private static final DpMaster PLC = new DpMaster(8, request -> DpMaster.ask(bus, request));

  private String module;

  @BeforeAll
  static void serve(@TempDir Path folder) throws Exception {
    serial = new SerialDrive(folder);
    serial.drive.setParameter(0x0109, 1);
    serial.drive.setParameter(0x010A, 1);
    busPort = folder.resolve("bus");
    bus = new Pty(busPort);
    config = serial.configureWithProfibus(Child.freePort(), Served.OPEN);
    bridge = Bridge.of(SharedKey.install(Config.read(config)), Clock.system());
    bridge.start(() -> {});
    client = new Client(bridge.url());
    eventually(() -> client.quality("Drive1.Status.State").equals("Good"));
  }

  @AfterAll
  static void stop() throws Exception {
    client.close();
    bridge.shutDown();
    bus.close();
    serial.close();
  }

  /**
   * Sends the two words in whatever module is in use, and returns the process words that come back.
   */
  private String exchange(String words) {
    boolean pkw = module.startsWith("F3");
    String inputs =
        PLC.exchange(
            (pkw ? "0000 0000 0000 0000" : "")
                + words
                + (module.endsWith("F3") ? "0000 0000" : ""));
    return inputs.substring(pkw ? 24 : 4);
  }

  private void start() {
    PLC.startUp(module, FOUR_WORDS_BACK, LONG_WATCHDOG);
    exchange("0001 1388");
    String running = module.endsWith("F3") ? "0503 1388 1388 001D" : "0503 1388";
    eventually(
        () ->
            serial.traffic.writes().contains("2000=0001")
                && exchange("0001 1388").startsWith("0500"));
    eventually(() -> exchange("0012 1388").equals(running));
  }

  @Test
  void aPlcIsNotAnsweredOnceTheShutdownsStopsAreUnderWay(@TempDir Path folder) throws Exception {
    try (var drive = new SerialDrive(folder);
        var port = new Pty(folder.resolve("bus"))) {
      var ending =
          Bridge.of(
              Config.read(drive.configureWithProfibus(Child.freePort(), Served.OPEN)),
              Clock.system());
      ending.start(() -> {});
      var plc = new DpMaster(8, request -> DpMaster.ask(port, request));
      eventually(() -> drive.traffic.matching(Traffic::isPoll).size() > 2);
      plc.startUp("00 F1", DpMaster.DEFAULTS, LONG_WATCHDOG);
      eventually(
          () ->
              !plc.exchange("0001 1388").isEmpty() && drive.traffic.writes().contains("2000=0001"));
      eventually(() -> !plc.exchange("0012 1388").isEmpty() && drive.drive.running());
      // Without replies, the stops take a while.
      drive.line.inject(request -> LineFault.LOST_REPLY);
      drive.traffic.clear();

      var ended = CompletableFuture.runAsync(ending::shutDown);
      eventually(() -> drive.traffic.writes().contains("2000=0001"));

      assertThatThrownBy(() -> plc.exchange("0001 1388")).hasMessageContaining("no answer");
      ended.join();
    }
  }

  private void assertStopsAndIsHeldBack() {
    eventually(() -> !serial.drive.running());
    serial.traffic.clear();
    PLC.startUp(module, FOUR_WORDS_BACK, LONG_WATCHDOG);
    eventually(
        () ->
            exchange("0012 1388").startsWith("0500")
                && serial.traffic.matching(Traffic::isPoll).size() > 5);
    assertThat(serial.drive.running()).isFalse();
    eventually(() -> client.value("Drive1.Control.Controller").toString().contains("held back"));
  }

  @ParameterizedTest
  @CsvSource({"F3 F1, PPO 1", "00 F1, PPO 3", "F3 F3, EXT CONF 1", "00 F3, EXT CONF 2"})
  void aPlcRunsTheDriveAndLosesItSafely(String identifiers, String name) throws Exception {
    module = identifiers;
    start();
    eventually(() -> client.value("Drive1.Leds.NET").equals(1));
    assertThat(client.value("Drive1.Profibus.Module")).isEqualTo(name);
    assertThat(client.value("Drive1.Profibus.State")).isEqualTo(4);
    assertThat(client.value("Drive1.Profibus.Master")).isEqualTo(ubyte(2));
    assertThat(client.value("Drive1.ProcessData.STW")).isEqualTo(ushort(0x12));
    assertThat(client.value("Drive1.UserParameters.DoutLen"))
        .isEqualTo(ushort(module.endsWith("F3") ? 4 : 2));
    assertThat(client.write("Drive1.Control.Setpoint", 10.0)).isEqualTo("Bad_Locked");

    PLC.globalControl(0x02);
    assertStopsAndIsHeldBack();

    start();
    PLC.startUp(module, FOUR_WORDS_BACK, 5);
    assertStopsAndIsHeldBack();

    start();
    serial.drive.pressStop();
    assertStopsAndIsHeldBack();

    start();
    PLC.release();
    assertStopsAndIsHeldBack();

    PLC.release();
    eventually(
        () ->
            client.value("Drive1.Profibus.Master").equals(ubyte(255))
                && client.value("Drive1.UserParameters.DoutLen").equals(ushort(2)));
  }

  @Test
  void rule10OnePkwWriteInAThousandTelegramsIsOneWrite() {
    String write = "2034 8000 0000 0002 0000 0000";
    PLC.startUp("F3 F1", DpMaster.DEFAULTS, LONG_WATCHDOG);
    IntStream.range(0, 1000).forEach(i -> PLC.exchange(write));

    eventually(() -> PLC.exchange(write).contains("1034 8000 0000 0002"));
    assertThat(serial.traffic.requests()).containsOnlyOnce("read 0804", "0804=0002");
    PLC.release();
  }

  @Test
  void anUnpluggedAdapterIsALostPlcAndIsReopened() throws Exception {
    module = "00 F1";
    start();
    bus.close();
    eventually(() -> !serial.drive.running());

    bus = new Pty(busPort);
    assertStopsAndIsHeldBack();
    PLC.release();
  }

  @Test
  void aFrozenProcessDoesNotAnswerLateAndShowsIt(@TempDir Path folder) throws Exception {
    int web = Child.freePort();
    Path file =
        Files.writeString(
            folder.resolve("fast.yaml"),
            """
  opcua: {bind: 127.0.0.1, port: %d, %s}
  web: {port: %d}
  history: {enabled: false}
  profibus: {port: bus, baud: 500000, slotTimeBits: 50000, parity: none}
  lines: [{name: L, port: sim, drives: [{name: D, profibus: {address: 8}}, {name: Other, unit: 2}]}]
  """
                .formatted(Child.freePort(), Served.OPEN, web));
    try (var port = new Pty(folder.resolve("bus"));
        var process = Child.java(folder, Main.class, "run", file.toString());
        var observer = new Client(process.ready())) {
      var plc = new DpMaster(8, request -> DpMaster.ask(port, request));
      plc.startUp("00 F1", DpMaster.DEFAULTS, 0);
      var frozen =
          new DpMaster(
              8,
              request -> {
                try {
                  process.freeze(true);
                  port.write(Hex.bytes("10 09 02 49 55 16").plus(request));
                  assertThat(port.read(Clock.system().nanos() + Clock.millis(150))).isNull();
                  process.freeze(false);
                  assertThat(port.read(Clock.system().nanos() + Clock.millis(300))).isNull();
                  return DpMaster.ask(port, request);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
      plc.diagnosis();

      assertThat(frozen.exchange("0000 0000")).contains(": 0500");
      for (String count :
          List.of("RetriesReceived", "AnswersWithheld", "BadFrames", "LongestTurnaround")) {
        eventually(() -> ((Number) observer.value("D.Profibus." + count)).doubleValue() > 0);
      }
      assertThat(observer.value("D.Profibus.SlotTime")).isEqualTo(100.0);
      assertThat(get(web, "/metrics"))
          .contains(
              "drivebridge_profibus_bad_frames_total{drive=\"D\",line=\"L\"} 1.0",
              "drivebridge_profibus_slot_time_seconds{drive=\"D\",line=\"L\"} 0.1")
          .doesNotContain("bad_frames_total{drive=\"Other\"");
      assertThat(
              new PageClient(web).see(Map.of("drive", "D", "part", "words"), "facts:D").toString())
          .contains("\"Bad frames on the bus\":\"1\"", "\"Slot time\":\"100.0 ms\"");
      assertThat(process.errors()).contains("garbage collector can pause");
    }
  }

  private static String get(int port, String path) throws IOException {
    try (InputStream body = URI.create("http://127.0.0.1:" + port + path).toURL().openStream()) {
      return new String(body.readAllBytes(), UTF_8);
    }
  }

  @Test
  void checkAndGsdSayWhatToTypeIntoTheMaster(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("fast.yaml"),
            "profibus: {port: bus, baud: 1500000, slotTimeBits: 16383}\nlines:\n"
                + IntStream.rangeClosed(1, 4)
                    .mapToObj(
                        "  - {name: L%1$d, port: sim, drives: [{name: D%1$d, profibus: {address: %1$d}}]}\n"
                            ::formatted)
                    .collect(joining()));
    for (String command : List.of("check", "gsd --drive D1")) {
      StringWriter out = new StringWriter();
      assertThat(
              Main.commandLine()
                  .setOut(new PrintWriter(out, true))
                  .setErr(new PrintWriter(new StringWriter()))
                  .execute(
                      Stream.concat(Stream.of(command.split(" ")), Stream.of(file.toString()))
                          .toArray(String[]::new)))
          .isZero();

      assertThat(out.toString().replaceAll(" +", " "))
          .contains(
              "Slot time: 16383 bits (10.9 ms)",
              "Retries: 15",
              "(HSA)",
              "GAP factor: 100",
              "Other slaves 0 5 20 50 100",
              "Watchdog, ms 1000 1000 1000 1000 1000",
              "Bus cycle, ms 11.3 13.0 18.1")
          .contains(
              command.equals("check")
                  ? "slotTimeBits: 16383"
                  : "1.5M_supp = 1\r\nMaxTsdr_1.5M = 1000");
    }
  }

  @Test
  void gsdDescribesTheSameDeviceWithAPcsTiming() {
    StringWriter out = new StringWriter();
    CommandLine command =
        Main.commandLine().setOut(new PrintWriter(out)).setErr(new PrintWriter(out, true));

    assertThat(command.execute("gsd", config.toString(), "--drive", "Drive1")).isZero();
    assertThat(out.toString().lines())
        .allMatch(line -> line.length() <= 80)
        .contains(
            "#Profibus_DP",
            "Ident_Number = 0x08DB",
            "MaxTsdr_9.6 = 250",
            "MaxTsdr_19.2 = 500",
            "Ext_User_Prm_Data_Ref(24) = 13")
        .noneMatch(line -> line.startsWith("187.5") || line.startsWith("12M"))
        .filteredOn(line -> line.startsWith("Module"))
        .extracting(line -> line.substring(line.length() - 9))
        .containsExactly("0xF3,0xF1", "0x00,0xF1", "0xF3,0xF3", "0x00,0xF3");
    assertThat(out.toString().replaceAll("0x|,|\\\\\r\n", ""))
        .contains("User_Prm_Data = " + DpMaster.DEFAULTS.replace(" ", ""));

    assertThat(command.execute("gsd", config.toString(), "--drive", "Other")).isEqualTo(2);
    assertThat(out.toString()).contains("These have one: Drive1.");
  }
}
