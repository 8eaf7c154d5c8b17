package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.app.bridge.Bridge;
import drivebridge.app.config.Config;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands of the parameter record, against the whole bridge. */
class ParameterRecordIT {
  @TempDir Path folder;
  private Bridge bridge;

  private void start() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("plant.yaml"),
            """
        opcua: {bind: 127.0.0.1, port: %d, %s}
        web: {enabled: false}
        history: {enabled: false}
        lines:
          - {name: L1, port: sim, baud: 115200, silenceMs: 0, timeoutMs: 500, drives: [{name: A}, {name: B/2, unit: 2}]}
          - {name: L2, port: sim, timeoutMs: 500, drives: [{name: M, family: MS300}]}
        """
                .formatted(Child.freePort(), Served.OPEN));
    bridge = Bridge.of(SharedKey.install(Config.read(config)), Clock.system());
    bridge.start(() -> {});
  }

  @AfterEach
  void stop() {
    bridge.shutDown();
  }

  private String params(String arguments) {
    return Served.run(
        "y\ny\n",
        ("params " + arguments + " --url " + bridge.url() + " --certs " + folder.resolve("mine"))
            .split(" "));
  }

  @Test
  void aDriftIsListedRestoredAndKeptAsAVersion() throws Exception {
    start();
    assertThat(params("approve --drive A --drive B/2 --recipes RampDownTime"))
        .startsWith("0 ")
        .contains("parameters of B/2 as version 1", "Left to recipes: 01.10");
    assertThat(params("set 01.09 2.5 --all")).startsWith("2 ").contains("several families");
    assertThat(params("set 01.10 7 --drive A --drive B/2")).startsWith("0 ");
    assertThat(params("check --all"))
        .startsWith("0 ")
        .containsPattern("A +as approved")
        .containsPattern("M +not approved");

    assertThat(params("set RampUpTime 2.5 --all")).startsWith("0 ");
    try (var client = new Client(bridge.url())) {
      eventually(() -> client.value("A.Alarms.ParameterDrift.ActiveState.Id").equals(true));
      assertThat(client.call("B/2.Parameters.Approve")).startsWith("Good");
    }
    Path table = folder.resolve("check.csv");
    assertThat(params("check --all " + table))
        .startsWith("1 ")
        .containsPattern("A +DRIFT .* P01.09 .* 10.0 s +2.5 s .*through the bridge")
        .containsPattern("B/2 +as approved");
    assertThat(table).content().contains(",A,DRIFT,");
    assertThat(params("check --all --url opc.tcp://127.0.0.1:" + Child.freePort()))
        .startsWith("1 ")
        .contains("not reached", "DRIFT");

    assertThat(params("restore --approved --drive A"))
        .startsWith("0 ")
        .contains("Wrote 1 parameter")
        .containsPattern("skip +\\d+ parameters, each because");
    assertThat(params("check --drive A")).startsWith("0 ");
    assertThat(params("history 01.09 --drive A"))
        .containsSubsequence(
            "approved by", "01.09: 10.0 s", "\n3 ", "10.0 s to 2.5 s", "\n4 ", "2.5 s to 10.0 s")
        .doesNotContain("01.10");
    assertThat(params("restore --to-version 1 --all"))
        .startsWith("2 ")
        .contains("its own versions");
    assertThat(params("restore --to-version 1 --drive B/2"))
        .startsWith("0 ")
        .contains("Wrote 2 parameters to B/2");
    assertThat(params("restore --to-version 99 --drive A"))
        .startsWith("1 ")
        .contains("no version 99");

    assertThat(params("backup " + folder.resolve("all") + " --drive A --drive B/2"))
        .startsWith("0 ");
    assertThat(folder.resolve("all/B%2F2.csv")).exists();
    assertThat(params("diff " + folder.resolve("all") + " --drive A --drive B/2")).startsWith("0 ");
    assertThat(Served.run("", "doctor", folder.resolve("plant.yaml").toString()))
        .contains("no approved set of M.");
  }

  @Test
  void theFirstFormatOpens() throws Exception {
    Path data = Files.createDirectories(folder.resolve("data"));
    for (String name : List.of("parameters.jsonl", "parameters-checked.json")) {
      Files.copy(
          Path.of("src/test/resources/compatibility/parameters-1", name), data.resolve(name));
    }
    start();

    assertThat(params("history --drive A"))
        .containsSubsequence(
            "\n1 ",
            "approved by",
            "\n2 ",
            "01.10: 10.0 s to 7.0 s, through the bridge",
            "\n5 ",
            "7.0 s to 10.0 s");
    assertThat(params("check --drive B/2")).containsPattern("DRIFT .* P01.09 .* 2.5 s +10.0 s");
    assertThat(data.toFile().list()).noneMatch(name -> name.endsWith(".lost"));
  }
}
