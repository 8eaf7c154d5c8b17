package drivebridge.front.web;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.family.Quantity;
import drivebridge.gateway.Rig;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.gateway.traffic.Wording;
import drivebridge.testing.PageClient;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** What is pushed to a browser, for drives in virtual time. */
class LiveViewTest {
  @TempDir Path folder;

  private static Rig plant(String line, String drives) {
    return Rig.of("lines: [{name: L, port: sim, %s drives: [%s]}]".formatted(line, drives));
  }

  private static JsonNode head(PageRig page) {
    return page.anonymous.see(Map.of("drive", "D"), "head:D");
  }

  @Test
  void onlyWhatIsInViewAndHasChangedIsSent() throws IOException {
    Rig rig = plant("", "{name: D}, {name: E, unit: 2}, {name: F, unit: 3}").settled();
    try (var page = new PageRig(rig, folder);
        PageClient.Viewer viewer =
            page.anonymous.look(Map.of("search", "", "cards", List.of("E")))) {
      assertThat(viewer.until(shown -> shown.has("card:E")).propertyNames())
          .containsExactlyInAnyOrder("plant", "login", "counts", "groups", "label:E", "card:E");
      int sent = viewer.updates.size();
      viewer.until(any -> viewer.updates.size() > sent + 1);
      assertThat(viewer.updates.get(sent + 1)).isEmpty();

      rig.sims.get(2).trip(3);
      rig.run(2000);

      assertThat(
              viewer
                  .until(shown -> shown.at("/counts/attention").asInt() == 1)
                  .get("groups")
                  .toString())
          .isEqualTo(
              "[{\"line\":null,\"drives\":[\"F\"]},{\"line\":\"L\",\"drives\":[\"D\",\"E\"]}]");
      assertThat(viewer.updates.stream().flatMap(List::stream)).doesNotContain("card:F");
    }
  }

  @Test
  void onASlowCycleValuesShowTheirAgeAndTheFirstSilence() throws IOException {
    Rig rig = plant("cycleMs: 10000,", "{name: D, requireDriveTimeout: false}");
    try (var page = new PageRig(rig, folder)) {
      rig.runUntil(() -> rig.now().identity().fits());
      long polls = rig.now().module().counters().of(Counter.POLLS);
      rig.runUntil(() -> rig.now().module().counters().of(Counter.POLLS) > polls);
      assertThat(head(page).at("/head:D/standing/age").asInt()).isZero();
      rig.cutCable();
      rig.run(6500);
      assertThat(head(page).at("/head:D/standing/age").asInt()).isEqualTo(6);
      rig.run(5000);

      assertThat(head(page).at("/head:D/standing").toString())
          .contains("no answer, last seen stopped", "WARN");
    }
  }

  @Test
  void aBadgeTellsAFaultFromANoteAndACuredWarningLeavesNone() throws IOException {
    Rig rig = plant("", "{name: D, family: MS300}").settled();
    try (var page = new PageRig(rig, folder)) {
      List<String> seen = new ArrayList<>();
      for (Runnable step :
          List.<Runnable>of(
              () -> rig.sim.warn(9),
              () -> rig.sim.warn(0),
              () -> rig.sim.trip(3),
              () -> rig.result(rig.drive.control().resetFault(rig.caller())))) {
        step.run();
        rig.run(3000);
        JsonNode standing = head(page).at("/head:D/standing");
        seen.add(standing.get("badge").asString() + " " + standing.get("attention"));
      }
      assertThat(seen).containsExactly("NOTE true", "NONE false", "FAULT true", "UNSEEN true");
    }
  }

  @Test
  void ofAnotherMastersDriveOnlyWhatIsKnownIsSaidAndNothingOfProfibus() throws IOException {
    Rig rig = plant("", "{name: D, readOnly: true}").settled();
    try (var page = new PageRig(rig, folder)) {
      assertThat(page.anonymous.see(Map.of("drive", "D", "part", "words"), "facts:D").toString())
          .contains("only watches it", "\"net\":null")
          .doesNotContainIgnoringCase("nobody")
          .doesNotContain("PROFIBUS");
      rig.cutCable();
      rig.runUntil(rig::lost);

      assertThat(head(page).get("controller:D").asString()).isEmpty();
    }
  }

  @Test
  void ourOwnReadsPushNoCommandOrFailureOutAndCommandsNoFailure() throws IOException {
    Rig rig = new Rig().running();
    rig.result(rig.drive.pkw().readRegister(rig.caller(), 0x07FD));
    for (int i = 0; i < 60; i++) {
      rig.result(rig.drive.control().setpoint(rig.caller(), i));
    }
    rig.result(rig.drive.control().stop(rig.caller()));
    for (int i = 0; i < 60; i++) {
      rig.result(rig.drive.pkw().readRegister(rig.caller(), 0x0109));
    }
    try (var page = new PageRig(rig, folder)) {
      assertThat(
              page.anonymous
                  .see(Map.of("drive", "Drive1", "part", "notableFrames"), "frames:Drive1")
                  .toString())
          .contains("(stop)", "exception 02")
          .doesNotContain("read P01.09");
    }
  }

  @Test
  void theCurrentOfAnMs300HasItsUnitInTheMonitor() throws IOException {
    Rig rig = plant("", "{name: D, family: MS300}").running();
    rig.run(15_000);
    try (var page = new PageRig(rig, folder)) {
      assertThat(
              page.anonymous.see(Map.of("drive", "D", "part", "allFrames"), "frames:D").toString())
          .contains(
              String.format(
                  Locale.ROOT,
                  "output current = %.2f A",
                  rig.now().quantity(Quantity.OUTPUT_CURRENT).value()));
    }
  }

  @Test
  void aStopForALostDriveIsAmongTheFailuresAndItsRepeatsAreNot() throws IOException {
    Rig rig = new Rig().running();
    rig.cutCable();
    rig.runUntil(rig::lost);
    rig.result(rig.drive.control().stop(rig.caller()));
    rig.run(600_000);

    assertThat(rig.drive.traffic().frames(false))
        .map(frame -> frame.text().apply(Wording.PLAIN).toString())
        .anyMatch(text -> text.contains("(stop)"))
        .anyMatch(text -> text.contains("read 0x2100"));
  }

  @Test
  void onACrowdedLineTheVoltagesShowTheirOwnAge() throws IOException {
    Rig rig =
        plant(
                "",
                IntStream.rangeClosed(1, 16)
                    .mapToObj(
                        unit ->
                            "{name: %s, unit: %d}".formatted(unit == 1 ? "D" : "D" + unit, unit))
                    .collect(joining(", ")))
            .settled();
    rig.runUntil(
        () ->
            Duration.between(
                        rig.now().quantity(Quantity.DC_BUS_VOLTAGE).time(),
                        rig.now().status().time())
                    .toSeconds()
                == 4);
    try (var page = new PageRig(rig, folder)) {
      assertThat(
              head(page)
                  .at("/head:D/values")
                  .valueStream()
                  .filter(value -> value.get("age").asInt() >= 4)
                  .map(value -> value.get("key").asString()))
          .contains("DcBusVoltage")
          .doesNotContain("OutputFrequency");
    }
  }
}
