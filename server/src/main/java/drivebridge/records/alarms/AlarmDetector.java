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
import drivebridge.gateway.snapshot.IdentityStatus;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.gateway.snapshot.StartObstacle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one drive's snapshots, in order, for what is wrong. */
final class AlarmDetector {
  /** The set-up parameters are read in the background, which takes this long on a crowded line. */
  private static final int POLLS_TO_READ_SETUP = 200;

  private static final int MOST_CODES = 20;

  private final DriveSettings drive;
  private final Family family;

  /** A fault of the set-up shows in every snapshot, and is put into words only once. */
  private final Map<List<SetupFault>, AlarmReason> worded = new HashMap<>();

  private @Nullable DriveSnapshot lastHealthy;

  /** The last snapshot that was judged, if that changed no alarm. */
  private volatile @Nullable DriveSnapshot uneventful;

  private long lossesSeen;
  private long pollsWhenAway;

  AlarmDetector(DriveSettings drive) {
    this.drive = drive;
    family = drive.family();
  }

  /** Until the set-up has been read, the count of polls matters too. */
  boolean mayFindMoreIn(DriveSnapshot now) {
    DriveSnapshot last = uneventful;
    return last == null || !now.alarmCauses().watchdogKnown() || now.hasNewsAfter(last);
  }

  void judged(DriveSnapshot snapshot, boolean changedAnAlarm) {
    uneventful = changedAnAlarm ? null : snapshot;
  }

  /** Null if the snapshot does not say. {@code before} is the finding in force, or none. */
  @Nullable AlarmReason find(Alarm alarm, DriveSnapshot now, AlarmReason before) {
    return switch (alarm) {
      case DRIVE_FAULT -> fault(now, before);
      case DRIVE_WARNING -> warning(now.warning().value());
      case LINK_LOST -> link(now);
      case DRIVE_DOUBTED -> doubt(now.identity(), before);
      case CONTROLLER_LOST -> controller(now, before);
      case PUT_BACK_PENDING ->
          now.link().state() == LinkStatus.State.STARTING
              ? null
              : putBack(now.alarmCauses().toPutBack(), before);
      case JOURNAL_FAILING -> journal(now.alarmCauses().journalFailing());
      case EEPROM_WEAR -> wear(now.alarmCauses().writtenTooOften());
      case SETUP_WARNING -> setup(now);
    };
  }

  private @Nullable AlarmReason fault(DriveSnapshot now, AlarmReason before) {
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

  private @Nullable AlarmReason warning(@Nullable Integer number) {
    if (number == null || number == 0) {
      return number == null ? null : AlarmReason.NONE;
    }
    String name = family.faults().warnings().get(number);
    return AlarmReason.of(
        number,
        "%s gives warning %d%s."
            .formatted(drive.name(), number, name == null ? "" : " (" + name + ")"),
        "It can still run. Look the warning up in its manual, and remove the cause before it trips.");
  }

  private @Nullable Double last(Quantity quantity) {
    return lastHealthy == null || !family.measures(quantity)
        ? null
        : lastHealthy.quantity(quantity).value();
  }

  private static Optional<String> amount(@Nullable Double value, String format) {
    return Optional.ofNullable(value).map(known -> String.format(Locale.ROOT, format, known));
  }

  private @Nullable AlarmReason link(DriveSnapshot now) {
    return switch (now.link().state()) {
      case STARTING -> null;
      case ONLINE, RESETTING, TEST_MODE -> AlarmReason.NONE;
      case HUNG ->
          AlarmReason.of(
              "lost",
              "%s (unit %d) is out of reach, since its line hangs in its port, and its motor may still be running."
                  .formatted(drive.name(), drive.unit()),
              "Unplug the line's adapter, or restart the bridge.");
      case LOST ->
          AlarmReason.of(
              "lost",
              "%s (unit %d) gives no valid answer, and its motor may still be running."
                  .formatted(drive.name(), drive.unit()),
              now.alarmCauses().linkAdvice().isEmpty()
                  ? "Check its power, the cable and the adapter. The log says more."
                  : now.alarmCauses().linkAdvice());
    };
  }

  private @Nullable AlarmReason doubt(IdentityStatus identity, AlarmReason before) {
    if (!identity.trust().doubted()) {
      return identity.fits() ? AlarmReason.NONE : null;
    }
    return before.causes().equals(identity.doubts())
        ? before
        : new AlarmReason(
            identity.doubts(),
            "%s is doubted, so it shows no scaled value and takes no start. %s"
                .formatted(drive.name(), identity.evidence()),
            "Check its nameplate and its port. Then correct the configuration, or run 'drive confirm' if it is the right drive.",
            null);
  }

  /** It lasts until the motor is at rest or has a controller again. */
  private AlarmReason controller(DriveSnapshot now, AlarmReason before) {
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

  private AlarmReason putBack(List<Integer> left, AlarmReason before) {
    List<String> codes = left.stream().map(family::code).toList();
    if (codes.isEmpty() || before.causes().containsAll(codes)) {
      return codes.isEmpty() ? AlarmReason.NONE : before;
    }
    return new AlarmReason(
        codes,
        "%s holds a part of a recipe or restore that has failed, and takes no start. Still to be put back: %s%s."
            .formatted(
                drive.name(),
                String.join(", ", codes.subList(0, Math.min(codes.size(), MOST_CODES))),
                codes.size() > MOST_CODES ? " and " + (codes.size() - MOST_CODES) + " more" : ""),
        "The bridge keeps trying. If it cannot succeed, write those parameters yourself, or keep them as they are with 'params give-up'.",
        null);
  }

  private AlarmReason journal(boolean failing) {
    return failing
        ? AlarmReason.of(
            "disk",
            "The journal cannot be written, so after a crash the bridge would not know what it owes %s, such as a stop."
                .formatted(drive.name()),
            "Check the disk of the data folder. The log says more.")
        : AlarmReason.NONE;
  }

  private AlarmReason wear(List<Integer> worn) {
    if (worn.isEmpty()) {
      return AlarmReason.NONE;
    }
    List<String> codes = worn.stream().map(family::code).toList();
    return new AlarmReason(
        codes,
        "%s has had more than %d writes in a minute to %s, and each wears its EEPROM."
            .formatted(
                drive.name(), AlarmCauses.MOST_WRITES_A_MINUTE, String.join(" and to ", codes)),
        "Find the writer in the audit trail, and have it write less often. For the frequency, use the setpoint.",
        null);
  }

  private @Nullable AlarmReason setup(DriveSnapshot now) {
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
