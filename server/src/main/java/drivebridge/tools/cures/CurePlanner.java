package drivebridge.tools.cures;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.family.SetupFault;
import drivebridge.drive.family.SetupParameters;
import drivebridge.drive.words.ExtraBit;
import drivebridge.drive.words.StatusWord;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.tools.commissioning.FamilyEvidence;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * Chooses one drive's cures, by reads alone.
 *
 * <p>The run source comes first, since the terminals or the keypad could otherwise start the motor
 * half set up. The reaction to a bus error comes last, since from then on a refusal or a silence
 * counts. Serial settings would cut the link, and a lock is somebody's decision, so neither is ever
 * a cure.
 */
final class CurePlanner {
  /** Two drives with one unit, or a bad cable, would hardly pass so many. */
  private static final int POLLS = 5;

  private final List<Cure> cures = new ArrayList<>();
  private final List<String> leftAlone = new ArrayList<>();
  private final DriveReader reader;
  private final DriveSettings drive;
  private final Family family;
  private final SetupParameters setup;

  private CurePlanner(DriveReader reader) {
    this.reader = reader;
    drive = reader.drive();
    family = drive.family();
    setup = family.setup();
  }

  /** {@code longestPause} is the most that the bridge lets pass between two polls. */
  static CurePlan plan(DriveReader reader, Duration longestPause) throws IOException {
    var planner = new CurePlanner(reader);
    try {
      planner.choose(longestPause);
      return new CurePlan(
          reader.drive(), List.copyOf(planner.cures), List.copyOf(planner.leftAlone));
    } catch (Obstacle e) {
      return new CurePlan(reader.drive(), List.of(), List.of(e.getMessage()));
    }
  }

  private void choose(Duration longestPause) throws IOException, Obstacle {
    StatusWord status = reader.status();
    for (int poll = 1; poll < POLLS; poll++) {
      status = reader.status();
    }
    if (!new FamilyEvidence(reader.master(), drive.unit(), status)
        .survey(family)
        .doubts()
        .isEmpty()) {
      throw new Obstacle("it does not fit the family %s.".formatted(family));
    }
    if (!status.runFromBus()) {
      source(ParameterPurpose.RUN_SOURCE, setup.runFromBus());
    }
    if (!status.frequencyFromBus()) {
      source(ParameterPurpose.FREQUENCY_SOURCE, setup.frequencyFromBus());
    }
    int reaction = reader.word(ParameterPurpose.ON_BUS_ERROR);
    int timeout = reader.word(ParameterPurpose.BUS_TIMEOUT);
    if (drive.needsTimeout() && !setup.watchdogArmed(reaction, timeout)) {
      timeout(reaction, timeout, longestPause.plusMillis(999).toSeconds());
    }
    if (!cures.isEmpty()) {
      requireWritable(reaction);
    }
  }

  private void source(ParameterPurpose purpose, List<Integer> bus) throws IOException, Obstacle {
    int word = reader.word(purpose);
    if (bus.contains(word)) {
      throw new Obstacle(
          "it does not obey the bus although %s says so. Look for HAND mode, or an input that chooses the source."
              .formatted(family.parameter(purpose).code()));
    }
    add(purpose, word, bus.get(0));
  }

  private void timeout(int reaction, int timeout, long seconds) {
    Parameter row = family.parameter(ParameterPurpose.BUS_TIMEOUT);
    int stopping = setup.stoppingReactions().get(0);
    OptionalInt word = row.scale().toRaw((double) seconds);
    if (!row.unit().equals("s") || word.isEmpty() || !family.allows(row, word.getAsInt(), 0)) {
      leftAlone.add(
          "its catalogue does not say which word is a time-out of %d s. At the keypad, set %s."
              .formatted(seconds, SetupFault.WATCHDOG_OFF.cure(family)));
    } else if (family.tripsOnSilence()) {
      leftAlone.add(
          "its time-out would trip it as soon as this command ends. While the bridge runs, use 'params set' to set %s to %d, and then %s to %d."
              .formatted(row.code(), seconds, family.code(setup.onBusError()), stopping));
    } else {
      if (timeout < word.getAsInt()) {
        add(ParameterPurpose.BUS_TIMEOUT, timeout, word.getAsInt());
      }
      if (!setup.stopsOnError(reaction)) {
        add(ParameterPurpose.ON_BUS_ERROR, reaction, stopping);
      }
    }
  }

  private void requireWritable(int reaction) throws IOException, Obstacle {
    StatusWord status = reader.statusAtRest();
    boolean locked = family.has(ExtraBit.PARAMETERS_LOCKED) && status.parametersLocked();
    for (int lock : setup.locks()) {
      locked |= reader.word(lock) == SetupParameters.LOCKED;
    }
    if (locked) {
      throw new Obstacle("it is locked. Unlock it at the keypad.");
    }
    if (family.tripsOnRefusal() && setup.stopsOnError(reaction)) {
      throw new Obstacle(
          "it would trip if it refused a write, since %s is %d. Use the keypad."
              .formatted(family.code(setup.onBusError()), reaction));
    }
  }

  private void add(ParameterPurpose purpose, int from, int to) {
    cures.add(new Cure(purpose, family.parameter(purpose), from, to));
  }
}
