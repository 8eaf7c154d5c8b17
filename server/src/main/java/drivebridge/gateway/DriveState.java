package drivebridge.gateway;

import drivebridge.drive.Family;
import drivebridge.drive.Registers;
import drivebridge.drive.StatusWord;
import drivebridge.modbus.Request;
import drivebridge.modbus.Transaction;
import java.time.Instant;
import java.util.Optional;

/** What the line knows of one drive. The parts that decide things share it. */
final class DriveState {
  final DriveSettings settings;
  final Health health;
  final BusWatchdog watchdog;
  final KnownAddresses addresses = new KnownAddresses();
  final Counters.Tally tally = new Counters.Tally();

  /** Polled registers. */
  final RegisterStore monitors = new RegisterStore();

  /** Rows of the catalogue, each read together with whatever scales it. */
  final RegisterStore parameters = new RegisterStore();

  /** The last acknowledged write to each register. */
  final RegisterStore acknowledged = new RegisterStore();

  UserParameters userParameters;

  DriveState(DriveSettings settings, Instant now) {
    this.settings = settings;
    health = new Health(settings, now);
    watchdog = new BusWatchdog(settings);
    userParameters = settings.userParameters();
  }

  Family.Setup setup() {
    return settings.family().setup();
  }

  Optional<StatusWord> status() {
    return monitors.value(Registers.STATUS_WORD).stream().mapToObj(StatusWord::new).findFirst();
  }

  /** Whether the last poll showed a motor at rest; false if there is no such poll. */
  boolean stopped() {
    return status().filter(status -> status.state() == StatusWord.State.STOPPED).isPresent();
  }

  /** Notes the values of a write that the drive acknowledged. */
  void acknowledge(Request.Write write, Transaction done) {
    for (int i = 0; i < write.values().size(); i++) {
      Reading<Integer> value = Reading.good(write.values().get(i), done.time());
      acknowledged.put(write.address() + i, value, done.endedAt());
    }
  }

  /** Nothing that was read before a loss may show as good after it. */
  void forgetReadings() {
    monitors.forget(register -> true);
    parameters.forget(register -> true);
    addresses.forgetUnknown();
  }
}
