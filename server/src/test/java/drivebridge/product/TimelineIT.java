package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.app.bridge.Bridge;
import drivebridge.app.config.Config;
import drivebridge.front.opcua.pki.Certificates;
import drivebridge.front.opcua.pki.OwnCertificate;
import drivebridge.front.users.UserFile;
import drivebridge.gateway.model.AuditValues;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.EventWatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimelineIT {
  @TempDir Path folder;

  private static String events(Path config, String... options) {
    return Served.command(
        config, "", Stream.concat(Stream.of("events"), Stream.of(options)).toArray(String[]::new));
  }

  private static void runOnce(Path config) throws IOException {
    Bridge bridge = Bridge.of(Config.read(config), Clock.system());
    bridge.start(() -> {});
    bridge.shutDown();
  }

  @Test
  void aKeypadStopAndATripAreListedAnnouncedAndRecordedWithoutAHistory() throws Exception {
    Path config;
    try (var served =
            new Served(folder, Served.OPEN, text -> text + "\nhistory: {enabled: false}\n");
        Client client = served.connect()) {
      config = served.config;
      var watch =
          new EventWatch(client, NodeIds.Server, EventWatch.filter(null, "SourceName", "Message"));
      Supplier<String> heard =
          () -> watch.events.stream().map(EventWatch::text).collect(joining("\n"));
      eventually(() -> client.write("Drive1.Parameters.P01_09", 5.0).equals("Good"));
      served
          .bridge
          .timeline()
          .parameterChangedOutside(
              "Drive1", "01.09", new AuditValues(5.0, 0.5, "s"), "=01.09: 5.0 s to 0.5 s");
      eventually(() -> client.call("Drive1.Control.Start", 10.0, false).equals("Good"));
      served.awaitPolls(3);
      served.serial.drive.pressStop();
      eventually(
          () -> heard.get().contains("motor/Stopped Drive1: Stopped, not through the bridge."));
      served.serial.drive.trip(2);
      eventually(() -> heard.get().contains("trip/Tripped"));
      served.command(
          "top secret\n", "user", "add", "anna", "--role", "operator", "--password-stdin");
      eventually(() -> heard.get().contains("The user anna was added as operator."));
      eventually(() -> served.command("", "trips", "1").contains("06.08: 2"));
    }

    assertThat(events(config, "--drive", "Drive1"))
        .startsWith("0 ")
        .containsSubsequence(
            "has started.",
            "Parameters.P01_09",
            "5.0 s to 0.5 s",
            "Control.Start",
            "Stopped, not",
            "Its record is number 1.",
            "ended in order")
        .doesNotContain("ActivateSession");
    assertThat(events(config, "--kind", "login,user").lines()).hasSize(2);
    assertThat(events(config, "--drive", "Drive2")).startsWith("2 No drive is called Drive2");
    Path csv = folder.resolve("out.csv");
    assertThat(events(config, "--semicolons", csv.toString())).startsWith("0 Wrote");
    assertThat(csv).content().contains(";5,0;0,5;s;1;'=01.09");
    assertThat(Served.command(config, "", "trips")).matches("0 1 .* Drive1 +fault 2 .*\\n");
    assertThat(Served.command(config, "", "trips", "1"))
        .containsSubsequence(
            "Control.Start 10.0 Hz",
            "Parameters.P01_09",
            "5.0 s to 0.5 s",
            "OutputCurrent (A)",
            "running");
    assertThat(Served.command(config, "", "trips", "1", csv.toString())).startsWith("0 Wrote");
    assertThat(csv).content().contains(",0.000,stopped,2,0,");
    assertThat(Served.command(config, "", "trips", "2"))
        .startsWith("1 ")
        .contains("no such record");
    assertThat(Served.command(config, "", "trips", "Drive1")).startsWith("2 ").contains("--drive");
  }

  @Test
  void changesWhileTheBridgeWasDownAndACrashAreToldAtTheNextStart() throws Exception {
    Path config = folder.resolve("plant.yaml");
    String yaml =
        "opcua: {port: %d}\nweb: {enabled: false}\nhistory: {enabled: false}\nlines: [{name: L, port: sim, drives: [{name: Pump, unit: 1}]}]"
            .formatted(Child.freePort());
    Files.writeString(config, yaml);
    SharedKey.install(Config.read(config));
    Served.command(
        config, "top secret\n", "user", "add", "anna", "--role", "operator", "--password-stdin");
    runOnce(config);
    runOnce(config);
    assertThat(events(config, "--kind", "user,trust,configuration")).contains("no such entry");

    Served.command(config, "more secret\n", "user", "passwd", "anna", "--password-stdin");
    Files.writeString(config, yaml.replace("unit: 1", "unit: 2"));
    Path certificate = folder.resolve("client.der");
    Files.write(
        certificate,
        Certificates.der(new OwnCertificate(Config.read(config).opcua()).load().certificate()));
    assertThat(Served.command(config, "", "cert", "trust", certificate.toString()))
        .startsWith("0 ");
    Files.createFile(folder.resolve("data/running"));
    runOnce(config);

    assertThat(events(config))
        .containsOnlyOnce("did not end in order")
        .containsSubsequence(
            "The user anna was changed while the bridge was down: its password.",
            "The trusted certificate of",
            "was added while the bridge was down.",
            "The drive Pump was changed while the bridge was down: unit from 1 to 2.");
    String hash = new UserFile(folder.resolve("data")).read().get(0).passwordHash();
    for (String file : List.of("data/audit.jsonl", "data/setup.json")) {
      assertThat(folder.resolve(file))
          .content()
          .doesNotContain("secret", hash.substring(hash.lastIndexOf('$')));
    }

    Files.copy(
        Path.of("src/test/resources/compatibility/timeline-1/setup.json"),
        folder.resolve("data/setup.json"),
        StandardCopyOption.REPLACE_EXISTING);
    runOnce(config);
    assertThat(events(config)).contains("The drive Drive1 was removed while the bridge was down.");
  }
}
