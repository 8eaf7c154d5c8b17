package drivebridge.front.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.familyfile.Families;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Trust;
import drivebridge.testing.PageClient;
import drivebridge.testing.TestCa;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the page does to a drive, and what it must not. */
class PageWorkTest {
  @TempDir Path folder;

  private static Map<String, String> upload(byte[] file) {
    return Map.of("name", "b.csv", "file", Base64.getEncoder().encodeToString(file));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0x2000", "P32.00", "8192", "0x2001"})
  void noCodeReachesTheControlWord(String code) throws IOException {
    Rig rig = new Rig().settled();
    try (var page = new PageRig(rig, folder)) {
      PageClient engineer = page.logIn(Role.ENGINEER);
      rig.traffic.clear();

      assertThat(
              engineer
                  .post("/page/change?drive=Drive1", Map.of("code", code, "value", "18"))
                  .join()
                  .statusCode())
          .isEqualTo(409);
      engineer
          .post(
              "/page/restore?drive=Drive1",
              upload(("code,value,unit\n" + code + ",18,raw\n").getBytes(UTF_8)))
          .join();
      assertThat(page.finishJob(engineer)).startsWith("FAILED");
      assertThat(rig.traffic.writes()).isEmpty();
    }
  }

  @Test
  void theEndOfASessionStopsNoMotorAndTakesNoneFromItsController() throws IOException {
    Rig rig = new Rig().running();
    try (var page = new PageRig(rig, folder)) {
      PageClient operator = page.logIn(Role.OPERATOR);
      page.answer(operator.post("/page/reset?drive=Drive1", Map.of()));
      operator.post("/page/logout", Map.of()).join();
      rig.run(5000);
      assertThat(rig.sim.running()).isTrue();

      rig.controller.lose("it is gone");
      rig.run(20_000);
      assertThat(rig.sim.running()).isFalse();
    }
  }

  @Test
  void aStopPassesALockAndAJobAndOneThatFailsSaysSo() throws IOException {
    Rig rig = new Rig().running();
    rig.result(rig.drive.lock().take(rig.caller(), ""));
    try (var page = new PageRig(rig, folder)) {
      PageClient engineer = page.logIn(Role.ENGINEER);
      engineer.post("/page/backup?drive=Drive1", Map.of()).join();

      assertThat(page.answer(engineer.post("/page/stop?drive=Drive1", Map.of())).body())
          .contains("has obeyed");
      assertThat(rig.traffic.writes()).last().isEqualTo("2000=0001");
      rig.cutCable();
      rig.runUntil(rig::lost);
      assertThat(page.answer(engineer.post("/page/stop?drive=Drive1", Map.of())).body())
          .contains("may still be running");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "VFD-E, P02.01, 1, the motor may start",
    "MS300, P00.31, 1, the motor may start",
    "VFD-E, P00.02, 9, may start the motor",
    "VFD-E, P09.00, 5, cut the link"
  })
  void aRiskyChangeWaitsForAYesToThatQuestion(
      String family, String code, String value, String warning) throws IOException {
    Rig rig =
        Rig.of(
                "lines: [{name: L, port: sim, drives: [{name: Drive1, family: %s}]}]"
                    .formatted(family))
            .settled();
    try (var page = new PageRig(rig, folder)) {
      PageClient engineer = page.logIn(Role.ENGINEER);
      rig.traffic.clear();
      engineer
          .post("/page/change?drive=Drive1", Map.of("code", family + "/" + code, "value", value))
          .join();
      assertThat(page.awaitQuestion(engineer)).contains(warning);

      assertThat(
              engineer
                  .post("/page/job/answer", Map.of("step", "an earlier one", "yes", true))
                  .join()
                  .statusCode())
          .isEqualTo(409);
      engineer.post("/page/job/close", Map.of()).join();
      assertThat(page.finishJob(engineer)).startsWith("FAILED");
      assertThat(rig.traffic.writes()).isEmpty();
    }
  }

  @Test
  void aLimitedEngineerChangesOnlyWhatIsListed() throws IOException {
    Rig rig = new Rig().settled();
    try (var page = new PageRig(rig, folder)) {
      PageClient limited =
          page.logIn("mes", new Rights(Role.ENGINEER, List.of(), List.of("RampUpTime")));
      rig.traffic.clear();
      limited.post("/page/change?drive=Drive1", Map.of("code", "P01.10", "value", "2")).join();
      assertThat(page.finishJob(limited)).startsWith("FAILED").contains("no limit that bars it");
      limited.post("/page/change?drive=Drive1", Map.of("code", "P01.09", "value", "2,5")).join();
      assertThat(page.finishJob(limited)).startsWith("DONE");

      assertThat(rig.traffic.writes()).containsExactly("0109=0019");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void aBackupIsReadHoweverItWasSaved(String charset) throws IOException {
    Rig rig = new Rig().settled();
    try (var page = new PageRig(rig, folder)) {
      PageClient engineer = page.logIn(Role.ENGINEER);
      engineer
          .post(
              "/page/restore?drive=Drive1",
              upload(
                  "code;name;value\r\nP01.09;Rampe für Süd;3,5\r\n"
                      .getBytes(Charset.forName(charset))))
          .join();

      assertThat(page.finishJob(engineer)).startsWith("DONE");
      assertThat(rig.sim.parameter(0x0109)).isEqualTo(35);
    }
  }

  @Test
  void lookingAtAParameterThatTheDriveLacksDoesNotTripIt() throws IOException {
    Rig rig = Rig.of("lines: [{name: L, port: sim, drives: [{name: D, family: MS300}]}]").settled();
    rig.sim.removeParameter(0x010C);
    try (var page = new PageRig(rig, folder)) {
      PageClient engineer = page.logIn(Role.ENGINEER);

      assertThat(
              page.answer(
                      engineer.get(
                          "/page/parameter-values?drive=D&addresses=" + 0x010C + "," + 0x0902))
                  .body())
          .contains("\"" + 0x0902)
          .doesNotContain("\"" + 0x010C);
      rig.run(1000);
      assertThat(rig.now().faultNumber().value()).isZero();
    }
  }

  @Test
  void aThumbprintIsNeverTakenForAFilesName() throws Exception {
    Path file = Files.write(folder.resolve("other.der"), new TestCa().certificate.getEncoded());
    try (var page = new PageRig(new Rig(), folder)) {
      assertThat(
              page.logIn(Role.ENGINEER)
                  .post("/page/clients/trust", Map.of("thumbprint", file.toString()))
                  .join()
                  .statusCode())
          .isEqualTo(404);
      assertThat(folder.resolve("certs/trusted")).doesNotExist();
    }
  }

  @Test
  void aConfirmationIsAnsweredOnlyOnceTheDriveShowsIt() {
    Rig rig = Rig.of("lines: [{name: L, port: sim, drives: [{name: D, family: VFD-B}]}]");
    rig.putInPlace(Families.VFD_E);
    rig.runUntil(() -> rig.now().identity().trust().doubted());

    Trust shown =
        rig.result(
            rig.drive
                .control()
                .confirm(rig.caller(), false)
                .thenApply(any -> rig.now().identity().trust()));
    assertThat(shown).isEqualTo(Trust.FITS);
  }

  @Test
  void aCodeOfAnotherFamilyIsRefused() throws IOException {
    try (var page = new PageRig(new Rig().settled(), folder)) {
      assertThat(
              page.logIn(Role.ENGINEER)
                  .post("/page/change?drive=Drive1", Map.of("code", "MS300/P01.09", "value", "1"))
                  .join()
                  .statusCode())
          .isEqualTo(409);
    }
  }

  @Test
  void aRestoreWritesNothingThatHasChangedSinceItsPlan() throws IOException {
    Rig rig = new Rig().settled();
    try (var page = new PageRig(rig, folder)) {
      PageClient engineer = page.logIn(Role.ENGINEER);
      engineer
          .post(
              "/page/restore?drive=Drive1",
              upload("code,value\nP01.09,3\nP01.10,10\n".getBytes(UTF_8)))
          .join();
      page.awaitQuestion(engineer);
      rig.sim.setParameter(0x010A, 50);
      rig.traffic.clear();

      assertThat(page.finishJob(engineer))
          .startsWith("FAILED")
          .contains("while you looked at the plan");
      assertThat(rig.traffic.writes()).isEmpty();
    }
  }

  @Test
  void aReloadDoesNotOutliveTheRightToIt() throws IOException {
    try (var page = new PageRig(new Rig(), folder)) {
      PageClient engineer = page.logIn(Role.ENGINEER);
      engineer.post("/page/reload", Map.of()).join();
      page.awaitQuestion(engineer);
      page.logIn("engineer", Rights.of(Role.OBSERVER));

      assertThat(page.finishJob(engineer))
          .startsWith("FAILED")
          .contains("no longer have the right");
    }
  }
}
