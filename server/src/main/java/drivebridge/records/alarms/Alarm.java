package drivebridge.records.alarms;

import static java.util.stream.Collectors.joining;

import drivebridge.gateway.snapshot.AlarmCauses;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.IdentityStatus;
import drivebridge.gateway.snapshot.LinkStatus;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The alarms that each drive has, in falling order of severity. The constants' names are stored.
 * After a change, {@code bin/generate} writes their nodes into the nodeset.
 */
public enum Alarm {
  DRIVE_FAULT("DriveFault", 900, Concern.PROCESS, "The drive has tripped.", AlarmDetector::fault),
  LINK_LOST(
      "LinkLost",
      800,
      Concern.SYSTEM,
      "The drive gives no valid answer.",
      (past, now, before) ->
          switch (now.link().state()) {
            case STARTING -> null;
            case ONLINE, RESETTING, TEST_MODE -> AlarmReason.NONE;
            case HUNG ->
                AlarmReason.of(
                    "lost",
                    "%s (unit %d) is out of reach, since its line hangs in its port, and its motor may still be running."
                        .formatted(past.drive.name(), past.drive.unit()),
                    "Unplug the line's adapter, or restart the bridge.");
            case LOST ->
                AlarmReason.of(
                    "lost",
                    "%s (unit %d) gives no valid answer, and its motor may still be running."
                        .formatted(past.drive.name(), past.drive.unit()),
                    now.alarmCauses().linkAdvice().isEmpty()
                        ? "Check its power, the cable and the adapter. The log says more."
                        : now.alarmCauses().linkAdvice());
          }),
  DRIVE_DOUBTED(
      "DriveDoubted",
      750,
      Concern.MAINTENANCE,
      "The drive does not fit its family, or is not the one that was here.",
      (past, now, before) -> {
        IdentityStatus identity = now.identity();
        if (!identity.trust().doubted()) {
          return identity.fits() ? AlarmReason.NONE : null;
        }
        return before.causes().equals(identity.doubts())
            ? before
            : new AlarmReason(
                identity.doubts(),
                "%s is doubted, so it shows no scaled value and takes no start. %s"
                    .formatted(past.drive.name(), identity.evidence()),
                "Check its nameplate and its port. Then correct the configuration, or run 'drive confirm' if it is the right drive.",
                null);
      }),
  CONTROLLER_LOST(
      "ControllerLost",
      700,
      Concern.SYSTEM,
      "The client or PLC that commanded the drive is gone.",
      AlarmDetector::controller),
  PUT_BACK_PENDING(
      "PutBackPending",
      600,
      Concern.SYSTEM,
      "A failed recipe or restore has left parameters changed. The motor takes no start until they are put back.",
      (past, now, before) -> {
        List<String> codes =
            now.alarmCauses().toPutBack().stream().map(past.drive.family()::code).toList();
        if (now.link().state() == LinkStatus.State.STARTING) {
          return null;
        } else if (codes.isEmpty() || before.causes().containsAll(codes)) {
          return codes.isEmpty() ? AlarmReason.NONE : before;
        }
        int named = Math.min(codes.size(), Alarm.MOST_CODES);
        return new AlarmReason(
            codes,
            "%s holds a part of a recipe or restore that has failed, and takes no start. Still to be put back: %s%s."
                .formatted(
                    past.drive.name(),
                    String.join(", ", codes.subList(0, named)),
                    named < codes.size() ? " and " + (codes.size() - named) + " more" : ""),
            "The bridge keeps trying. If it cannot succeed, write those parameters yourself, or keep them as they are with 'params give-up'.",
            null);
      }),
  JOURNAL_FAILING(
      "JournalFailing",
      550,
      Concern.SYSTEM,
      "The journal cannot be written, so a crash would lose what the drive is owed.",
      (past, now, before) ->
          now.alarmCauses().journalFailing()
              ? AlarmReason.of(
                  "disk",
                  "The journal cannot be written, so after a crash the bridge would not know what it owes %s, such as a stop."
                      .formatted(past.drive.name()),
                  "Check the disk of the data folder. The log says more.")
              : AlarmReason.NONE),
  DRIVE_WARNING(
      "DriveWarning",
      500,
      Concern.PROCESS,
      "The drive gives a warning. That is no fault, and does not bar a start.",
      (past, now, before) -> {
        Integer number = now.warning().value();
        if (number == null || number == 0) {
          return number == null ? null : AlarmReason.NONE;
        }
        String name = past.drive.family().faults().warnings().get(number);
        return AlarmReason.of(
            number,
            "%s gives warning %d%s."
                .formatted(past.drive.name(), number, name == null ? "" : " (" + name + ")"),
            "It can still run. Look the warning up in its manual, and remove the cause before it trips.");
      }),
  PARAMETER_DRIFT(
      "ParameterDrift",
      450,
      Concern.MAINTENANCE,
      "A parameter differs from the drive's approved set.",
      (past, now, before) -> {
        Map<String, String> drift = past.drift;
        if (drift == null || drift.isEmpty()) {
          return drift == null ? null : AlarmReason.NONE;
        }
        int more = drift.size() - Alarm.MOST_CHANGES;
        return new AlarmReason(
            List.copyOf(drift.keySet()),
            "%s differs from its approved parameters. %s%s."
                .formatted(
                    past.drive.name(),
                    drift.values().stream().limit(Alarm.MOST_CHANGES).collect(joining("; ")),
                    more > 0 ? "; and " + more + " more" : ""),
            "Undo it with 'params restore --approved', or keep it with 'params approve'.",
            null);
      }),
  EEPROM_WEAR(
      "EepromWear",
      400,
      Concern.MAINTENANCE,
      "A parameter has been written more than %d times in a minute."
          .formatted(AlarmCauses.MOST_WRITES_A_MINUTE),
      (past, now, before) -> {
        List<String> codes =
            now.alarmCauses().writtenTooOften().stream().map(past.drive.family()::code).toList();
        return codes.isEmpty()
            ? AlarmReason.NONE
            : new AlarmReason(
                codes,
                "%s has had more than %d writes in a minute to %s, and each wears its EEPROM."
                    .formatted(
                        past.drive.name(),
                        AlarmCauses.MOST_WRITES_A_MINUTE,
                        String.join(" and to ", codes)),
                "Find the writer in the audit trail, and have it write less often. For the frequency, use the setpoint.",
                null);
      }),
  SETUP_WARNING(
      "SetupWarning",
      300,
      Concern.MAINTENANCE,
      "The drive's bus time-out is off, or its run command or frequency does not come from the bus.",
      (past, now, before) -> past.setup(now)),
  CERTIFICATE_EXPIRY(
      "CertificateExpiry",
      200,
      Concern.MAINTENANCE,
      "The certificate of the server, a client or a CA is about to end, which will lock clients out.",
      (past, now, before) -> past.certificates);

  /** What an alarm is about, which is its condition class in OPC UA. */
  public enum Concern {
    PROCESS,
    SYSTEM,
    MAINTENANCE
  }

  /** Says why the alarm is active, or null if the snapshot does not tell. */
  interface Cause {
    @Nullable AlarmReason find(AlarmDetector past, DriveSnapshot now, AlarmReason inForce);
  }

  private static final int MOST_CODES = 20;
  private static final int MOST_CHANGES = 5;

  private final String label;
  private final int severity;
  private final Concern concern;
  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // a cause keeps its state in the detector
  final Cause cause;

  Alarm(String label, int severity, Concern concern, String description, Cause cause) {
    this.label = label;
    this.severity = severity;
    this.concern = concern;
    this.description = description;
    this.cause = cause;
  }

  public String label() {
    return label;
  }

  /** From 1 to 1000. */
  public int severity() {
    return severity;
  }

  public Concern concern() {
    return concern;
  }

  String description() {
    return description;
  }

  DeviceHealth health() {
    if (this == CERTIFICATE_EXPIRY) {
      // Nothing is wrong with the drive.
      return DeviceHealth.NORMAL;
    }
    return severity >= 750
        ? DeviceHealth.FAILURE
        : severity >= 500 ? DeviceHealth.OFF_SPEC : DeviceHealth.MAINTENANCE_REQUIRED;
  }
}
