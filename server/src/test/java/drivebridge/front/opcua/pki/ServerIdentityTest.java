package drivebridge.front.opcua.pki;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.testing.TestCa;
import drivebridge.testing.VirtualClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.pkcs.jcajce.JcaPKCS10CertificationRequest;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServerIdentityTest {
  private static final String URI = "urn:test:server";

  private final VirtualClock clock = new VirtualClock();

  @TempDir Path folder;

  private OwnCertificate files;
  private ServerIdentity identity;

  @BeforeEach
  void start() throws IOException {
    files =
        new OwnCertificate(
            new OpcUaSettings(
                "127.0.0.1",
                4840,
                List.of(),
                URI,
                false,
                false,
                null,
                10_000,
                folder,
                folder,
                null));
    clock.stepCalendar(Duration.between(clock.now(), Instant.now()));
    identity = new ServerIdentity(files, () -> {}, clock);
  }

  private X509Certificate save(String uri, int days) throws Exception {
    return save(TestCa.selfSigned(identity.current().keys(), uri, days));
  }

  private X509Certificate save(X509Certificate made) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("own/server.pem"), TestCa.pem("CERTIFICATE", made.getEncoded()));
    // Two writes may fall into one tick of the file system's clock.
    Files.setLastModifiedTime(
        file, FileTime.fromMillis(made.getSerialNumber().longValue() * 10_000));
    identity.refresh();
    return made;
  }

  @Test
  void filesThatWouldLockClientsOutAreNamedAndLeftOutUntilTheyAreMended() throws Exception {
    OwnCertificate.Loaded first = identity.current();

    save("urn:test:other", 100);
    assertThat(identity.notices()).singleElement().asString().contains("goes on", URI);
    save(URI, -1);
    assertThat(identity.notices()).singleElement().asString().contains("has expired");
    Files.delete(folder.resolve("own/server.pem"));
    identity.refresh();
    assertThat(identity.notices()).singleElement().asString().contains("server.pem is missing");
    assertThat(identity.current()).isSameAs(first);

    assertThat(save(URI, 100)).isEqualTo(identity.current().certificate());
    assertThat(identity.notices()).isEmpty();
  }

  @Test
  void anEarlierCertificateIsKeptWhileASessionIsAsOld() throws Exception {
    X509Certificate first = identity.current().certificate();
    X509Certificate second = save(URI, 100);
    X509Certificate third = save(URI, 100);
    save(URI, 100);

    identity.keepFor(Set::of);
    assertThat(identity.earlier()).containsExactly(third, second, first);
    clock.advance(10_000);
    identity.keepFor(() -> Set.of(ByteString.of(Certificates.der(second))));
    assertThat(identity.earlier()).containsExactly(third, second);
    identity.keepFor(Set::of);
    assertThat(identity.earlier()).isEmpty();
  }

  @Test
  void theKeyOfASigningRequestOutlastsARenewalAndARestart() throws Exception {
    var request =
        new JcaPKCS10CertificationRequest(
            identity.signingRequestForNewKey(new X500Principal("CN=next"), new byte[32]));
    var ca = new TestCa();
    List<X509Certificate> chain =
        List.of(ca.issue(request.getPublicKey(), URI, 100), ca.certificate);
    files.renew(clock.now().minusSeconds(1));
    start();

    identity.install(chain, null, new TrustStore.Contents(List.of(), List.of(), List.of()));

    assertThat(files.load().chain()).isEqualTo(chain);
    assertThat(files.nextKey()).as("once it is in use").isEmpty();
  }

  @Test
  void oneThatMayNotServeIsNotTakenUpButStillStarts() throws Exception {
    OwnCertificate.Loaded first = identity.current();

    X509Certificate unfit = save(new TestCa().issueForClientsOnly(first.keys().getPublic(), URI));
    assertThat(identity.current()).isSameAs(first);
    assertThat(identity.notices()).singleElement().asString().contains("serverAuth");

    start();
    assertThat(identity.current().certificate()).isEqualTo(unfit);
    assertThat(files.warnings(unfit, clock.now())).anyMatch(text -> text.contains("serverAuth"));
  }

  @Test
  void aReplacementThatACrashHasCutShortIsFinished() throws Exception {
    files.renew(clock.now());
    X509Certificate renewed = files.load().certificate();
    Files.move(folder.resolve("own"), folder.resolve("own-next"));

    start();
    assertThat(identity.current().certificate()).isEqualTo(renewed);
  }

  @Test
  void aServerThatHasHadAnIdentityMakesNoOtherUnasked() throws Exception {
    Files.move(folder.resolve("own"), folder.resolve("own-until-20270101T000000Z"));

    assertThatThrownBy(this::start).hasMessageContainingAll("own is missing", "cert renew");
    files.renew(clock.now());
    start();
  }
}
