package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.front.opcua.pki.Certificates;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.TestCa;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaSession;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityAlgorithm;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.SignatureData;
import org.eclipse.milo.opcua.stack.core.types.structured.UserIdentityToken;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.eclipse.milo.opcua.stack.core.util.SignatureUtil;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The server's certificate is replaced on the disk while a client runs a motor. */
@EnabledOnOs(OS.LINUX)
class RenewalIT {
  private static final String SERVER = "urn:test:server";
  private static final String CLIENT = "urn:test:client";
  private static final String PASSWORD = "top secret";

  private static KeyPair keys;
  private static X509Certificate own;

  @TempDir Path folder;

  @BeforeAll
  static void makeKeys() throws Exception {
    keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
    own = TestCa.selfSigned(keys, CLIENT, 100);
  }

  private Served serve() throws Exception {
    var served = new Served(folder, "allowInsecure: true, applicationUri: '%s'".formatted(SERVER));
    served.command(
        "",
        "cert",
        "trust",
        Files.write(folder.resolve("client.der"), own.getEncoded()).toString());
    served.command(PASSWORD, "user", "add", "anna", "--role", "operator", "--password-stdin");
    return served;
  }

  private static Client logIn(Served served, EndpointDescription endpoint) throws UaException {
    return new Client(
        served.bridge.url(),
        SecurityPolicy.None,
        config ->
            config
                .setEndpoint(endpoint)
                .setApplicationUri(CLIENT)
                .setKeyPair(keys)
                .setCertificate(own)
                .setCertificateChain(new X509Certificate[] {own})
                .setIdentityProvider(new UsernameProvider("anna", PASSWORD)));
  }

  private static EndpointDescription endpoint(Served served, SecurityPolicy policy)
      throws Exception {
    return DiscoveryClient.getEndpoints(served.bridge.url()).get().stream()
        .filter(each -> policy.getUri().equals(each.getSecurityPolicyUri()))
        .findFirst()
        .orElseThrow();
  }

  static X509Certificate offered(Served served) throws Exception {
    return CertificateUtil.decodeCertificate(
        endpoint(served, SecurityPolicy.Basic256Sha256).getServerCertificate().bytesOrEmpty());
  }

  private static void renew(Served served) throws Exception {
    X509Certificate old = offered(served);
    assertThat(served.command("", "cert", "renew")).startsWith("0 own").doesNotContain("Restart");
    eventually(() -> !offered(served).equals(old));
  }

  private void save(String name, String type, byte[] der) throws IOException {
    Files.writeString(folder.resolve("certs/own").resolve(name), TestCa.pem(type, der));
  }

  private static long logins(Served served) throws IOException {
    return served.audit().stream()
        .filter(entry -> entry.toString().matches(".*ActivateSession.*Good.*"))
        .count();
  }

  @ParameterizedTest
  @EnumSource(names = {"None", "Basic256Sha256"})
  void aControllerOutlastsARenewalAndTwoBrokenConnectionsAfterIt(SecurityPolicy policy)
      throws Exception {
    try (var served = serve()) {
      EndpointDescription old = endpoint(served, policy);
      try (Client controller = logIn(served, old)) {
        NodeId session = controller.ua.getSession().getSessionId();
        eventually(() -> controller.call("Drive1.Control.Start", 10.0, false).equals("Good"));

        renew(served);
        for (int breaks = 1; breaks <= 2; breaks++) {
          long expected = 1 + breaks;
          ((OpcTcpClientTransport) controller.ua.getTransport())
              .getChannelFsm()
              .getChannel()
              .get()
              .close()
              .sync();
          eventually(() -> logins(served) == expected);
          assertThat(controller.ua.getSession().getSessionId()).isEqualTo(session);
        }

        logIn(served, endpoint(served, policy)).close();
        assertThatThrownBy(() -> logIn(served, old))
            .as("a new session under the old certificate")
            .isInstanceOf(UaException.class);
        assertThat(controller.value("Drive1.Alarms.ControllerLost.Retain")).isEqualTo(false);
        assertThat(served.serial.drive.running()).isTrue();
      }
      assertThat(Certificates.expiry(offered(served)))
          .isAfter(LocalDate.now(ZoneOffset.UTC).plusYears(19));
      eventually(
          () ->
              Files.readString(folder.resolve("data/audit.jsonl"))
                  .contains("The server's own certificate was changed"));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"None", "Basic256Sha256"})
  void aSessionMovesToAChannelOfTheNewCertificateWhicheverItsClientThenUses(SecurityPolicy policy)
      throws Exception {
    try (var served = serve()) {
      EndpointDescription old = endpoint(served, policy);
      try (Client first = logIn(served, old)) {
        OpcUaSession session = first.ua.getSession();
        renew(served);
        EndpointDescription fresh = endpoint(served, policy);

        try (Client channel = logIn(served, fresh)) {
          ByteString nonce = session.getServerNonce();
          for (EndpointDescription known : List.of(old, old, fresh, fresh)) {
            nonce = activate(channel, session, known, nonce);
          }
          assertThat(nonce).isNotEqualTo(session.getServerNonce());
        }
      }
    }
  }

  /** Activates the session on another client's channel, and returns the next nonce. */
  private static ByteString activate(
      Client channel, OpcUaSession session, EndpointDescription known, ByteString nonce)
      throws Exception {
    SecurityAlgorithm algorithm = SecurityPolicy.Basic256Sha256.getAsymmetricSignatureAlgorithm();
    byte[] signature =
        SignatureUtil.sign(
            algorithm,
            keys.getPrivate(),
            ByteBuffer.wrap(known.getServerCertificate().bytesOrEmpty()),
            ByteBuffer.wrap(nonce.bytesOrEmpty()));
    UserIdentityToken token =
        new UsernameProvider("anna", PASSWORD).getIdentityToken(known, nonce).getToken();
    var request =
        new ActivateSessionRequest(
            channel.ua.newRequestHeader(session.getAuthenticationToken()),
            new SignatureData(algorithm.getUri(), ByteString.of(signature)),
            null,
            null,
            ExtensionObject.encode(channel.ua.getStaticEncodingContext(), token),
            new SignatureData(null, null));
    return ((ActivateSessionResponse) channel.ua.getTransport().sendRequestMessage(request).get())
        .getServerNonce();
  }

  @Test
  void filesThatAreCopiedInCountOnceTheyFitAndAComingEndIsAnAlarmAMetricAndAFinding()
      throws Exception {
    X509Certificate ending = new TestCa().issue(keys.getPublic(), SERVER, 10);
    String alarm = "Drive1.Alarms.CertificateExpiry.";
    int page = Child.freePort();
    try (var served =
            new Served(
                folder,
                Served.OPEN + ", applicationUri: '%s'".formatted(SERVER),
                text -> text.replace("web: {enabled: false}", "web: {port: " + page + "}"));
        Client client = served.connect()) {
      X509Certificate first = offered(served);
      assertThat(client.value(alarm + "Retain")).isEqualTo(false);

      save("server.pem", "CERTIFICATE", ending.getEncoded());
      served.awaitPolls(15);
      assertThat(offered(served)).as("until its key is there too").isEqualTo(first);
      save("server.key", "PRIVATE KEY", keys.getPrivate().getEncoded());
      eventually(() -> offered(served).equals(ending));

      eventually(() -> client.value(alarm + "ActiveState.Id").equals(true));
      String warning = "The server's certificate expires on " + Certificates.expiry(ending);
      assertThat(((LocalizedText) client.value(alarm + "Message")).text())
          .startsWith(warning)
          .contains("cert request");
      assertThat(client.value("Drive1.DeviceHealth")).isEqualTo(0);
      try (InputStream metrics =
          URI.create("http://127.0.0.1:%d/metrics".formatted(page)).toURL().openStream()) {
        assertThat(new String(metrics.readAllBytes(), UTF_8))
            .contains(
                "drivebridge_certificate_expiry_seconds "
                    + (double) ending.getNotAfter().toInstant().getEpochSecond());
      }
      assertThat(Served.run("", "doctor", served.config.toString()))
          .contains("PROBLEM  Certificates: " + warning);

      renew(served);
      eventually(() -> client.value(alarm + "ActiveState.Id").equals(false));
      assertThat(Served.run("", "doctor", served.config.toString()))
          .contains("ok       Certificates");
    }
  }
}
