package drivebridge.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.config.Config;
import drivebridge.testing.Client;
import drivebridge.testing.LogCapture;
import drivebridge.time.Clock;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class AccessTest {
  private static final String URI = "urn:drivebridge:test-client";

  private static KeyPair keys;
  private static X509Certificate certificate;

  @TempDir Path folder;

  @BeforeAll
  static void makeCertificate() throws Exception {
    keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
    certificate =
        new SelfSignedCertificateBuilder(keys)
            .setCommonName("test client")
            .setApplicationUri(URI)
            .build();
  }

  private static Client encrypted(Served served, SecurityPolicy policy, String user)
      throws UaException {
    return new Client(
        served.bridge.url(),
        policy,
        config -> {
          config
              .setApplicationUri(URI)
              .setKeyPair(keys)
              .setCertificate(certificate)
              .setCertificateChain(new X509Certificate[] {certificate});
          if (user != null) {
            config.setIdentityProvider(new UsernameProvider(user, "secret"));
          }
        });
  }

  private void trust() throws Exception {
    Files.write(
        Files.createDirectories(folder.resolve("certs/trusted/certs")).resolve("client.der"),
        certificate.getEncoded());
  }

  @Test
  void byDefaultNobodyGetsInUnencryptedOrAnonymously() throws Exception {
    trust();
    try (var served = new Served(folder, "")) {
      assertThat(DiscoveryClient.getEndpoints(served.bridge.url()).join())
          .isNotEmpty()
          .allMatch(endpoint -> endpoint.getSecurityMode() == MessageSecurityMode.SignAndEncrypt)
          .flatMap(endpoint -> List.of(endpoint.getUserIdentityTokens()))
          .noneMatch(token -> token.getTokenType() == UserTokenType.Anonymous);
      assertThatThrownBy(() -> encrypted(served, SecurityPolicy.Basic256Sha256, null))
          .isInstanceOf(UaException.class);
      assertThatThrownBy(() -> encrypted(served, SecurityPolicy.Basic256Sha256, "admin"))
          .hasMessageContaining("Bad_IdentityTokenInvalid");
    }
  }

  @Test
  void anUnknownCertificateIsRefusedUntilItsFileIsMoved() throws Exception {
    try (var served = new Served(folder, "anonymous: observer");
        var log = new LogCapture()) {
      assertThatThrownBy(() -> encrypted(served, SecurityPolicy.Basic256Sha256, null))
          .isInstanceOf(UaException.class);
      assertThat(log.warnings())
          .anyMatch(line -> line.contains("CN=test client") && line.contains("move its file"));

      File rejected = folder.resolve("certs/rejected").toFile().listFiles()[0];
      Files.move(
          rejected.toPath(), folder.resolve("certs/trusted/certs").resolve(rejected.getName()));
      for (var policy :
          List.of(
              SecurityPolicy.Basic256Sha256,
              SecurityPolicy.Aes128_Sha256_RsaOaep,
              SecurityPolicy.Aes256_Sha256_RsaPss)) {
        await()
            .atMost(Duration.ofSeconds(30))
            .ignoreExceptions()
            .untilAsserted(
                () -> {
                  try (Client client = encrypted(served, policy, null)) {
                    assertThat(client.quality("Drive1.Status.State")).isEqualTo("Good");
                  }
                });
      }
    }
  }

  @Test
  void anObserverChangesNothingByAnyWay() throws Exception {
    try (var served = new Served(folder, "allowInsecure: true, anonymous: observer");
        Client client = served.connect()) {
      assertThat(
              List.of(
                  client.write("Drive1.ProcessData.STW", ushort(0x12)),
                  client.write("Drive1.Parameters.P01_09", 1.0),
                  client.call("Drive1.Control.Start", 10.0, false),
                  client
                      .callAsync(
                          "Drive1.Control.Start", new NodeId(3, "ControlType.Start"), 10.0, false)
                      .join(),
                  client.call(
                      "Drive1.Pkw.Exchange",
                      ushort(0x20C0),
                      ushort(0x2000),
                      ushort(0),
                      ushort(0x12))))
          .containsOnly("Bad_UserAccessDenied");
      assertThat(client.call("Drive1.Pkw.ReadParameter", ushort(0x0100))).isEqualTo("Good 1770");
      assertThat(
              client.attribute(Client.id("Drive1.Control.Setpoint"), AttributeId.UserAccessLevel))
          .isEqualTo(ubyte(1));
      assertThat(client.attribute(Client.id("Drive1.Control.Stop"), AttributeId.UserExecutable))
          .isEqualTo(false);
      assertThat(served.serial.traffic.writes()).isEmpty();
    }
  }

  @Test
  void theServersCertificateIsKeptAndADamagedOneIsNamedAndLeftAlone() throws Exception {
    new Served(folder, "").close();
    Path key = folder.resolve("certs/own/server.key");
    String first = Files.readString(key);
    new Served(folder, "").close();
    assertThat(key).hasContent(first);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(key)))
        .isEqualTo("rw-------");

    Files.writeString(key, "damaged");
    assertThatThrownBy(() -> new Bridge(Config.read(folder.resolve("bridge.yaml")), Clock.system()))
        .hasMessageStartingWith(key + " is");
    assertThat(key).hasContent("damaged");
  }
}
