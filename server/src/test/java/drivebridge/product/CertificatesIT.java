package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import drivebridge.app.bridge.Bridge;
import drivebridge.app.config.Config;
import drivebridge.front.opcua.pki.Certificates;
import drivebridge.front.opcua.pki.ClientCertificateCheck;
import drivebridge.support.time.Clock;
import drivebridge.testing.Client;
import drivebridge.testing.LogCapture;
import drivebridge.testing.TestCa;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyPair;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
class CertificatesIT {
  private static final String URI = "urn:test:client";
  private static final String ANONYMOUS = "anonymous: operator, applicationUri: 'urn:test:server'";

  private static KeyPair keys;
  private static TestCa ca;

  @TempDir Path folder;

  @BeforeAll
  static void makeKeys() throws Exception {
    keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
    ca = new TestCa();
  }

  private static Client connect(Served served, X509Certificate certificate, SecurityPolicy policy)
      throws UaException {
    return new Client(
        served.bridge.url(),
        policy,
        config ->
            config
                .setApplicationUri(URI)
                .setKeyPair(keys)
                .setCertificate(certificate)
                .setCertificateChain(new X509Certificate[] {certificate}));
  }

  private static boolean getsIn(Served served, X509Certificate certificate) {
    try (Client client = connect(served, certificate, SecurityPolicy.Basic256Sha256)) {
      return client.value("Drive1.Profibus.State").equals(0);
    } catch (UaException e) {
      return false;
    }
  }

  private String file(byte[] content) throws IOException {
    return Files.write(Files.createTempFile(folder, "certificate", null), content).toString();
  }

  private void assertStartFails(String... message) {
    assertThatThrownBy(() -> Bridge.of(Config.read(folder.resolve("bridge.yaml")), Clock.system()))
        .hasMessageContainingAll(message)
        .hasMessageNotContaining("\n");
  }

  @Test
  void anUnknownClientIsKeptForReviewThenTrustedThenRejectedWithoutARestart() throws Exception {
    X509Certificate certificate = TestCa.selfSigned(keys, URI, 100);
    String thumbprint =
        HexFormat.of()
            .withUpperCase()
            .formatHex(MessageDigest.getInstance("SHA-1").digest(certificate.getEncoded()));
    try (var served = new Served(folder, ANONYMOUS);
        var log = new LogCapture()) {
      assertThat(getsIn(served, certificate) || getsIn(served, certificate)).isFalse();
      assertThat(log.warnings())
          .filteredOn(line -> line.contains("Refused"))
          .singleElement()
          .asString()
          .endsWith("drivebridge cert trust " + thumbprint + " --config " + served.config);
      assertThat(served.command("", "cert", "list"))
          .startsWith("0 own ")
          .contains("rejected  " + thumbprint);

      assertThat(served.command("", "cert", "trust", thumbprint.toLowerCase(Locale.ROOT)))
          .startsWith("0 trusted");
      connect(served, certificate, SecurityPolicy.Aes128_Sha256_RsaOaep).close();
      try (Client client = connect(served, certificate, SecurityPolicy.Aes256_Sha256_RsaPss)) {
        eventually(() -> client.call("Drive1.Control.Start", 10.0, false).equals("Good"));
        Files.writeString(
            folder.resolve("certs/trusted/certs/notes.txt"), "A stray file does not shield it.");
        assertThat(served.command("", "cert", "reject", thumbprint)).startsWith("0 blocked");
        assertThat(getsIn(served, certificate)).isFalse();
        eventually(() -> !served.serial.drive.running());
      }
      assertThat(served.audit())
          .anyMatch(
              entry ->
                  entry.toString().matches(".*" + thumbprint + ".*Bad_CertificateUntrusted.*"));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void endpointsThatOnlySignAreOfferedWhenTheyAreAllowed(boolean allowed) throws Exception {
    X509Certificate certificate = TestCa.selfSigned(keys, URI, 100);
    try (var served = new Served(folder, ANONYMOUS + ", allowSignOnly: " + allowed)) {
      List<EndpointDescription> signing =
          DiscoveryClient.getEndpoints(served.bridge.url()).get().stream()
              .filter(endpoint -> endpoint.getSecurityMode() == MessageSecurityMode.Sign)
              .toList();
      assertThat(signing.stream().map(EndpointDescription::getSecurityPolicyUri).distinct())
          .hasSize(allowed ? 3 : 0);

      served.command("", "cert", "trust", file(certificate.getEncoded()));
      served.command("top secret", "user", "add", "anna", "--role", "engineer", "--password-stdin");
      for (EndpointDescription endpoint : signing) {
        try (var client =
            new Client(
                served.bridge.url(),
                SecurityPolicy.Basic256Sha256,
                config ->
                    config
                        .setEndpoint(endpoint)
                        .setApplicationUri(URI)
                        .setKeyPair(keys)
                        .setCertificate(certificate)
                        .setCertificateChain(new X509Certificate[] {certificate})
                        .setIdentityProvider(new UsernameProvider("anna", "top secret")))) {
          assertThat(client.value("Drive1.Profibus.State")).isEqualTo(0);
        }
        assertThat(endpoint.getUserIdentityTokens())
            .filteredOn(policy -> policy.getTokenType() == UserTokenType.UserName)
            .as("a password is encrypted all the same")
            .isNotEmpty()
            .noneMatch(
                policy -> SecurityPolicy.None.getUri().equals(policy.getSecurityPolicyUri()));
      }
    }
  }

  @Test
  void aCaVouchesForItsClientsUnlessTheyAreRevokedRejectedOrExpired() throws Exception {
    X509Certificate revoked = ca.issue(keys.getPublic(), URI, 100);
    X509Certificate rejected = ca.issue(keys.getPublic(), URI, 100);
    X509Certificate sound = ca.issue(keys.getPublic(), URI, 100);
    X509Certificate expired = TestCa.selfSigned(keys, URI, -1);
    X509Certificate foreign = TestCa.selfSigned(keys, "urn:test:other", 100);
    try (var served = new Served(folder, ANONYMOUS)) {
      assertThat(served.command("", "cert", "trust", file(revoked.getEncoded())))
          .contains("Its CA is not known");
      served.command(
          "",
          "cert",
          "trust",
          file(
              ("\uFEFF" + TestCa.pem("CERTIFICATE", ca.certificate.getEncoded()))
                  .getBytes(StandardCharsets.UTF_16LE)));
      assertThat(List.of(revoked, rejected, sound))
          .allMatch(certificate -> getsIn(served, certificate));

      served.command(
          "", "cert", "trust", file(TestCa.pem("X509 CRL", ca.revoke(revoked)).getBytes(UTF_8)));
      served.command("", "cert", "reject", file(rejected.getEncoded()));
      served.command("", "cert", "trust", file(foreign.getEncoded()));
      assertThat(served.command("", "cert", "trust", file(expired.getEncoded())))
          .contains("It has expired");
      assertThat(List.of(revoked, rejected, expired, foreign))
          .noneMatch(certificate -> getsIn(served, certificate));
      assertThat(getsIn(served, sound)).isTrue();

      Path list = folder.resolve("certs/trusted/crl").toFile().listFiles()[0].toPath();
      Files.writeString(list, "damaged");
      assertThat(getsIn(served, sound)).as("with a damaged revocation list").isFalse();
      assertThat(served.command("", "cert", "trust", list.toString()))
          .startsWith("1 " + list + " is not a certificate");
      served.bridge.shutDown();
      assertStartFails(list.toString());
    }
  }

  @Test
  void aChainThatIsCopiedInTrustsOnlyItsClientAndIsNeverDeleted() throws Exception {
    X509Certificate client = ca.issue(keys.getPublic(), URI, 100);
    String chain =
        TestCa.pem("CERTIFICATE", client.getEncoded())
            + TestCa.pem("CERTIFICATE", ca.certificate.getEncoded());
    try (var served = new Served(folder, ANONYMOUS);
        var log = new LogCapture()) {
      Path trusted = folder.resolve("certs/trusted/certs");
      Files.writeString(trusted.resolve("chain.pem"), chain);
      assertThat(getsIn(served, client)).isTrue();
      assertThat(getsIn(served, ca.issue(keys.getPublic(), URI, 100))).isFalse();

      String thumbprint = Certificates.thumbprint(ca.certificate);
      served.command("", "cert", "reject", thumbprint);
      assertThat(getsIn(served, client)).isFalse();
      assertThat(log.warnings())
          .anyMatch(line -> line.contains("Its CA has been rejected") && line.contains(thumbprint));
      assertThat(trusted.toFile().listFiles((parent, name) -> name.startsWith(".chain.pem"))[0])
          .hasContent(chain);
    }
  }

  @Test
  void theRejectedFolderKeepsTheNewestHundred() throws Exception {
    new Served(folder, ANONYMOUS).close();
    var check =
        new ClientCertificateCheck(
            Config.read(folder.resolve("bridge.yaml")).opcua(),
            (certificate, status) -> {},
            Clock.system());
    X509Certificate last = null;
    for (int i = 0; i < 103; i++) {
      List<X509Certificate> chain = List.of(TestCa.selfSigned(keys, URI, 1));
      assertThatThrownBy(() -> check.validateCertificateChain(chain, null, null))
          .hasMessageContaining("SecurityChecksFailed");
      last = chain.get(0);
    }

    assertThat(folder.resolve("certs/rejected").toFile().list())
        .hasSize(100)
        .contains(Certificates.thumbprint(last) + ".der");
  }

  @Test
  void theServersCertificateSurvivesARestartAndADamagedKeyIsNamedAndLeftAlone() throws Exception {
    Served.withOwnKey(folder).close();
    Path key = folder.resolve("certs/own/server.key");
    String first = Files.readString(key);
    Served.withOwnKey(folder).close();
    assertThat(key).hasContent(first);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(key)))
        .isEqualTo("rw-------");

    for (String damaged :
        List.of(
            "",
            first.substring(0, 500),
            TestCa.pem("PRIVATE KEY", keys.getPrivate().getEncoded()))) {
      Files.writeString(key, damaged);
      assertStartFails(key.toString(), "cert renew");
      assertThat(key).hasContent(damaged);
    }
  }

  @Test
  void aCaSignedCertificateIsServedWarnedOfAndRenewedAndAForeignOneStopsTheStart()
      throws Exception {
    Path own = Files.createDirectories(folder.resolve("certs/own"));
    X509Certificate signed = ca.issue(keys.getPublic(), "urn:test:server", 20);
    byte[] pkcs1 =
        PrivateKeyInfo.getInstance(keys.getPrivate().getEncoded())
            .parsePrivateKey()
            .toASN1Primitive()
            .getEncoded();
    Files.writeString(own.resolve("server.key"), TestCa.pem("RSA PRIVATE KEY", pkcs1));
    Files.writeString(
        own.resolve("server.pem"),
        TestCa.pem("CERTIFICATE", signed.getEncoded())
            + TestCa.pem("CERTIFICATE", ca.certificate.getEncoded()));
    X509Certificate client = TestCa.selfSigned(keys, URI, 100);
    try (var log = new LogCapture();
        var served = new Served(folder, ANONYMOUS + ", hostnames: [plant-pc]")) {
      served.command("", "cert", "trust", file(client.getEncoded()));
      assertThat(getsIn(served, client)).isTrue();
      Served.eventually(
          () -> log.warnings().stream().anyMatch(line -> line.contains("expires on")));
      assertThat(log.warnings())
          .noneMatch(line -> line.contains("cert renew"))
          .filteredOn(line -> line.contains("cert request"))
          .satisfiesExactlyInAnyOrder(
              expiry -> assertThat(expiry).contains("expires on"),
              host -> assertThat(host).contains("plant-pc").doesNotContain("127.0.0.1"));
      assertThat(served.command("", "cert", "request"))
          .startsWith("0 -----BEGIN CERTIFICATE REQUEST-----");
    }
    Path config = folder.resolve("bridge.yaml");
    Files.writeString(
        config, Files.readString(config).replace("urn:test:server", "urn:test:moved"));
    assertStartFails("urn:test:server", "urn:test:moved");

    assertThat(Served.command(config, "", "cert", "renew"))
        .startsWith("0 own")
        .contains("The old certificate is in");
    assertThat(Served.command(config, "", "cert", "list")).doesNotContain("cert renew");
    assertThat(folder.resolve("certs").toFile().list())
        .anyMatch(name -> name.startsWith("own-until-"));
  }

  @ParameterizedTest
  @CsvSource({
    "1024, SHA256withRSA, urn:test:client, only 1024 bits",
    "2048, SHA1withRSA, urn:test:client, signed with SHA-1",
    "2048, SHA256withRSA, , no application URI"
  })
  void whatIsWeakOrWillFailIsSaidWhenItIsTrustedAndWhenItIsUsed(
      int bits, String algorithm, String uri, String flaw) throws Exception {
    KeyPair own = SelfSignedCertificateGenerator.generateRsaKeyPair(bits);
    X509Certificate certificate = TestCa.selfSigned(own, uri, algorithm);
    try (var served = new Served(folder, ANONYMOUS);
        var log = new LogCapture()) {
      assertThat(served.command("", "cert", "trust", file(certificate.getEncoded())))
          .startsWith("0 trusted")
          .contains(flaw);
      assertThat(served.command("", "cert", "trust", file(ca.certificate.getEncoded())))
          .hasLineCount(3)
          .contains("That is a CA", "Changed " + folder.resolve("certs"));

      catchThrowable(
          () ->
              new Client(
                      served.bridge.url(),
                      SecurityPolicy.Basic256Sha256,
                      config ->
                          config
                              .setApplicationUri(URI)
                              .setKeyPair(own)
                              .setCertificate(certificate)
                              .setCertificateChain(new X509Certificate[] {certificate}))
                  .close());
      assertThat(log.warnings()).anyMatch(line -> line.contains(flaw));
    }
  }
}
