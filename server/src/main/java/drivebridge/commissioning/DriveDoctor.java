package drivebridge.commissioning;

import static java.util.stream.Collectors.joining;

import drivebridge.commissioning.DoctorRemark.Level;
import drivebridge.drive.Family;
import drivebridge.drive.ParameterPurpose;
import drivebridge.drive.Registers;
import drivebridge.drive.SetupFault;
import drivebridge.drive.SetupParameters;
import drivebridge.drive.StatusWord;
import drivebridge.gateway.model.DriveSettings;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Examines the set-up of a drive that answers. */
record DriveDoctor(DriveSettings drive, ReadOnlyMaster reader, Consumer<DoctorRemark> report) {

  /** {@code statusBlock} is the drive's last poll. */
  void examine(List<Integer> statusBlock) throws IOException {
    Family family = drive.family();
    var status = new StatusWord(statusBlock.get(1));
    boolean atRest = status.atRest();
    if (atRest && !isOfItsFamily()) {
      // Its parameters' numbers would mean something else.
      return;
    }
    if (Registers.faultNumber(statusBlock.get(0)) != 0) {
      say(
          Level.NOTE,
          "it has tripped (%s), and will not start before a reset."
              .formatted(family.faultText(statusBlock.get(0))));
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
    if (atRest) {
      watchdog();
      lock();
    } else {
      say(
          Level.NOTE,
          "it is running, so its family, bus time-out and lock were not checked: a refused read might stop it.");
    }
  }

  private boolean isOfItsFamily() throws IOException {
    var evidence = new FamilyEvidence(reader, drive.unit());
    Optional<String> objection = evidence.objection(drive.family());
    if (objection.isPresent()) {
      String others = evidence.candidates().stream().map(Family::name).collect(joining(" or "));
      say(
          Level.PROBLEM,
          "its values do not fit a %s: %s. %s Check the nameplate, and correct 'family'."
              .formatted(
                  drive.family(),
                  objection.get(),
                  others.isEmpty()
                      ? "They fit no other family either."
                      : "They suggest a " + others + "."));
    }
    return objection.isEmpty();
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
      say(SetupFault.WATCHDOG_OFF, "");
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
