package drivebridge.tools.commissioning;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import drivebridge.field.modbus.frames.Transport;
import drivebridge.field.sim.LineFault;
import drivebridge.testing.LookAlike;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScanTest {
  private record Promise(long at, Duration left) {}

  private final List<Promise> rounds = new ArrayList<>();
  private final List<Promise> estimates = new ArrayList<>();
  private final List<Long> foundAt = new ArrayList<>();

  private List<Scan.Found> scan(Cable cable) throws IOException {
    return scan(cable, cable, false);
  }

  private List<Scan.Found> scan(Cable cable, PortOpener port, boolean everything)
      throws IOException {
    var tally =
        new ProgressListener() {
          @Override
          public void round(String work, Duration longest) {
            rounds.add(new Promise(cable.clock.nanos(), longest));
          }

          @Override
          public void progress(long done, long all, Duration left) {
            estimates.add(new Promise(cable.clock.nanos(), left));
            assertThat(done).isBetween(1L, all);
          }

          @Override
          public void say(String news) {
            foundAt.add(cable.clock.nanos());
          }
        };
    List<Scan.Found> found =
        new Scan(port, Transport.DIRECT, 100, tally, cable.clock)
            .run(List.of(), everything)
            .drives();
    assertThat(cable.traffic.writes()).isEmpty();
    return found;
  }

  @ParameterizedTest
  @ValueSource(strings = {"9600 RTU 8N2", "9600 ASCII 7N2"})
  void theLikeliestSettingsAreFoundAtOnce(String setting) throws IOException {
    var cable = new Cable(setting, "VFD-E", 1);

    assertThat(scan(cable))
        .singleElement()
        .satisfies(drive -> assertThat(drive.setting()).hasToString(setting))
        .returns(10.0, drive -> (double) Math.round(drive.turnaroundMs()));
    assertThat(foundAt.get(0)).isLessThan(millis(300));
    assertThat(cable.clock.nanos()).isLessThan(millis(3000));
  }

  @ParameterizedTest
  @CsvSource({"38400 RTU 8E1, 1, 31", "4800 ASCII 7O1, 17, 18", "9600 RTU 8N2, 200, 254"})
  void findsOtherSettingsAndEveryDriveThatHasThem(String setting, int first, int second)
      throws IOException {
    assertThat(scan(new Cable(setting, "VFD-E", first, second)))
        .map(drive -> drive.setting() + " " + drive.unit())
        .containsExactly(setting + " " + first, setting + " " + second);
  }

  @Test
  void aDriveThatMissesItsFirstTurnsIsAskedAgain() throws IOException {
    var cable = new Cable("9600 RTU 8N2", "VFD-E", 1, 2);
    var requests = new AtomicInteger();
    cable.line.inject(
        message -> requests.incrementAndGet() <= 2 ? LineFault.LOST_REPLY : LineFault.NONE);

    assertThat(scan(cable)).map(Scan.Found::unit).containsExactly(1, 2);
  }

  @Test
  void aScanOfEverythingFindsEachDriveOnce() throws IOException {
    var cable = new Cable("9600 RTU 8N2", "VFD-E", 1, 2);

    assertThat(scan(cable, cable, true)).map(Scan.Found::unit).containsExactly(1, 2);
  }

  @Test
  void aPortThatGoesIsAnErrorAndNoEmptyLine() {
    var cable = new Cable("9600 RTU 8N2", "VFD-E", 1, 2);
    var opened = new AtomicInteger();
    PortOpener once =
        wire -> {
          if (opened.incrementAndGet() > 1) {
            throw new IOException("it is unplugged");
          }
          return cable.open(wire);
        };

    assertThatThrownBy(() -> scan(cable, once, false)).hasMessage("it is unplugged");
  }

  @Test
  void aSlowNeighbourIsNotMissed() throws IOException {
    var cable = new Cable("9600 RTU 8N2", "VFD-E", 1, 5);
    cable.drives.get(1).setParameter(0x0907, 35);

    assertThat(scan(cable)).map(Scan.Found::unit).containsExactly(1, 5);
  }

  @ParameterizedTest
  @CsvSource({
    "VFD-E, [VFD-E]",
    "VFD-EL, [VFD-EL]",
    "VFD-B, [VFD-B]",
    "VFD-F, [VFD-F]",
    "VFD-M, [VFD-M]",
    "VFD-L, '[VFD-L, VFD-S]'",
    "VFD-S, '[VFD-L, VFD-S]'",
    "MS300, '[MS300, MH300, ME300, C2000, CP2000, GS10, GS20]'"
  })
  void tellsTheFamilyAsFarAsItsValuesDo(String family, String candidates) throws IOException {
    assertThat(scan(new Cable("9600 RTU 8N2", family, 1)).get(0).families())
        .hasToString(candidates);
  }

  @ParameterizedTest
  @ValueSource(strings = {"115200 RTU 8N1", "57600 ASCII 7O2"})
  void aDriveOfTodayIsFoundAtItsRatesWithoutARefusalThatWouldTripIt(String setting)
      throws IOException {
    var cable = new Cable(setting, "MS300", 1);

    assertThat(scan(cable).get(0))
        .returns(setting, drive -> drive.setting().toString())
        .returns("MS300", drive -> drive.family().name());
    assertThat(cable.traffic.all())
        .noneMatch(exchange -> !exchange.reply().isEmpty() && exchange.reply().at(1) > 0x80);
  }

  @Test
  void aRunningDriveIsAskedNothingThatItCouldRefuse() throws IOException {
    var cable = new Cable("9600 RTU 8N2", "VFD-B", 1);
    cable.drives.get(0).runFromTerminals();

    assertThat(scan(cable).get(0).families()).hasToString("[VFD-B]");
    assertThat(cable.drives.get(0).running()).isTrue();
  }

  @Test
  void aDriveOfAnotherMakeIsNotCalledADelta() throws IOException {
    var cable = new Cable("9600 RTU 8N2", "VFD-E", 1, 2);
    LookAlike.turn(cable.drives.get(0));

    assertThat(scan(cable)).map(Scan.Found::unit).containsExactly(2);
  }

  @Test
  void anEchoIsNoDrive() throws IOException {
    var cable = new Cable("9600 RTU 8N2", "VFD-E");
    cable.line.echo(true);

    assertThat(scan(cable)).isEmpty();
  }

  @Test
  void eachRoundOnAnEmptyLineTakesWhatItSaid() throws IOException {
    var cable = new Cable("9600 RTU 8N2", "VFD-E");
    scan(cable);
    assertThat(rounds).hasSize(4);
    for (int i = 0; i < rounds.size(); i++) {
      long end = i + 1 < rounds.size() ? rounds.get(i + 1).at() : cable.clock.nanos();
      assertThat(rounds.get(i).left().toNanos())
          .isCloseTo(end - rounds.get(i).at(), withinPercentage(10));
    }
  }

  @Test
  void aShortScanNeverCountsTheRoundsThatItWillNotNeed() throws IOException {
    var cable = new Cable("9600 RTU 8N2", "VFD-E", 11, 12, 13);
    scan(cable);
    assertThat(estimates).isNotEmpty().allMatch(each -> each.left().toSeconds() < 10);
    assertThat(estimates.get(estimates.size() - 1).left()).isZero();
  }
}
