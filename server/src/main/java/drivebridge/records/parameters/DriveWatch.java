package drivebridge.records.parameters;

import drivebridge.drive.family.Family;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.RereadPlan;
import drivebridge.gateway.model.Sighting;
import drivebridge.records.parameters.ParameterVersion.Approval;
import drivebridge.records.parameters.ParameterVersion.Change;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;

/** Compares what one drive in service is seen to hold with its record. For one thread at a time. */
final class DriveWatch {
  final ServedDrive drive;
  final DriveRecord record;

  private final Map<Integer, Instant> seenAt = new HashMap<>();

  /** When an earlier run had last seen all of them. */
  private final Instant checkedBefore;

  private NavigableSet<Integer> watched = Collections.emptyNavigableSet();

  DriveWatch(ServedDrive drive, DriveRecord record, Instant checkedBefore) {
    this.drive = drive;
    this.record = record;
    this.checkedBefore = checkedBefore;
    plan();
  }

  Family family() {
    return drive.settings().family();
  }

  Optional<ApprovedSet> approved() {
    return record.approved(family());
  }

  /** Returns the change, if it shows one. */
  Optional<Change> see(Sighting seen) {
    int address = seen.address();
    if (!watched.contains(address)) {
      return Optional.empty();
    }
    Instant before = seenAt(address);
    seenAt.put(address, seen.time());
    if (seen.word() == record.word(address)) {
      return Optional.empty();
    }
    var change =
        new Change(
            record.nextNumber(),
            seen.time(),
            before,
            address,
            record.word(address),
            seen.word(),
            seen.writer() != Sighting.Writer.UNKNOWN,
            seen.writer() == Sighting.Writer.BRIDGE_IN_REPLACEMENT);
    record.add(change);
    if (seen.word() == Sighting.MISSING
        || approved().orElseThrow().firmware(family()).containsKey(address)) {
      plan();
    }
    return Optional.of(change);
  }

  /** The approved set with the words that were last seen, unless they are another drive's. */
  Optional<ApprovedSet> asSeen() {
    return approved().filter(this::hasFirmwareOf).map(set -> set.with(record.words()));
  }

  private boolean hasFirmwareOf(ApprovedSet set) {
    return set.firmware(family()).entrySet().stream()
        .allMatch(word -> record.word(word.getKey()) == word.getValue());
  }

  /** {@code justRead}: whether its words are newer than what the pass has seen. */
  Approval approve(ApprovedSet set, boolean justRead, String user, Instant now) {
    watched.forEach(address -> seenAt.put(address, justRead ? now : seenAt(address)));
    var approval = new Approval(record.nextNumber(), now, user, set);
    record.add(approval);

    plan();
    return approval;
  }

  /** Since when each parameter has been read; nothing if none is watched. */
  Optional<Instant> checkedAt() {
    return watched.stream().map(this::seenAt).min(Comparator.naturalOrder());
  }

  /** Each difference by a key that changes with its word, and in a sentence. */
  Map<String, String> drift() {
    Map<String, String> drift = new LinkedHashMap<>();
    List<Change> changes = approved().isPresent() ? record.drift() : List.of();
    if (!changes.isEmpty()) {
      ChangeText text = text();
      changes.forEach(
          change ->
              drift.put(family().code(change.address()) + "=" + change.to(), text.of(change)));
    }
    return drift;
  }

  ChangeText text() {
    return new ChangeText(family(), record.words(), ZoneId.systemDefault());
  }

  private Instant seenAt(int address) {
    Instant seen = seenAt.get(address);
    return seen != null ? seen : Collections.max(List.of(checkedBefore, record.since(address)));
  }

  private void plan() {
    approved()
        .ifPresent(
            set -> {
              Set<Integer> present = new HashSet<>(record.words().keySet());
              // What another drive lacked is back with the approved firmware.
              int backIn =
                  hasFirmwareOf(set)
                      ? set.firmware(family()).keySet().stream()
                          .mapToInt(record::changedIn)
                          .max()
                          .orElse(0)
                      : 0;
              set.words().keySet().stream()
                  .filter(address -> record.changedIn(address) < backIn)
                  .forEach(present::add);
              watched = set.watched(family());
              watched.retainAll(present);
              drive
                  .rereads()
                  .follow(
                      new RereadPlan(present, watched, set.blockLength(), set.firmware(family())));
            });
  }
}
