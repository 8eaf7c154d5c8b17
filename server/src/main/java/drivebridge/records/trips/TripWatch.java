package drivebridge.records.trips;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.words.Registers;
import drivebridge.drive.words.StatusWord;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.records.audit.AuditEntry;
import drivebridge.records.audit.AuditWriter;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Ration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows one drive's snapshots in order, and tells the timeline and the recorder of its trips. */
final class TripWatch {
  /** A fault that keeps coming gets this many records, and then one a minute, to spare the disk. */
  private static final int AT_ONCE = 10;

  private static final long THEN_EVERY = millis(60_000);

  /** What is known of the fault that the drive showed last. */
  private enum Sight {
    NEVER,
    INTERRUPTED,
    STEADY
  }

  private final PollRing polls = new PollRing();
  private final Map<Integer, Ration> rations = new HashMap<>();
  private final ServedDrive drive;
  private final TripRecorder recorder;
  private final AuditWriter trail;
  private final Clock clock;
  private volatile List<AuditEntry> commands = List.of();
  private Sight sight = Sight.NEVER;
  private @Nullable Instant polledAt;
  private int fault;

  TripWatch(ServedDrive drive, TripRecorder recorder, AuditWriter trail, Clock clock) {
    this.drive = drive;
    this.recorder = recorder;
    this.trail = trail;
    this.clock = clock;
  }

  /** The last command, and the last setpoint if that came later, once this entry has come. */
  static List<AuditEntry> lastCommands(List<AuditEntry> before, AuditEntry next) {
    if (!next.mayHaveActed()) {
      return before;
    }
    return Stream.concat(
            before.stream().filter(each -> next.isSetpoint() && !each.isSetpoint()),
            Stream.of(next))
        .toList();
  }

  /** On any thread. */
  synchronized void commanded(AuditEntry entry) {
    commands = lastCommands(commands, entry);
  }

  void accept(DriveSnapshot now) {
    Reading<Integer> word = now.fault();
    StatusWord status = now.status().value();
    if (word.value() == null || status == null) {
      sight = sight == Sight.NEVER ? sight : Sight.INTERRUPTED;
      return;
    } else if (word.time().equals(polledAt)) {
      return;
    }
    polledAt = word.time();
    polls.add(word.time(), status.bits(), word.value(), now);
    int shown = Registers.faultNumber(word.value());
    if (shown != fault && shown != 0) {
      tripped(now, word.time(), shown);
    } else if (shown != fault) {
      String text =
          sight == Sight.STEADY
              ? "Fault %d is over."
              : "Fault %d was over when the drive came back into sight.";
      record(word.time(), "Over", new AuditValues(fault, null, ""), text.formatted(fault));
    }
    fault = shown;
    sight = Sight.STEADY;
  }

  private void tripped(DriveSnapshot now, Instant time, int shown) {
    boolean dated = sight == Sight.STEADY;
    String meaning = now.family().faultText(shown);
    String text =
        (dated
                ? "Tripped with fault %d (%s)."
                : "Found tripped with fault %d (%s), which came while it was out of sight.")
            .formatted(shown, meaning);
    if (sight == Sight.NEVER && recorder.lastFaultOf(drive.settings()) == shown) {
      text = "Found tripped with fault %d (%s), as in its last record.".formatted(shown, meaning);
    } else if (rations
        .computeIfAbsent(shown, any -> new Ration(AT_ONCE, THEN_EVERY))
        .tryTake(clock.nanos())) {
      DriveSettings settings = drive.settings();
      var trip =
          new TripRecord(
              recorder.nextNumber(settings, shown),
              settings.name(),
              settings.simulated(),
              time,
              dated,
              shown,
              meaning,
              commands.stream()
                  .filter(each -> !each.time().isAfter(now.time()))
                  .map(TripRecord.Note::of)
                  .toList(),
              List.of(),
              List.of(),
              List.of(
                  "The drive's fault history and the parameter changes had not been added when this was stored."),
              PollRing.columns(now),
              List.of());
      recorder.keep(drive, trip, polls.freeze());
      text += " Its record is number " + trip.number() + ".";
    }
    record(time, dated ? "Tripped" : "FoundTripped", AuditValues.of(shown, ""), text);
  }

  private void record(Instant time, String action, AuditValues values, String text) {
    trail.record(
        AuditEntry.observed(time, AuditKind.TRIP, drive.settings().name(), action, values, text));
  }
}
