package drivebridge.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.familyfile.Families;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolledListTest {
  private final Rig rig = new Rig().running();

  private List<Reading<Double>> poll(int count) {
    return Families.VFD_E.catalogue().all().stream()
        .limit(count)
        .map(row -> rig.drive.parameters().peekParameter(row, rig.clock.nanos()))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"21, 10", "21, 300", "100, 10"})
  void aListThatIsPolledIsKeptFreshAndThenLetGo(int count, int seconds) {
    rig.sim.setParameter(0x0902, 3);
    rig.run(21_000);
    for (int round = 0; round < 5; round++) {
      poll(count);
      rig.run(1000L * seconds);
    }
    assertThat(poll(count)).allMatch(reading -> reading.status() == Status.GOOD);

    rig.run(2000L * seconds + 90_000);
    rig.traffic.clear();
    rig.run(70_000);
    assertThat(rig.traffic.requests()).noneMatch(request -> request.contains("0004"));
    assertThat(poll(count).get(4).status()).isEqualTo(Status.UNCERTAIN);
  }
}
