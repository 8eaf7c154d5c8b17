package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.app.cli.Main;
import drivebridge.field.link.Link;
import drivebridge.field.link.serial.Rs485Mode;
import drivebridge.field.link.serial.SerialLink;
import drivebridge.field.sim.LineFault;
import drivebridge.support.input.Spelling;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.SerialDrive;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineIT {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path folder;

  private int run(String... args) {
    return Main.commandLine()
        .setOut(new PrintWriter(out, true))
        .setErr(new PrintWriter(err, true))
        .execute(args);
  }

  @Test
  void printsVersionAndHelp() {
    assertThat(run("--version") + run("--help")).isZero();
    assertThat(out.toString())
        .containsPattern("^drivebridge \\d+\\.\\d+\\.\\d+")
        .contains("run", "check", "simulate");
  }

  @Test
  void theSimulatorsHelpListsEveryFault() {
    assertThat(run("simulate", "--help")).isZero();
    assertThat(out.toString().replaceAll("\\s", ""))
        .contains(Spelling.list(List.of(LineFault.values())).replace(" ", ""));
  }

  @Test
  void aMixedLineNeedsAFamilyAndAUnitOfItsOwnForEachDrive() {
    for (String drives :
        List.of("VFD-E:1-2 MS300:2", "VFD-E", "VFD-E:0", "Z:1", "VFD-E:1 --units 2")) {
      assertThat(
              run(("simulate --port " + folder.resolve("none") + " --drives " + drives).split(" ")))
          .isEqualTo(2);
    }
    assertThat(err.toString())
        .contains(
            "unit 2 twice",
            "FAMILY:UNITS, such as",
            "--drives takes numbers",
            "--drives takes one of",
            "leave out --family");
  }

  @Test
  void helpReachesEveryCommand() {
    assertThat(run("help") + run("help", "params", "backup")).isZero();
    assertThat(out.toString()).contains("reload", "Usage: drivebridge params backup");
  }

  @Test
  void anExportReplacesNoFileOfAnotherKind() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.yaml"), "lines: [{name: L, port: sim, drives: [{name: A}]}]");

    assertThat(
            run(
                "history",
                "export",
                file.toString(),
                "--config",
                file.toString(),
                "--drive",
                "A",
                "--from",
                "1h"))
        .isEqualTo(1);
    assertThat(err.toString()).contains("is not replaced");
    assertThat(file).content().startsWith("lines");
  }

  @Test
  void checkPrintsSettingsAndBudgetAndMakesNothing() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.yaml"),
            "lines: [{name: L, port: none, drives: [{name: A}, {name: B, unit: 2}]}]");

    assertThat(run("check", file.toString())).isZero();
    assertThat(out.toString())
        .contains(
            "cycleMs: 70",
            "polling 2 drives at 9600 8N2 takes 92.9 ms",
            "does not fit",
            "the period will be about 101 ms",
            "For 70 ms, use 38400 baud.");
    assertThat(folder.toFile().list()).containsExactly("a.yaml");
  }

  @ParameterizedTest
  @CsvSource({
    "run nowhere.yaml, nowhere.yaml: there is no such file",
    "check, Missing required parameter",
    "start, Serves the drives",
    "simulate, --port",
    "reload, CONFIG",
    "help params nothing, There is no command 'nothing'",
    "history, export",
    "history export a.csv --drive Drive1 --from yesterday, a span before now",
    "history export a.csv --drive Drive1 --from 1h --to 2h, is not before",
    "history export a.csv --drive Drive1 --from 1h --every 5, its unit",
    "simulate --listen 5020, HOST:PORT",
    "simulate --port x --units 0-3, from 1 to 254",
    "simulate --port x --family VFD-X, one of VFD-E",
    "simulate --port x --baud 9601, 9600"
  })
  void wrongUsageIsStatus2WithoutAStackTrace(String args, String message) {
    assertThat(run(args.split(" "))).isEqualTo(2);
    assertThat(err.toString()).contains(message).doesNotContain("Exception");
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void aTcpPortInUseIsOneLine() throws Exception {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String config =
          "opcua: {bind: 127.0.0.1, port: %d}\nlines: [{name: L, port: sim, drives: [{name: D}]}]";
      Files.writeString(folder.resolve("a.yaml"), config.formatted(taken.getLocalPort()));
      try (Child bridge = Child.java(folder, Main.class, "run", "a.yaml")) {
        assertThat(bridge.exitStatus()).isEqualTo(1);
        assertThat(bridge.errors().lines())
            .singleElement()
            .asString()
            .contains(":" + taken.getLocalPort(), "in use", "opcua.port");
      }
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aBusyPortDoesNotStopTheServerAndIsTakenOnceItIsFree() throws Exception {
    try (var serial = new SerialDrive(folder)) {
      Link other =
          SerialLink.open(
              serial.port.toString(), SerialDrive.WIRE, Rs485Mode.LEAVE, Clock.system());
      try (Child bridge =
              Child.java(
                  folder,
                  Main.class,
                  "run",
                  serial.configure(Child.freePort(), Served.OPEN).toString());
          Client client = new Client(bridge.ready())) {
        eventually(() -> client.quality("Drive1.Status.State").equals("Bad_NoCommunication"));
        eventually(() -> ((Number) client.value("Drive1.Diagnostics.Polls")).intValue() > 15);
        assertThat(bridge.errors().lines())
            .filteredOn(
                line -> !line.contains("no users") && !line.contains("is at opc.tcp://127.0.0.1:"))
            .singleElement()
            .asString()
            .contains(serial.port.toString(), "busy");

        other.close();
        eventually(() -> client.quality("Drive1.Status.State").equals("Good"));
      }
    }
  }
}
