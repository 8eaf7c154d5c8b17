package drivebridge.front.opcua.nodes;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.ExtraBit;
import drivebridge.front.opcua.binding.Bindings;
import drivebridge.front.opcua.binding.DriveLayout;
import drivebridge.front.opcua.binding.MethodResult;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.snapshot.DriveSnapshot;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;

/** Binds the drive in plain terms: its nameplate and control. */
record DriveNodes(Bindings bind) {

  private interface Command {
    CompletableFuture<Outcome> give(ServedDrive drive, Caller caller, List<Object> arguments);
  }

  static void bind(Bindings bind) {
    var nodes = new DriveNodes(bind);
    nodes.nameplate();

    nodes.control();
  }

  private void nameplate() {
    bind.constant("Manufacturer", LocalizedText.english(bind.kind().family().manufacturer()));
    bind.constant("Model", LocalizedText.english(bind.kind().family().name()));
    // DI's way of saying that the device does not tell.
    Stream.of("HardwareRevision", "SoftwareRevision", "DeviceRevision", "DeviceManual")
        .forEach(member -> bind.constant(member, ""));
    bind.setting("SerialNumber", DriveSettings::serialNumber);
    bind.constant("Simulated", bind.kind().simulated());
    bind.constant("ReadOnly", bind.kind().readOnly());
    bind.constant("RevisionCounter", -1);
    bind.constant("Family", bind.kind().family().source().text());
    bind.constant("Catalogue", bind.kind().family().catalogue().toCsv());
  }

  private void control() {
    bind.variable("Control.Setpoint", DriveSnapshot::setpoint);
    bind.mark("Control.Setpoint", DriveLayout.Trait.SETPOINT);
    bind.writable(
        "Control.Setpoint",
        Role.OPERATOR,
        (drive, caller, hertz) -> drive.control().setpoint(caller, (Double) hertz));
    bind.alwaysGood("Control.Command", snapshot -> 0);
    bind.writable(
        "Control.Command",
        Role.OPERATOR,
        (drive, caller, value) -> command(drive, caller, (Integer) value));
    bind.alwaysGood("Control.Controller", snapshot -> snapshot.module().controller());
    bind.variableOfDrive(
        "Control.StartObstacle",
        (drive, now) ->
            Reading.good(now.alarmCauses().startObstacle().text(drive.settings()), now.time()));
    if (bind.kind().family().has(ExtraBit.RAMP_AND_PRESET)) {
      controlWord("RampSet", word -> ubyte(word.selectsRampAndSpeed() ? word.rampSet() + 1 : 0));
      controlWord(
          "PresetSpeed", word -> ubyte(word.selectsRampAndSpeed() ? word.presetSpeed() : 0));
    }
    if (bind.kind().family().has(ExtraBit.RUN_SOURCE)) {
      controlWord("RunSource", word -> ubyte(word.runSource()));
    }
    method(
        "Start",
        (drive, caller, in) ->
            drive.control().start(caller, (Double) in.get(0), (Boolean) in.get(1)));
    method("Stop", (drive, caller, in) -> drive.control().stop(caller));
    method("Jog", (drive, caller, in) -> drive.control().jog(caller, (Boolean) in.get(0)));
    method("ResetFault", (drive, caller, in) -> drive.control().resetFault(caller));
    method("TripExternalFault", (drive, caller, in) -> drive.control().tripExternalFault(caller));
  }

  /** The values of the nodeset's DriveCommand. */
  private static CompletableFuture<Outcome> command(ServedDrive drive, Caller caller, int command)
      throws UaException {
    return switch (command) {
      case 0 -> CompletableFuture.completedFuture(Outcome.good(0));
      case 1 -> drive.control().stop(caller);
      case 2 -> drive.control().run(caller, false);
      case 3 -> drive.control().run(caller, true);
      case 4 -> drive.control().resetFault(caller);
      default -> throw new UaException(StatusCodes.Bad_OutOfRange);
    };
  }

  private void controlWord(String name, Function<ControlWord, Object> read) {
    bind.variable("Control." + name, snapshot -> snapshot.controlWord().map(read));
  }

  private void method(String name, Command command) {
    bind.command(
        "Control." + name,
        Role.OPERATOR,
        (drive, caller, in) -> MethodResult.of(command.give(drive, caller, in)));
  }
}
