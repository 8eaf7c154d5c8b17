package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import drivebridge.app.cli.Main;
import drivebridge.app.cli.commissioning.DoctorCommand;
import drivebridge.app.config.Config;
import drivebridge.app.config.Configs;
import drivebridge.app.config.LineConfig;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.link.Link;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import drivebridge.field.link.serial.Rs485Mode;
import drivebridge.field.link.serial.SerialLink;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.ExportedFamily;
import drivebridge.testing.Pty;
import drivebridge.testing.SerialDrive;
import drivebridge.tools.commissioning.LatencyTimer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The commands as a user types them, over pseudo-terminals and a real session. */
@EnabledOnOs(OS.LINUX)
class CommissioningIT {
  @TempDir Path folder;

  private String params(Served served, String input, String arguments) {
    return Served.run(
        input,
        ("params "
                + arguments
                + " --drive Drive1 --certs "
                + folder.resolve("client")
                + " --url "
                + served.bridge.url())
            .split(" "));
  }

  @Test
  void scanPrintsAConfigurationThatRunAccepts() throws IOException {
    var drive =
        new SimulatedDrive(
            Families.named("VFD-M"), 2, new Wire(9600, SerialFormat.F7N2), Clock.system());
    try (var port = new Pty(folder.resolve("it's a port"))) {
      port.serve(new SimulatedLine(List.of(drive), Framing.ASCII, 0));
      var out = new StringWriter();
      int status =
          Main.commandLine()
              .setOut(new PrintWriter(out))
              .setErr(new PrintWriter(new StringWriter()))
              .execute(
                  "scan",
                  "--port",
                  folder.resolve("it's a port").toString(),
                  "--units",
                  "1-3",
                  "--timeout-ms",
                  "300");

      assertThat(status).isZero();
      LineConfig line = Configs.read(out.toString()).lines().get(0);
      assertThat(line.port()).hasToString(folder.resolve("it's a port").toString());
      assertThat(line.settings().timing().framing()).isEqualTo(Framing.ASCII);
      assertThat(line.settings().drives())
          .singleElement()
          .returns(2, DriveSettings::unit)
          .returns("VFD-M", each -> each.family().name());
    }
    assertThat(Served.run("", "scan", "--port", folder.resolve("none").toString()))
        .startsWith("1 ")
        .contains("does not exist");
  }

  @Test
  void scanMakesOneConfigurationOfSeveralPortsAndNamesThoseThatFail() throws IOException {
    try (var one = new SerialDrive(Files.createDirectory(folder.resolve("one")));
        var two = new SerialDrive(Files.createDirectory(folder.resolve("two")))) {
      var out = new StringWriter();
      int status =
          Main.commandLine()
              .setOut(new PrintWriter(out))
              .setErr(new PrintWriter(new StringWriter()))
              .execute(
                  "scan",
                  "--units",
                  "1",
                  "--timeout-ms",
                  "500",
                  "--port",
                  one.port.toString(),
                  folder.resolve("none").toString(),
                  "--port",
                  two.port.toString());
      assertThat(status).isOne();
      assertThat(out.toString()).contains("# Line2: It is left out");
      assertThat(Configs.read(out.toString()).drives())
          .map(DriveSettings::name)
          .containsExactly("Line1_Drive1", "Line3_Drive1");
      assertThat(
              Served.run(
                  "", "scan", "--port", one.port.toString(), one.port.toRealPath().toString()))
          .startsWith("2 ")
          .contains("used twice");
    }
  }

  @Test
  void doctorWritesOnlyWithFixAfterAYesAndWithNoBridgeRunning() throws Exception {
    try (var serial = new SerialDrive(folder)) {
      Path file = serial.configure(Child.freePort(), Served.OPEN);
      Files.writeString(
          file, Files.readString(file).replace("timeoutMs", "cycleMs: 500\n    timeoutMs"));
      String config = file.toString();
      serial.drive.setParameter(0x0200, 0);
      assertThat(Served.run("y\n", "doctor", config)).startsWith("1 ");
      assertThat(Served.run("", "doctor", config, "--yes")).startsWith("2 ");
      assertThat(Served.run("n\n", "doctor", config, "--fix"))
          .startsWith("1 ")
          .contains("write    Drive1: P02.00", "Nothing was written");
      try (var bridge = Child.java(folder, Main.class, "run", config)) {
        bridge.ready();
        assertThat(Served.run("", "doctor", config, "--fix", "--yes"))
            .startsWith("1 A bridge is running");
      }
      assertThat(serial.traffic.writes()).noneMatch(write -> write.startsWith("02"));
      assertThat(Served.run("y\n", "doctor", config, "--fix"))
          .startsWith("0 ")
          .contains("wrote    Drive1: P02.00", "No problem found.");
    }
  }

  @Test
  void simulatePlaysAMixedLine() throws Exception {
    String address = "127.0.0.1:" + Child.freePort();
    try (var simulator =
        Child.java(
            folder,
            Main.class,
            "simulate",
            "--listen",
            address,
            "--drives",
            "VFD-M:1,3",
            "MS300:2")) {
      simulator.ready();
      assertThat(
              Served.run(
                  "",
                  "scan",
                  "--port",
                  "tcp://" + address,
                  "--units",
                  "1-3",
                  "--timeout-ms",
                  "500"))
          .startsWith("0 ")
          .contains(
              "Unit 1 looks like a VFD-M",
              "Unit 2 looks like a MS300",
              "Unit 3 looks like a VFD-M");
    }
  }

  @Test
  void doctorFindsAMissingPortABusyOneAndASlowLatencyTimer() throws IOException {
    try (var serial = new SerialDrive(folder);
        var bus = new Pty(folder.resolve("bus"))) {
      Path config = serial.configureWithProfibus(4840, "");
      Path adapter =
          Files.createDirectories(
              folder.resolve("sys").resolve(folder.resolve("bus").toRealPath().getFileName()));
      Function<String, List<String>> remarks =
          timer -> {
            assertThatCode(() -> Files.writeString(adapter.resolve("latency_timer"), timer))
                .doesNotThrowAnyException();
            List<String> all = new ArrayList<>();
            DoctorCommand.examine(
                Config.read(config),
                new LatencyTimer(folder.resolve("sys")),
                remark -> all.add(remark.toString()),
                null);
            return all;
          };

      try (Link other =
          SerialLink.open(
              serial.port.toString(), SerialDrive.WIRE, Rs485Mode.LEAVE, Clock.system())) {
        assertThat(remarks.apply("16\n"))
            .satisfiesExactly(
                line -> assertThat(line).startsWith("PROBLEM  Line1").contains("it is busy"),
                line -> assertThat(line).startsWith("note").contains("no approved set of Drive1"),
                line -> assertThat(line).startsWith("ok       PROFIBUS"),
                line ->
                    assertThat(line)
                        .startsWith("PROBLEM  PROFIBUS")
                        .contains("16 ms, which is too slow", "latency_timer"));
        assertThat(other.read(0)).isNull();
      }
      serial.unplug();
      assertThat(remarks.apply("1\n")).hasSize(3).first().asString().contains("does not exist");
      assertThat(Served.run("", "doctor", config.toString()))
          .startsWith("1 ")
          .endsWith("1 problem.\n");
      assertThat(bus.read(0)).isNull();
    }
  }

  @Test
  void backupChangeDiffRestoreAndDiffAgain() throws Exception {
    // The VFD-EL's catalogue lacks most of what the simulated VFD-E has, and this one is quick to
    // search.
    Path family =
        ExportedFamily.of(
            "VFD-EL",
            folder.resolve("family"),
            text -> text.replace("mostParameters: 1", "mostParameters: 5\nlongestGap: 2"));
    try (var served =
            new Served(
                folder,
                Served.OPEN,
                text -> text.replace("Drive1", "Drive1, family: '" + family + "'"));
        var client = served.connect()) {
      Path file = folder.resolve("backup.csv");
      assertThat(params(served, "", "backup " + file))
          .startsWith("0 ")
          .contains("Reading", "Saved 286 parameters", "217 are not in the catalogue");
      assertThat(
              params(
                  served, "", "backup " + Files.createSymbolicLink(folder.resolve("link"), file)))
          .startsWith("1 ")
          .contains("plain file");
      assertThat(params(served, "", "set 01-00 50,5"))
          .startsWith("0 P01.00 ")
          .endsWith(": 50.50 Hz\n");
      served.serial.drive.setParameter(0x010A, 33);
      assertThat(params(served, "", "get 0x010A")).endsWith(": 3.3 s\n");
      assertThat(params(served, "", "get 1.1")).startsWith("2 ").contains("ambiguous");
      Files.write(
          file,
          Files.readAllLines(file).stream()
              .filter(row -> row.matches("#.*|code.*|P01.*|P09.*") && !row.contains(",raw,"))
              .toList());
      served.serial.traffic.clear();

      assertThat(params(served, "", "diff " + file))
          .startsWith("1 ")
          .contains("50.50 Hz on the drive, 60.00 Hz saved", "2 of ");
      assertThat(params(served, "n\n", "restore " + file))
          .startsWith("1 ")
          .contains(
              "skip   4 parameters, each because it can cut the link",
              "write  P01.00",
              "Nothing was written");
      assertThat(params(served, "y\n", "restore " + file))
          .startsWith("0 ")
          .contains("Wrote 2 parameters");
      assertThat(params(served, "", "diff " + file)).startsWith("0 ").contains("None of");
      assertThat(served.serial.traffic.writes()).containsExactly("0100=1770", "010A=0064");
      assertThat(served.audit())
          .anyMatch(
              entry ->
                  entry.path("action").asString().equals("Parameters.P01_10")
                      && entry.path("client").asString().startsWith("drivebridge params"));

      served.serial.drive.setParameter(0x0002, 1);
      served.serial.drive.setParameter(0x010A, 33);
      assertThat(params(served, "", "restore --yes " + file))
          .startsWith("1 ")
          .contains("P01.10 = 10.0 s was not written", "locked", "Drive1 is as it was");
      client.call("Drive1.Control.Start", 30.0, false);
      eventually(() -> client.value("Drive1.Status.State").equals(3));
      assertThat(params(served, "", "restore --yes " + file)).startsWith("1 Drive1 is running");
    }
  }

  @Test
  void aWrongFamilyIsShownAndConfirmedAndAPasswordIsAskedFor() throws Exception {
    try (var served = new Served(folder, Served.OPEN);
        var client = served.connect()) {
      Function<String, String> drive =
          command ->
              Served.run(
                  "",
                  ("drive %s Drive1 --certs %s --url %s"
                          .formatted(command, folder.resolve("client"), served.bridge.url()))
                      .split(" "));
      eventually(() -> drive.apply("show").startsWith("0 Drive1 fits"));
      assertThat(drive.apply("try")).startsWith("0 ").contains("Present: P00.13");

      served.serial.drive.power(false);
      eventually(() -> client.quality("Drive1.Status.State").equals("Bad_NoCommunication"));
      served.serial.drive.setParameter(0x0000, 9);
      served.serial.drive.power(true);
      eventually(
          () ->
              drive
                  .apply("show")
                  .startsWith("1 Drive1 is doubted. It is not the drive that was here"));
      assertThat(params(served, "", "set 01.09 5")).startsWith("1 ").contains("drive confirm");
      assertThat(drive.apply("confirm"))
          .startsWith("0 Before: Drive1 is doubted")
          .contains("Now: Drive1 fits");
      eventually(
          () ->
              served.audit().stream()
                  .anyMatch(
                      entry ->
                          entry.path("action").asString().equals("Diagnostics.Confirm")
                              && entry.toString().contains("its model code is 9")));

      served.serial.traffic.clear();
      assertThat(params(served, "", "set 00.09 4321"))
          .startsWith("2 ")
          .contains("Leave the value out");
      assertThat(params(served, "4321\n", "set 00.08 --password-stdin")).doesNotContain("4321");
      assertThat(params(served, "", "set 01.09 77 --raw")).startsWith("0 ");
      assertThat(served.serial.traffic.writes()).containsExactly("0008=10E1", "0109=004D");
    }
  }

  @Test
  void eachRefusalOnTheWayToAnEncryptedLoginSaysWhatToDo() throws Exception {
    try (var served = new Served(folder, "anonymous: none")) {
      served.command(
          "top secret\n", "user", "add", "anna", "--role", "observer", "--password-stdin");
      String asAnna = "get 01.00 --user anna --password-stdin";
      Function<String, String> thumbprint =
          message -> message.replaceFirst("(?s).*trust (\\p{XDigit}{40}).*", "$1");

      String bridge = thumbprint.apply(params(served, "top secret\n", asAnna));
      assertThat(served.command("", "cert", "list")).contains(bridge);
      String own = thumbprint.apply(params(served, "top secret\n", asAnna + " --trust " + bridge));
      assertThat(served.command("", "cert", "trust", own)).startsWith("0 ");

      eventually(() -> params(served, "top secret\n", asAnna).endsWith(": 60.00 Hz\n"));
      assertThat(params(served, "", "get 01.00")).contains("Add --user");
      assertThat(params(served, "top secret\n", asAnna.replace("get 01.00", "set 01.00 50")))
          .startsWith("1 ")
          .contains("engineer's role");
      assertThat(params(served, "wrong\n", asAnna)).contains("Check the name and the password");
    }
  }
}
