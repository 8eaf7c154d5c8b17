package drivebridge.front.web;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.front.users.UserChanges;
import drivebridge.front.users.UserFile;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.support.input.PemFile;
import drivebridge.testing.Child;
import drivebridge.testing.PageClient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where a login is taken, and what ends it. */
class LoginTest {
  @TempDir Path folder;

  private final Rig rig =
      Rig.of(
          "lines: [{name: L, port: sim, cycleMs: 10000, drives: [{name: D, requireDriveTimeout: false}]}]");

  private static int status(PageClient client) {
    return client.get("/page/trips").join().statusCode();
  }

  @Test
  void aWrongPasswordIsAuditedWithoutWhatWasTyped() throws IOException {
    try (var page = new PageRig(rig, folder)) {
      page.logIn(Role.OPERATOR);

      assertThat(
              page.anonymous
                  .post("/page/login", Map.of("name", PageRig.PASSWORD, "password", "operator"))
                  .join()
                  .statusCode())
          .isEqualTo(403);
      assertThat(page.audited)
          .map(action -> action.who().name() + " " + action.status())
          .containsExactly(
              "operator (the page at 127.0.0.1) GOOD",
              "(unknown user) (the page at 127.0.0.1) ACCESS_DENIED");
    }
  }

  @Test
  void useKeepsASessionAndLookingDoesNotButNoneOutlastsAShift() throws IOException {
    try (var page = new PageRig(rig, folder)) {
      PageClient busy = page.logIn(Role.OPERATOR);
      PageClient watching = page.logIn(Role.OBSERVER);
      for (int minutes = 20; minutes < 12 * 60; minutes += 20) {
        rig.clock.advance(20 * 60_000);
        busy.post("/page/active", Map.of()).join();
        assertThat(List.of(status(busy), status(watching)))
            .containsExactly(200, minutes < 30 ? 200 : 401);
      }
      rig.clock.advance(20 * 60_000);

      assertThat(status(busy)).isEqualTo(401);
      assertThat(busy.see(Map.of(), "ended:" + busy.token()).has("person")).isFalse();
    }
  }

  @Test
  void aSessionFollowsItsUser() throws IOException {
    try (var page = new PageRig(rig, folder)) {
      PageClient removed = page.logIn(Role.OBSERVER);
      PageClient renewed = page.logIn(Role.OPERATOR);
      PageClient demoted = page.logIn(Role.ENGINEER);
      PageClient leaving = page.logIn(Role.ENGINEER);
      var users = new UserChanges(new UserFile(page.data));
      users.remove("observer");
      users.changePassword("operator", "another one");
      users.changeRights("engineer", old -> Rights.of(Role.OBSERVER));
      page.accounts.refresh();
      leaving.post("/page/logout", Map.of()).join();

      assertThat(Stream.of(removed, renewed, leaving, demoted).map(LoginTest::status))
          .containsExactly(401, 401, 401, 200);
      assertThat(demoted.get("/page/users").join().statusCode()).isEqualTo(403);
    }
  }

  @Test
  void underANameOnTheNetworkOnlyHttpsTakesALoginOrAToken() throws Exception {
    int secure = Child.freePort();
    try (var page =
        new PageRig(
            rig, folder, new WebSettings("0.0.0.0", Child.freePort(), secure, null, null))) {
      String token = "Authorization: Bearer " + page.logIn(Role.ENGINEER).token() + "\r\n";
      String body = "{\"name\":\"engineer\",\"password\":\"top secret\"}";
      Path own = folder.resolve("certs/page.pem");

      assertThat(page.raw("GET /metrics", "plant.example", "")).startsWith("HTTP/1.1 200");
      assertThat(page.raw("GET /page/users", "plant.example", token)).startsWith("HTTP/1.1 401");
      assertThat(
              page.raw(
                  "POST /page/login",
                  "plant.example",
                  "Content-Type: application/json\r\nContent-Length: "
                      + body.length()
                      + "\r\n\r\n"
                      + body))
          .startsWith("HTTP/1.1 403")
          .contains("needs HTTPS");
      assertThat(overHttps(own, secure, "/page/login", body).statusCode()).isEqualTo(200);
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(own)))
          .isEqualTo("rw-------");
    }
  }

  @Test
  void itsOwnCertificateIsRenewedBeforeItEnds() throws Exception {
    try (var page =
        new PageRig(
            rig,
            folder,
            new WebSettings("127.0.0.1", Child.freePort(), Child.freePort(), null, null))) {
      var own = new PemFile(folder.resolve("certs/page.pem"));
      X509Certificate first = own.certificates().get(0);
      assertThat(page.server.keepHttps()).isEmpty();
      assertThat(own.certificates()).containsExactly(first);
      rig.clock.stepCalendar(Duration.ofDays(800));

      assertThat(page.server.keepHttps()).isEmpty();
      assertThat(own.certificates().get(0).getNotAfter()).isAfter(first.getNotAfter());
    }
  }

  @Test
  void thePlantsCertificateIsChangedInServiceUnlessItsKeyDoesNotFit() throws Exception {
    List<Path> made = new ArrayList<>();
    for (String name : List.of("first", "second")) {
      Path home = Files.createDirectory(folder.resolve(name));
      new PageRig(
              rig,
              home,
              new WebSettings("127.0.0.1", Child.freePort(), Child.freePort(), null, null))
          .close();
      made.add(home.resolve("certs/page.pem"));
    }
    Path certificate = Files.copy(made.get(0), folder.resolve("plant.crt"));
    Path key = Files.copy(made.get(0), folder.resolve("plant.key"));
    int secure = Child.freePort();
    try (var page =
        new PageRig(
            rig,
            folder,
            new WebSettings("127.0.0.1", Child.freePort(), secure, certificate, key))) {
      Files.setLastModifiedTime(
          Files.write(certificate, Files.readAllBytes(made.get(1))), FileTime.fromMillis(1000));
      assertThat(page.server.keepHttps())
          .singleElement()
          .asString()
          .contains("keeps its last certificate", "cannot be used with its key");
      assertThat(overHttps(made.get(0), secure, "/page/active", "{}").statusCode()).isEqualTo(401);

      Files.write(key, Files.readAllBytes(made.get(1)));
      assertThat(page.server.keepHttps()).isEmpty();
      assertThat(overHttps(made.get(1), secure, "/page/active", "{}").statusCode()).isEqualTo(401);
    }
  }

  @Test
  void aTakenPortCostsOnlyHttps() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        var page =
            new PageRig(
                rig,
                folder,
                new WebSettings("127.0.0.1", Child.freePort(), taken.getLocalPort(), null, null))) {
      assertThat(page.server.keepHttps())
          .singleElement()
          .asString()
          .contains("no HTTPS", "web.httpsPort");
      assertThat(page.anonymous.get("/healthz").join().statusCode()).isEqualTo(200);
    }
  }

  private static HttpResponse<String> overHttps(Path trusted, int port, String path, String body)
      throws Exception {
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, new PemFile(trusted).trust().getTrustManagers(), null);
    return HttpClient.newBuilder()
        .sslContext(tls)
        .build()
        .send(
            HttpRequest.newBuilder(URI.create("https://localhost:" + port + path))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build(),
            HttpResponse.BodyHandlers.ofString());
  }
}
