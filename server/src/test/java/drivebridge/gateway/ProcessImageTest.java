package drivebridge.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.field.link.Bytes;
import drivebridge.field.sim.LineFault;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.Led;
import drivebridge.gateway.module.UserParameters;
import drivebridge.testing.Hex;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class ProcessImageTest {
  private static final List<Integer> IN = UserParameters.DEFAULTS.dataInput();
  private static final List<Integer> OUT = UserParameters.DEFAULTS.dataOutput();

  private final Rig rig = new Rig();

  private List<Object> words() {
    rig.traffic.clear();
    rig.run(1500);
    return IntStream.range(0, 4)
        .mapToObj(rig.now()::wordFromDrive)
        .map(word -> word.status() == Status.GOOD ? (Object) word.value() : word.status())
        .toList();
  }

  @Test
  void theDefaultsShowAllFourWordsFromOneRead() {
    rig.running().run(10_000);
    assertThat(words()).containsExactly(0x0503, 5000, 5000, 29);
  }

  @Test
  void consecutiveSourcesAreReadAsOneBlock() {
    rig.settled().map(IN, List.of(0x0100, 0x0101, 0x0102, 0x0103), 1, 2, 3);

    assertThat(words()).containsExactly(6000, 6000, 2200, Status.OUT_OF_SERVICE);
    assertThat(rig.traffic.requests()).contains("read 0100x3").doesNotContain("read 0101");
  }

  @Test
  void scatteredSourcesAreReadOneByOneAndTheModulesRegisterNotAtAll() {
    rig.settled().map(IN, List.of(0x2102, 0x0109, 0x7500, 0x2108), 0, 2, 3);

    assertThat(words()).containsExactly(6000, 100, 0, 3250);
    assertThat(rig.traffic.requests()).containsOnly("read 2100x5", "read 0109", "read 2108x3");

    rig.cutCable();
    assertThat(words())
        .containsExactly(
            Status.NO_COMMUNICATION, Status.NO_COMMUNICATION, 0x0300, Status.NO_COMMUNICATION);
  }

  @Test
  void aSourceThatTheDriveLacksIsAskedOnceAndShowsInTheDiagnosis() {
    rig.settled().map(IN, List.of(0x2101, 0x07FD, 0x7500, 0), 0, 2, 3);
    List<String> requests = new ArrayList<>(rig.traffic.requests());

    assertThat(words()).containsExactly(0x0500, Status.NOT_FOUND, 0x0202, Status.OUT_OF_SERVICE);
    requests.addAll(rig.traffic.requests());
    assertThat(requests).containsOnlyOnce("read 07FD");
    assertThat(rig.now().spLed()).isEqualTo(Led.FLASHING_GREEN);
    assertThat(rig.now().diagnosticBytes())
        .isEqualTo(Hex.bytes("0A 05 00 FF 08 DB 0A 02 02 00 00 00 00 00 00 00"));
  }

  @Test
  void aSourceThatStopsAnsweringTurnsBadAlone() {
    rig.settled().map(IN, List.of(0x2101, 0x0109, 0, 0), 0, 2, 2);
    assertThat(words()).startsWith(0x0500, 100);

    rig.fail(1000, message -> message.wordAt(2) == 0x0109, LineFault.LOST_REPLY);
    assertThat(words()).startsWith(0x0500, Status.NO_COMMUNICATION);
  }

  @Test
  void aSourceThatIsMappedAgainDoesNotShowItsOldValue() {
    rig.settled().map(IN, List.of(0x0109, 0, 0, 0), 1, 2, 1);
    assertThat(words()).startsWith(100);
    rig.map(IN, OUT, 1, 2, 2);
    List<Status> shown = new ArrayList<>();
    rig.drive.listen(now -> shown.add(now.wordFromDrive(0).status()));
    rig.map(IN, List.of(0x0109, 0, 0, 0), 1, 2, 1);

    assertThat(shown).startsWith(Status.WAITING);
  }

  @Test
  void wordsGoToTheirTargetsAndReadBackAsAcknowledged() {
    rig.settled().map(List.of(0x2001, 0, 0x010A, 0x2000), OUT, 1, 3, 2);

    assertThat(
            IntStream.range(0, 4)
                .mapToObj(
                    word -> rig.status(rig.drive.processData().writeWord(rig.caller(), word, 18))))
        .containsExactly(Status.GOOD, Status.INVALID_STATE, Status.GOOD, Status.INVALID_STATE);
    assertThat(rig.traffic.writes()).containsExactly("2001=0012", "010A=0012");
    assertThat(IntStream.range(0, 4).mapToObj(word -> rig.now().wordToDrive(word).value()))
        .containsExactly(18, 0, 18, 0);
  }

  @Test
  void theSpLedFollowsTheLink() {
    assertThat(rig.now().spLed()).isEqualTo(Led.ORANGE);
    assertThat(rig.settled().now().spLed()).isEqualTo(Led.GREEN);
    rig.wire.inject(any -> LineFault.DAMAGED);
    rig.run(300);
    assertThat(rig.now().spLed()).isEqualTo(Led.FLASHING_RED);
    rig.cutCable();
    rig.run(300);
    assertThat(rig.now().spLed()).isEqualTo(Led.RED);
  }

  @Test
  void theDefaultUserParametersAreTheGsdFiles() {
    assertThat(UserParameters.DEFAULTS.encode())
        .isEqualTo(Hex.bytes("2000 2001 0000 0000 2101 2102 2103 2104 0001 0002 0002 0001 0000"));
  }

  @Property(seed = "20260101")
  void userParametersSurviveEncodingOrNameTheRefusedField(
      @ForAll @Size(8) List<@IntRange(max = 0xFFFF) Integer> registers,
      @ForAll @Size(5) List<@IntRange(max = 5) Integer> rest) {
    Bytes bytes = Bytes.ofWords(registers).plus(Bytes.ofWords(rest));
    boolean inRange =
        rest.get(0) < 2 && rest.get(1) < 5 && rest.get(2) < 5 && rest.get(3) < 2 && rest.get(4) < 3;
    boolean gap =
        rest.get(0) == 1
            && inRange
            && IntStream.range(1, rest.get(2))
                .anyMatch(i -> registers.get(4 + i) != registers.get(4) + i);

    if (inRange && !gap) {
      assertThat(UserParameters.decode(bytes).encode()).isEqualTo(bytes);
    } else {
      assertThatThrownBy(() -> UserParameters.decode(bytes))
          .hasMessageMatching(gap ? "dataOutput has a gap.*" : "(d|loss)\\w+ is \\d, not 0 to \\d");
    }
  }

  @Test
  void theSetpointFollowsTheDriveWhileItsFrequencyComesFromTheBus() {
    Rig restarted = new Rig().running();
    restarted.replaceBridge();
    assertThat(restarted.now().setpoint().status()).isEqualTo(Status.WAITING);
    restarted.run(500);
    assertThat(restarted.now().setpoint())
        .returns(50.0, Reading::value)
        .returns(Status.GOOD, Reading::status);

    restarted.result(restarted.drive.control().setpoint(restarted.caller(), 20));
    assertThat(restarted.now().setpoint().value()).isEqualTo(20.0);
    restarted.sim.runFromTerminals();
    restarted.run(1000);
    assertThat(restarted.now().setpoint().value()).isEqualTo(20.0);
  }
}
