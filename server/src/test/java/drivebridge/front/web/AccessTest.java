package drivebridge.front.web;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.front.users.User;
import drivebridge.front.users.UserFile;
import drivebridge.front.web.http.Route;
import drivebridge.front.web.login.PageSession;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.testing.PageClient;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Asks every route as everyone. */
class AccessTest {
  /**
   * Who may ask, by the letters of {@link #callers}. Each line is written from the manual, and not
   * from the routes.
   */
  private static final String TABLE =
      """
      GET  /                       -xbswoldE
      GET  /healthz                -xbswoldE
      GET  /metrics                -xbswoldE
      GET  /page/files/{name}      -xbswoldE
      GET  /page/trend             -xbswoldE
      GET  /page/export            -xbswoldE
      GET  /page/last-trips        -xbswoldE
      POST /page/login             -xbswoldE
      GET  /page/timeline          ..bswoldE
      GET  /page/trips             ..bswoldE
      GET  /page/trip              ..bswoldE
      GET  /page/parameters        ..bswoldE
      GET  /page/parameter-values  ..bswoldE
      GET  /page/job/file          ..bswoldE
      POST /page/job/answer        ..bswoldE
      POST /page/active            ..bswoldE
      POST /page/stop              .....oldE
      POST /page/reset             .....oldE
      POST /page/acknowledge       .....oldE
      POST /page/comment           .....oldE
      POST /page/change            ......ldE
      POST /page/restore           ......ldE
      POST /page/confirm           .......dE
      POST /page/keep-recipe       .......dE
      POST /page/approve           .......dE
      POST /page/replace           ........E
      POST /page/reload            ........E
      GET  /page/users             ........E
      POST /page/users/add         ........E
      POST /page/users/rights      ........E
      POST /page/users/password    ........E
      POST /page/users/remove      ........E
      GET  /page/clients           ...s....E
      POST /page/clients/trust     ...s....E
      POST /page/clients/reject    ...s....E
      POST /page/backup            ..bswoldE
      POST /page/job/close         ..bswoldE
      POST /page/logout            ..bswoldE
      """;

  private static final List<String[]> ROWS = TABLE.lines().map(line -> line.split(" +")).toList();

  @TempDir Path folder;

  private PageRig page;

  @BeforeEach
  void start() throws IOException {
    page = new PageRig(new Rig().settled(), folder);
    page.rig.traffic.clear();
  }

  @AfterEach
  void stop() {
    page.close();
  }

  private Map<String, PageClient> callers() throws IOException {
    Map<String, PageClient> callers = new LinkedHashMap<>();
    callers.put("-", page.anonymous);
    callers.put("x", page.logIn("expired", Rights.of(Role.ENGINEER)));
    page.rig.run(PageSession.IDLE.toMillis());
    callers.put("b", page.logIn(Role.OBSERVER));
    callers.put(
        "w", page.logIn("elsewhere", new Rights(Role.ENGINEER, List.of("Another"), List.of())));
    callers.put("s", page.logIn(Role.SECURITY_ADMIN));
    callers.put("o", page.logIn(Role.OPERATOR));
    callers.put(
        "l", page.logIn("limited", new Rights(Role.ENGINEER, List.of(), List.of("RampUpTime"))));
    callers.put(
        "d", page.logIn("this drive's", new Rights(Role.ENGINEER, List.of("Drive1"), List.of())));
    callers.put("E", page.logIn(Role.ENGINEER));
    return callers;
  }

  private int ask(PageClient caller, String[] row, String... headers) {
    String path = row[1].replace("{name}", "app.js") + "?drive=Drive1";
    return page.answer(
            row[0].equals("GET") ? caller.get(path, headers) : caller.post(path, Map.of(), headers))
        .statusCode();
  }

  @Test
  void theTableHasEveryRoute() {
    assertThat(page.server.routes())
        .map(Route::toString)
        .containsExactlyInAnyOrderElementsOf(
            ROWS.stream().map(row -> row[0] + " " + row[1]).toList());
  }

  @Test
  void eachIsLetInWhereTheTableSaysAndNowhereElse() throws IOException {
    Map<String, PageClient> callers = callers();
    for (String[] row : ROWS) {
      callers.forEach(
          (letter, caller) -> {
            var status = assertThat(ask(caller, row)).as("%s %s as %s", row[0], row[1], letter);
            if (row[2].contains(letter)) {
              status.isNotIn(401, 403).isLessThan(500);
            } else {
              status.isEqualTo("-x".contains(letter) ? 401 : 403);
            }
          });
    }
    assertThat(page.rig.traffic.writes())
        .isNotEmpty()
        .allMatch(write -> write.matches("2000=0001|2002=0002"));
    assertThat(page.audited)
        .filteredOn(action -> action.status() == Status.ACCESS_DENIED)
        .anyMatch(
            action ->
                action.action().equals("POST /page/stop")
                    && action.who().user().equals("observer"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"https://evil.example", "http://127.0.0.1:1", "null"})
  void anotherOriginIsLetInNowhere(String origin) throws IOException {
    PageClient engineer = page.logIn(Role.ENGINEER);
    for (String[] row : ROWS) {
      assertThat(ask(engineer, row, "Origin", origin)).as(row[1]).isEqualTo(403);
    }
    assertThat(engineer.get("/page/live", "Origin", origin).join().statusCode()).isEqualTo(403);
    assertThat(page.rig.traffic.writes()).isEmpty();
  }

  @Test
  void aFormOrABodyPastTheLimitIsRefusedUnread() throws IOException {
    String login = "Authorization: Bearer " + page.logIn(Role.ENGINEER).token() + "\r\n";
    assertThat(
            page.raw(
                "POST /page/stop?drive=Drive1",
                "localhost",
                login + "Content-Type: text/plain\r\nContent-Length: 0\r\n"))
        .startsWith("HTTP/1.1 415");
    assertThat(
            page.raw(
                "POST /page/login",
                "localhost",
                "Content-Type: application/json\r\nContent-Length: 20000\r\n"))
        .startsWith("HTTP/1.1 413");
    assertThat(page.rig.traffic.writes()).isEmpty();
  }

  @Test
  void withoutALoginNoParameterIsPushed() throws IOException {
    PageClient engineer = page.logIn(Role.ENGINEER);
    engineer.post("/page/change?drive=Drive1", Map.of("code", "P01.09", "value", "43.2")).join();
    assertThat(page.finishJob(engineer)).startsWith("DONE");
    Map<String, String> frames = Map.of("drive", "Drive1", "part", "notableFrames");

    assertThat(engineer.see(frames, "frames:Drive1").toString()).contains("= 432 raw");
    assertThat(page.anonymous.see(frames, "frames:Drive1").toString())
        .contains("P01.09")
        .doesNotContain("432 raw", "\"job\"", "\"person\"", "\"record:");
  }

  @Test
  void anEngineerNeitherMakesNorTakesOverASecurityAdmin() throws IOException {
    page.logIn(Role.SECURITY_ADMIN);
    PageClient engineer = page.logIn(Role.ENGINEER);
    List<User> before = new UserFile(page.data).read();

    assertThat(
            engineer
                .post(
                    "/page/users/add",
                    Map.of("name", "mine", "role", "security-admin", "password", "long enough"))
                .join()
                .statusCode())
        .isEqualTo(400);
    assertThat(
            engineer
                .post(
                    "/page/users/password",
                    Map.of("name", "Security-Admin", "password", "long enough"))
                .join()
                .statusCode())
        .isEqualTo(409);
    assertThat(new UserFile(page.data).read()).isEqualTo(before);
  }

  @Test
  void withoutALoginADriftNamesNoParameter() throws IOException {
    page.sources.alarms().reportDrift(page.rig.drive, Map.of("01.09=5", "01.09: 10.0 s to 0.5 s"));
    page.rig.run(1000);
    Map<String, String> alarms = Map.of("drive", "Drive1", "part", "alarms");

    assertThat(page.logIn(Role.OBSERVER).see(alarms, "alarms:Drive1").toString())
        .contains("10.0 s to 0.5 s", "“Approve”");
    assertThat(page.anonymous.see(alarms, "alarms:Drive1").toString())
        .contains("ParameterDrift")
        .doesNotContain("01.09");
  }
}
