package drivebridge.tools.commissioning;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Monitor;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.family.SetupFault;
import drivebridge.drive.family.SetupParameters;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.StatusWord;
import drivebridge.field.familycheck.Doubt;
import drivebridge.field.familycheck.Survey;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.tools.commissioning.DoctorRemark.Level;
import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Examines the set-up of a drive that answers. */
record DriveDoctor(DriveSettings drive, ReadOnlyMaster reader, Consumer<DoctorRemark> report) {

  /** {@code statusBlock} is the drive's last poll. */
  void examine(List<Integer> statusBlock) throws IOException {
    Family family = drive.family();
    var status = new StatusWord(statusBlock.get(1));
    boolean atRest = status.atRest();
    if (!isOfItsFamily(status)) {
      // Its parameters' numbers would mean something else.
      return;
    }
    if (Registers.faultNumber(statusBlock.get(0)) != 0) {
      say(
          Level.NOTE,
          "it has tripped (%s), and will not start before a reset."
              .formatted(family.faultText(Registers.faultNumber(statusBlock.get(0)))));
    }
    int warning = Registers.warningNumber(statusBlock.get(0));
    if (warning != 0) {
      say(
          Level.NOTE,
          "it gives a warning (%s), which does not bar a start."
              .formatted(family.faults().warningText(warning)));
    }
    if (atRest) {
      decimals();
    }
    if (drive.readOnly()) {
      say(Level.NOTE, "it is read-only, so it need not obey the bus.");
      return;
    }
    if (!status.runFromBus()) {
      say(SetupFault.RUN_SOURCE, ", so it ignores start and stop");
    }
    if (!status.frequencyFromBus()) {
      say(SetupFault.FREQUENCY_SOURCE, ", so it ignores the setpoint");
    }
    watchdog();
    lock();
    if (atRest) {
      handMode(status);
      decoding();
    }
    if (family.monitors().values().stream().anyMatch(Monitor::assumed)) {
      say(
          Level.NOTE,
          "no source gives the step of some of its values. Unless you have done so, compare them with the keypad and run 'drive confirm --steps'.");
    }
  }

  private boolean isOfItsFamily(StatusWord status) throws IOException {
    Survey survey = new FamilyEvidence(reader, drive.unit(), status).survey(drive.family());
    List<Doubt> doubts = survey.doubts();
    if (!doubts.isEmpty()) {
      say(
          Level.PROBLEM,
          "the bridge doubts it. %s Check the nameplate, and correct 'family'."
              .formatted(survey.objection(doubts)));
    }
    return doubts.isEmpty();
  }

  private void decimals() throws IOException {
    for (var entry : new TreeMap<>(drive.family().monitors()).entrySet()) {
      Integer register = entry.getValue().decimalsFrom();
      if (register != null
          && entry
              .getValue()
              .scaleGiven(reader.value(drive.unit(), register).orElse(0xFFFF))
              .isEmpty()) {
        say(
            Level.PROBLEM,
            "it gives no decimals for its %s in %s, so that value stays Bad. Compare with the keypad, and give %s its decimals in a catalogue of your own."
                .formatted(
                    entry.getKey().words(),
                    Registers.hex(register),
                    Registers.hex(entry.getValue().register())));
      }
    }
  }

  /**
   * In HAND mode two other parameters choose the sources, so the usual cure would change nothing.
   */
  private void handMode(StatusWord status) throws IOException {
    Family family = drive.family();
    SetupParameters setup = family.setup();
    boolean known =
        Stream.of(ParameterPurpose.HAND_RUN_SOURCE, ParameterPurpose.HAND_FREQUENCY_SOURCE)
            .allMatch(setup.addresses()::containsKey);
    if (known
        && ((!status.runFromBus()
                && setup.runFromBus().contains(value(ParameterPurpose.RUN_SOURCE).orElse(-1)))
            || (!status.frequencyFromBus()
                && setup
                    .frequencyFromBus()
                    .contains(value(ParameterPurpose.FREQUENCY_SOURCE).orElse(-1))))) {
      say(
          Level.PROBLEM,
          "its sources are set to the bus already, so it is probably in HAND mode. Switch it to AUTO, or set %s to %d and %s to %d."
              .formatted(
                  family.parameter(ParameterPurpose.HAND_FREQUENCY_SOURCE).code(),
                  setup.frequencyFromBus().get(0),
                  family.parameter(ParameterPurpose.HAND_RUN_SOURCE).code(),
                  setup.runFromBus().get(0)));
    }
  }

  private void decoding() throws IOException {
    if (drive.family().setup().addresses().containsKey(ParameterPurpose.DECODING)
        && value(ParameterPurpose.DECODING).orElse(0) != 0) {
      say(
          Level.NOTE,
          "one source says that it takes commands at 0x2000 only with %s at 0. If it ignores them, set that."
              .formatted(drive.family().parameter(ParameterPurpose.DECODING).code()));
    }
  }

  private void watchdog() throws IOException {
    OptionalInt timeout = value(ParameterPurpose.BUS_TIMEOUT);
    OptionalInt reaction = value(ParameterPurpose.ON_BUS_ERROR);

    if (timeout.isEmpty() || reaction.isEmpty()) {
      say(
          Level.PROBLEM,
          "its bus time-out could not be read. Check at the keypad that it is on: %s."
              .formatted(SetupFault.WATCHDOG_OFF.cure(drive.family())));
    } else if (!drive.family().setup().watchdogArmed(reaction.getAsInt(), timeout.getAsInt())) {
      say(
          drive.needsTimeout() ? Level.PROBLEM : Level.NOTE,
          "%s%s. Set %s."
              .formatted(
                  SetupFault.WATCHDOG_OFF.text(),
                  drive.needsTimeout() ? ", and the bridge refuses to start it" : "",
                  SetupFault.WATCHDOG_OFF.cure(drive.family())));
    }
  }

  private void lock() throws IOException {
    Family family = drive.family();
    if (value(ParameterPurpose.LOCK).orElse(0) == SetupParameters.LOCKED) {
      say(
          Level.PROBLEM,
          "its parameters are locked, so none can be written. Set %s to 0."
              .formatted(family.parameter(ParameterPurpose.LOCK).code()));
    }
    if (family.setup().addresses().containsKey(ParameterPurpose.PASSWORD)
        && value(ParameterPurpose.PASSWORD).orElse(0) == SetupParameters.LOCKED) {
      say(
          Level.PROBLEM,
          "its parameters are locked by a password. Enter it in %s."
              .formatted(family.parameter(ParameterPurpose.PASSWORD_ENTRY).code()));
    }
  }

  private OptionalInt value(ParameterPurpose purpose) throws IOException {
    return reader.value(drive.unit(), drive.family().setup().address(purpose));
  }

  private void say(SetupFault fault, String effect) {
    say(Level.PROBLEM, "%s%s. Set %s.".formatted(fault.text(), effect, fault.cure(drive.family())));
  }

  private void say(Level level, String text) {
    report.accept(new DoctorRemark(level, drive.name(), text));
  }
}
