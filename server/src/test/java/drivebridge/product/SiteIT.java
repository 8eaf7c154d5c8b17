package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.app.bridge.Bridge;
import drivebridge.app.cli.Main;
import drivebridge.app.config.Config;
import drivebridge.front.opcua.pki.OwnCertificate;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.LogCapture;
import drivebridge.testing.SerialDrive;
import drivebridge.testing.TestCa;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.DefaultClientCertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A site moves to another folder, as it would to a spare computer. */
@EnabledOnOs(OS.LINUX)
class SiteIT {
  private static final String URI = "urn:test:client";
  private static final String FREQUENCY = "Drive1.Status.OutputFrequency";

  @TempDir Path folder;

  /** A client that was set up once: it has its key and password, and trusts one certificate. */
  private record Scada(String url, KeyPair keys, X509Certificate own, X509Certificate server) {
    Client connect() throws UaException {
      var trusted = new MemoryTrustListManager();
      trusted.addTrustedCertificate(server);
      return new Client(
          url,
          SecurityPolicy.Basic256Sha256,
          config ->
              config
                  .setApplicationUri(URI)
                  .setKeyPair(keys)
                  .setCertificate(own)
                  .setCertificateChain(new X509Certificate[] {own})
                  .setCertificateValidator(
                      new DefaultClientCertificateValidator(
                          trusted, new MemoryCertificateQuarantine()))
                  .setIdentityProvider(new UsernameProvider("anna", "top secret")));
    }
  }

  private static Bridge start(Path config) throws IOException {
    Bridge bridge = Bridge.of(Config.read(config), Clock.system());
    bridge.start(() -> {});
    return bridge;
  }

  private static List<Object> history(Client client, String path, Instant from, Instant to)
      throws UaException {
    var span =
        new ReadRawModifiedDetails(false, new DateTime(from), new DateTime(to), uint(0), false);
    return client.values(client.history(path, span, null)).stream()
        .map(sample -> sample.value().value())
        .toList();
  }

  private static String restore(Path archive, Path to, String... flags) {
    return Served.run(
        "",
        Stream.concat(
                Stream.of("site", "restore", archive.toString(), "--to", to.toString()),
                Stream.of(flags))
            .toArray(String[]::new));
  }

  @Test
  void aSiteIsBackedUpUnderLoadAndServedFromAnotherFolderToTheSameClient() throws Exception {
    Path old = Files.createDirectory(folder.resolve("old"));
    Path spare = folder.resolve("spare");
    Path archive = folder.resolve("site.zip");
    KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
    X509Certificate own = TestCa.selfSigned(keys, URI, 100);
    try (var serial = new SerialDrive(folder)) {
      Path config =
          Files.writeString(
              old.resolve("plant.yaml"),
              """
              opcua: {bind: 127.0.0.1, port: %d}
              web: {enabled: false}
              lines:
                - {name: Real, port: %s, timeoutMs: 500, drives: [{name: Drive1}]}
                - {name: Busy, port: sim, baud: 38400, drives: [{name: Fan, simulation: terminals}, {name: Mill, unit: 2}]}
              """
                  .formatted(Child.freePort(), serial.port));
      X509Certificate server =
          new OwnCertificate(SharedKey.install(Config.read(config)).opcua()).load().certificate();
      Served.command(
          config, "top secret", "user", "add", "anna", "--role", "engineer", "--password-stdin");
      Served.command(
          config,
          "",
          "cert",
          "trust",
          Files.write(folder.resolve("client.der"), own.getEncoded()).toString());

      Instant began = Instant.now();
      Instant beforeBackup;
      List<Object> recorded;
      Scada scada;
      try (Child bridge = Child.java(old, Main.class, "run", config.toString())) {
        scada = new Scada(bridge.ready(), keys, own, server);
        try (Client client = scada.connect()) {
          eventually(() -> client.call("Drive1.Control.Start", 1.0, false).equals("Good"));
          eventually(() -> history(client, FREQUENCY, began, Instant.now()).contains(1.0));
          beforeBackup = Instant.now();
          recorded = history(client, FREQUENCY, began, beforeBackup);
          eventually(() -> client.write("Mill.Parameters.P01_09", 1.0).equals("Good"));

          var backup =
              CompletableFuture.supplyAsync(
                  () -> Served.command(config, "", "site", "backup", archive.toString()));
          for (int i = 0; !backup.isDone(); i++) {
            assertThat(client.write("Mill.Parameters.P01_09", 2.0 + i % 100)).isEqualTo("Good");
          }

          assertThat(backup.join()).startsWith("0 Wrote the site");
          assertThat(restore(archive, old, "--replace"))
              .startsWith("1 ")
              .contains("a bridge is running");
          bridge.kill();
        }
      }
      assertThat(old.resolve("data/journal.json")).content().contains("\"STOP\"");
      FileUtils.deleteDirectory(old.toFile());

      byte[] bytes = Files.readAllBytes(archive);
      Path cut = Files.write(folder.resolve("cut.zip"), Arrays.copyOf(bytes, bytes.length - 1));
      assertThat(restore(cut, spare)).startsWith("1 Nothing was restored");
      assertThat(spare).doesNotExist();
      assertThat(restore(archive, spare))
          .startsWith("0 Restored")
          .contains("Drive1 may have been running", "The line Real uses " + serial.port);

      List<String> writes = serial.traffic.writes();
      try (var log = new LogCapture()) {
        Bridge bridge = start(spare.resolve("plant.yaml"));
        try (Client client = scada.connect()) {
          eventually(() -> Double.valueOf(1).equals(client.value(FREQUENCY)));
          assertThat(history(client, FREQUENCY, began, beforeBackup)).isEqualTo(recorded);
          assertThat(serial.traffic.writes()).isEqualTo(writes);
          assertThat(serial.drive.running()).isTrue();
          assertThat(client.call("Drive1.Control.Stop")).isEqualTo("Good");
        } finally {
          bridge.shutDown();
        }
        assertThat(log.warnings())
            .noneMatch(line -> line.matches("(?s).*(damaged|missing|lost|cut short).*"));
      }
      assertThat(Served.command(spare.resolve("plant.yaml"), "", "events", "--from", "1h"))
          .contains("anna", "Start", "Mill")
          .doesNotContain("did not end in order", "The user anna was", "certificate was");
    }
  }

  @Test
  void aReloadBeginsTheScheduleWhoseArchiveMayLackTheHistory() throws Exception {
    try (var served = new Served(folder, Served.OPEN)) {
      Files.writeString(
          served.config, "backup: {folder: kept, history: false}\n", StandardOpenOption.APPEND);
      assertThat(Served.run("", "reload", served.config.toString())).startsWith("0 Backups: added");
      Callable<File[]> archives =
          () -> folder.resolve("kept").toFile().listFiles((any, name) -> name.endsWith(".zip"));
      eventually(() -> archives.call() != null && archives.call().length == 1);

      assertThat(restore(archives.call()[0].toPath(), folder.resolve("spare")))
          .startsWith("0 ")
          .contains("has no history");
      assertThat(folder.resolve("spare/certs/own/server.key"))
          .hasSameTextualContentAs(folder.resolve("certs/own/server.key"));
      assertThat(folder.resolve("spare/data/history.db")).doesNotExist();
    }
  }

  /** To close any file of the lock or of SQLite would free this process's locks on it. */
  @Test
  void aBackupFromWithinTheBridgeLeavesItsLocksAlone() throws Exception {
    try (var served = new Served(folder, Served.OPEN)) {
      List<String> inodes = new ArrayList<>();
      for (String name : List.of("lock", "history.db")) {
        inodes.add(
            ":" + Files.getAttribute(folder.resolve("data").resolve(name), "unix:ino") + " ");
      }
      Callable<Boolean> locked =
          () -> inodes.stream().allMatch(Files.readString(Path.of("/proc/locks"))::contains);
      eventually(locked);

      assertThat(served.command("", "site", "backup", folder.resolve("site.zip").toString()))
          .startsWith("0 ");

      assertThat(locked.call()).isTrue();
    }
  }

  @Test
  void neitherTheDemoNorASlipOfTheFileIsBackedUp() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("plant.yaml"), "lines: [{name: L, port: sim, drives: [{name: D}]}]");

    assertThat(Served.run("", "site", "backup", folder.resolve("site.zip").toString()))
        .startsWith("2 Say which bridge");
    assertThat(Served.command(config, "", "site", "backup", config.toString()))
        .startsWith("1 ")
        .contains("is not replaced");
  }

  @Test
  void anArchiveOfFormat1IsRestoredAndServed() throws Exception {
    assertThat(restore(Path.of("src/test/resources/compatibility/site-1/site.zip"), folder))
        .startsWith("0 Restored");
    Path config = folder.resolve("plant.yaml");
    Files.writeString(
        config, Files.readString(config).replace("4841", String.valueOf(Child.freePort())));

    Bridge bridge = start(config);
    try (var client = new Client(bridge.url(), "operator1", "fixture password")) {
      assertThat(
              history(
                  client,
                  "Fan.Status.OutputFrequency",
                  Instant.EPOCH,
                  Instant.parse("2027-01-02T00:00:00Z")))
          .anyMatch(value -> value instanceof Double hertz && hertz > 0);
      assertThat(((Number) client.value("Fan.OperationCounters.OperationDuration")).intValue())
          .isGreaterThanOrEqualTo(6451);
    } finally {
      bridge.shutDown();
    }
    assertThat(config).content().contains("catalogue: './files/catalogue.csv'");
  }
}
