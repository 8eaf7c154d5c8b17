package drivebridge.records.alarms;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.family.SetupFault;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.StatusWord;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.snapshot.AlarmCauses;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.StartObstacle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows one drive's snapshots in order, for the alarms that depend on earlier ones. */
final class AlarmDetector {
  /** The set-up parameters are read in the background, which takes this long on a crowded line. */
  private static final int POLLS_TO_READ_SETUP = 200;

  final DriveSettings drive;
  private final Family family;

  /** A fault of the set-up shows in every snapshot, and is put into words only once. */
  private final Map<List<SetupFault>, AlarmReason> worded = new HashMap<>();

  private @Nullable DriveSnapshot lastHealthy;

  /** The last snapshot that was judged, if that changed no alarm. */
  private volatile @Nullable DriveSnapshot uneventful;

  /** As {@link Alarms#reportDrift} has it; null until that is known. */
  volatile @Nullable Map<String, String> drift;

  private volatile @Nullable Map<String, String> judgedDrift;

  /** As {@link Alarms#reportCertificates} has it; null until that is known. */
  volatile @Nullable AlarmReason certificates;

  private volatile @Nullable AlarmReason judgedCertificates;
  private long lossesSeen;
  private long pollsWhenAway;

  AlarmDetector(DriveSettings drive) {
    this.drive = drive;
    family = drive.family();
  }

  /** Until the set-up has been read, the count of polls matters too. */
  boolean mayFindMoreIn(DriveSnapshot now) {
    DriveSnapshot last = uneventful;
    return last == null
        || !Objects.equals(drift, judgedDrift)
        || !Objects.equals(certificates, judgedCertificates)
        || !now.alarmCauses().watchdogKnown()
        || now.hasNewsAfter(last);
  }

  void judged(
      DriveSnapshot snapshot,
      @Nullable Map<String, String> driftBefore,
      @Nullable AlarmReason certificatesBefore,
      boolean changedAnAlarm) {
    judgedCertificates = certificatesBefore;
    judgedDrift = driftBefore;
    uneventful = changedAnAlarm ? null : snapshot;
  }

  @Nullable AlarmReason fault(DriveSnapshot now, AlarmReason before) {
    Integer word = now.fault().value();
    if (word == null) {
      // What was read before a lost link says nothing of a trip that is found after it.
      lastHealthy = null;
      return null;
    }
    int number = Registers.faultNumber(word);
    if (number == 0) {
      lastHealthy = now;
      return AlarmReason.NONE;
    }
    if (before.trip() != null && before.trip().faultCode() == number) {
      return before;
    }
    var trip =
        new AlarmReason.Trip(
            number,
            family.faultText(number),
            last(Quantity.OUTPUT_FREQUENCY),
            last(Quantity.OUTPUT_CURRENT),
            last(Quantity.DC_BUS_VOLTAGE));
    lastHealthy = null;
    String readings =
        Stream.of(
                amount(trip.outputFrequency(), "%.2f Hz"),
                amount(trip.outputCurrent(), "%.1f A"),
                amount(trip.dcBusVoltage(), "%.1f V on the DC bus"))
            .flatMap(Optional::stream)
            .collect(joining(", "));
    return new AlarmReason(
        List.of(String.valueOf(number)),
        "%s has tripped with fault %d (%s)%s."
            .formatted(
                drive.name(),
                number,
                trip.faultText(),
                readings.isEmpty() ? "" : ", last at " + readings),
        "Remove the cause, then reset the fault and start the motor again.",
        trip);
  }

  private @Nullable Double last(Quantity quantity) {
    return lastHealthy == null || !family.measures(quantity)
        ? null
        : lastHealthy.quantity(quantity).value();
  }

  private static Optional<String> amount(@Nullable Double value, String format) {
    return Optional.ofNullable(value).map(known -> String.format(Locale.ROOT, format, known));
  }

  /** The alarm lasts until the motor is at rest or has a controller again. */
  AlarmReason controller(DriveSnapshot now, AlarmReason before) {
    AlarmCauses.Loss loss = now.alarmCauses().lastLoss();
    if (loss != null && loss.number() != lossesSeen) {
      lossesSeen = loss.number();
      return AlarmReason.of(
          now.time(),
          "%s has lost its controller %s: %s. %s"
              .formatted(
                  drive.name(),
                  loss.controller(),
                  loss.reason(),
                  loss.stopping()
                      ? "The bridge stops the motor."
                      : "The motor is left as it is, as configured."),
          "Check that controller and its connection, then "
              + (loss.stopping() ? "start the motor again." : "take command or stop the motor."));
    }
    StatusWord status = now.status().value();
    boolean atRest = status != null && status.atRest();
    return atRest || now.alarmCauses().attended() ? AlarmReason.NONE : before;
  }

  @Nullable AlarmReason setup(DriveSnapshot now) {
    StatusWord status = now.status().value();
    long polls = now.module().counters().of(Counter.POLLS);
    if (status == null || !now.identity().fits()) {
      pollsWhenAway = polls;
      return null;
    }
    boolean known = now.alarmCauses().watchdogKnown();
    // Judging it by halves would clear and raise the alarm at each start of the bridge.
    if (!known && polls - pollsWhenAway < POLLS_TO_READ_SETUP) {
      return null;
    }
    List<SetupFault> faults =
        Stream.of(SetupFault.values())
            .filter(any -> !drive.readOnly())
            .filter(
                fault ->
                    switch (fault) {
                      case WATCHDOG_OFF ->
                          now.alarmCauses().startObstacle() == StartObstacle.DRIVE_TIMEOUT;
                      case RUN_SOURCE -> !status.runFromBus();
                      case FREQUENCY_SOURCE -> !status.frequencyFromBus();
                    })
            .toList();
    return faults.isEmpty() ? AlarmReason.NONE : worded.computeIfAbsent(faults, this::word);
  }

  private AlarmReason word(List<SetupFault> faults) {
    List<String> causes = faults.stream().map(SetupFault::text).toList();
    return new AlarmReason(
        causes,
        "%s is not fully set up for the bus%s: %s."
            .formatted(
                drive.name(),
                faults.contains(SetupFault.WATCHDOG_OFF) ? ", and takes no start" : "",
                String.join("; ", causes)),
        "Set %s. If it is meant to be so, %s."
            .formatted(
                faults.stream().map(fault -> fault.cure(family)).collect(joining("; ")),
                faults.contains(SetupFault.WATCHDOG_OFF)
                    ? "give the drive 'requireDriveTimeout: false'"
                    : "disable this alarm"),
        null);
  }
}
