package drivebridge.front.opcua.pki;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import drivebridge.app.config.Configs;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.support.time.Threads;
import drivebridge.testing.TestCa;
import drivebridge.testing.VirtualClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrustTest {
  private static final String URI = "urn:test:client";
  private static KeyPair keys;
  private static TestCa ca;

  @TempDir Path folder;
  private Duration ahead = Duration.ZERO;
  private OpcUaSettings settings;
  private ClientCertificateCheck check;

  @BeforeAll
  static void makeKeys() throws Exception {
    keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
    ca = new TestCa();
  }

  @BeforeEach
  void begin() throws IOException {
    settings =
        Configs.read(
                "certs: '%s'\nlines: [{name: L, port: sim, drives: [{name: D}]}]".formatted(folder))
            .opcua();
    check =
        new ClientCertificateCheck(
            settings,
            (certificate, status) -> {},
            new VirtualClock() {
              @Override
              public Instant now() {
                return Instant.now().plus(ahead);
              }
            });
  }

  private List<X509Certificate> trust(X509Certificate... inOneFile) throws IOException {
    Path file = Files.createTempFile(folder, "some", ".pem");
    Files.writeString(
        file,
        Stream.of(inOneFile)
            .map(each -> TestCa.pem("CERTIFICATE", Certificates.der(each)))
            .collect(joining()));
    return new TrustStore(folder).move(file.toString(), TrustFolder.TRUSTED);
  }

  private boolean getsIn(X509Certificate... chain) {
    return catchThrowable(() -> check.validateCertificateChain(List.of(chain), URI, null)) == null;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTrustedClientCannotVouchForAnother(boolean callsItselfCa) throws Exception {
    List<X509Certificate> both = TestCa.clientAndForgery(keys, URI, callsItselfCa);
    trust(both.get(0));

    assertThat(getsIn(both.get(0))).isTrue();
    assertThat(getsIn(both.get(1))).isFalse();
    assertThat(getsIn(both.get(1), both.get(0))).isFalse();
    assertThat(check.objection(both.subList(1, 2)).orElseThrow().advice())
        .contains("which is no CA");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFileWithAClientAndItsCaTrustsTheClientAlone(boolean caFirst) throws Exception {
    X509Certificate client = ca.issue(keys.getPublic(), URI, 100);

    assertThat(caFirst ? trust(ca.certificate, client) : trust(client, ca.certificate))
        .containsExactly(client);
    assertThat(getsIn(client)).isTrue();
    assertThat(getsIn(ca.issue(keys.getPublic(), URI, 100))).isFalse();
  }

  @Test
  void aCasExpiredCertificateIsNamedAndIsNotInTheWayOfItsRenewedOne() throws Exception {
    X509Certificate expired = ca.certifiedFor(-1);
    X509Certificate first = ca.issue(keys.getPublic(), URI, 100);
    trust(expired);
    assertThat(getsIn(first)).isFalse();
    assertThat(check.objection(List.of(first)).orElseThrow().advice())
        .contains("CA's certificate has expired");

    for (int renewal = 0; renewal < 8; renewal++) {
      trust(ca.certifiedFor(-2), ca.certificate);
      X509Certificate client = ca.issue(keys.getPublic(), URI, 100);
      assertThat(getsIn(client)).isTrue();
      assertThat(getsIn(client, expired)).isTrue();
    }
    assertThat(check.expiries()).isEmpty();
  }

  @Test
  void anEndIsAnnouncedAndThenHasTheSessionsJudgedAgain() throws Exception {
    trust(ca.certificate);
    X509Certificate client = ca.issue(keys.getPublic(), URI, 40);
    assertThat(getsIn(client)).isTrue();
    long generation = check.refresh();
    assertThat(check.expiries()).isEmpty();

    ahead = Duration.ofDays(11);
    assertThat(check.expiries())
        .singleElement()
        .asString()
        .contains("in 28 days", "stops its motors");
    assertThat(check.refresh()).isEqualTo(generation);

    ahead = Duration.ofDays(41);
    assertThat(check.refresh()).isNotEqualTo(generation);
    assertThat(check.objection(List.of(client)).orElseThrow().status())
        .isEqualTo(StatusCodes.Bad_CertificateTimeInvalid);

    ahead = Duration.ofDays(350);
    assertThat(check.expiries())
        .singleElement()
        .asString()
        .contains("CN=test CA", "Have the CA renewed");
  }

  @Test
  void aClientThatIsAdmittedIsNoLongerWaiting() throws Exception {
    X509Certificate client = ca.issue(keys.getPublic(), URI, 100);
    Path waiting = folder.resolve("rejected/" + Certificates.thumbprint(client) + ".der");
    assertThat(getsIn(client)).isFalse();
    await().until(() -> Files.exists(waiting));

    trust(ca.certificate);
    await().until(() -> getsIn(client) && Files.notExists(waiting));

    assertThat(
            catchThrowable(
                () -> check.validateCertificateChain(List.of(client), "urn:other", null)))
        .isNotNull();
    assertThat(waiting).as("while its first session goes on").doesNotExist();
  }

  @Test
  void aStoreThatHasGoneEndsNoSession() throws Exception {
    X509Certificate client = TestCa.selfSigned(keys, URI, 100);
    trust(client);
    assertThat(getsIn(client)).isTrue();
    Files.move(folder.resolve("trusted"), folder.resolve("away"));

    assertThat(getsIn(client)).isFalse();
    assertThat(check.objection(List.of(client))).isEmpty();
  }

  @Test
  void aDiskThatStallsHoldsUpNoVerdict() throws Exception {
    var stall = new CompletableFuture<Void>();
    var store = new TrustStore(folder);
    var watch = new TrustWatch(store);
    X509Certificate stranger = TestCa.selfSigned(keys, URI, 100);
    var holding = new CompletableFuture<Void>();
    // Writing a refused certificate takes the store's monitor.
    Threads.daemon(
            "stall",
            () -> {
              synchronized (store) {
                holding.complete(null);
                stall.join();
              }
            })
        .start();
    holding.join();

    IntStream.range(0, 1000).forEach(any -> watch.keepForReview(stranger));
    watch.refresh();
    assertThat(folder.resolve("rejected")).isEmptyDirectory();
    stall.complete(null);
    await()
        .until(
            () ->
                Files.exists(
                    folder.resolve("rejected/" + Certificates.thumbprint(stranger) + ".der")));
  }

  @Test
  void theServersOwnCureDependsOnWhoHasSignedIt() throws Exception {
    Function<X509Certificate, List<String>> warnings =
        own ->
            new OwnCertificate(settings)
                .expiries(new OwnCertificate.Loaded(keys, List.of(own)), Instant.now());

    assertThat(warnings.apply(TestCa.selfSigned(keys, URI, 10)))
        .singleElement()
        .asString()
        .contains("cert renew");
    assertThat(warnings.apply(ca.issue(keys.getPublic(), URI, 10)))
        .singleElement()
        .asString()
        .contains("cert request")
        .doesNotContain("cert renew");
  }
}
