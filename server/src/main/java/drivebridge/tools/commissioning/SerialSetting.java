package drivebridge.tools.commissioning;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.words.Scale;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transport;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A way in which a drive's serial port can be set. */
public record SerialSetting(Wire wire, Framing framing) {
  static final SerialSetting MODULE =
      new SerialSetting(new Wire(9600, SerialFormat.F8N2), Framing.RTU);
  static final SerialSetting FACTORY =
      new SerialSetting(new Wire(9600, SerialFormat.F7N2), Framing.ASCII);

  private static final List<Integer> RATES = List.of(9600, 19200, 38400, 4800, 115200, 57600);

  /** The first of {@link #all()}: the two usual formats at each rate. */
  static final int USUAL = 2 * RATES.size();

  /** Every one that the families offer, likeliest first: few people change more than the rate. */
  static List<SerialSetting> all() {
    List<SerialSetting> all = new ArrayList<>();
    for (String formats :
        List.of(
            "RTU 8N2,ASCII 7N2",
            "RTU 8E1,RTU 8N1,RTU 8O1,ASCII 7E1,ASCII 7O1",
            "RTU 8E2,RTU 8O2,ASCII 7N1,ASCII 7E2,ASCII 7O2,ASCII 8N2,ASCII 8E1,ASCII 8O1,ASCII 8N1,ASCII 8E2,ASCII 8O2")) {
      for (int rate : RATES) {
        for (String format : formats.split(",", -1)) {
          String[] parts = format.split(" ", -1);
          all.add(
              new SerialSetting(
                  new Wire(rate, SerialFormat.valueOf("F" + parts[1])), Framing.valueOf(parts[0])));
        }
      }
    }
    return all;
  }

  /**
   * Behind a device server the rate is the server's to set, and with Modbus TCP the framing too.
   */
  static List<SerialSetting> through(Transport transport) {
    return switch (transport) {
      case DIRECT -> all();
      case TUNNEL -> List.of(MODULE, FACTORY);
      case MODBUS_TCP -> List.of(MODULE);
    };
  }

  static SerialSetting of(Timing timing) {
    return new SerialSetting(timing.wire(), timing.framing());
  }

  public Timing timing(Transport transport, int timeoutMs) {
    return new Timing(wire, framing, transport, Timing.DEFAULT_SILENCE_MS, timeoutMs);
  }

  /** As in a catalogue's choices. */
  String format() {
    return framing + " " + wire.format();
  }

  /** Completes "Set …": the keypad's way from here to the other, if the family has one. */
  Optional<String> keypadWayTo(SerialSetting other, Family family) {
    List<Optional<String>> steps = new ArrayList<>();
    if (wire.baud() != other.wire.baud()) {
      steps.add(
          choice(
              family.parameter(ParameterPurpose.BAUD),
              String.valueOf(other.wire.baud()),
              family.setup().baudKeypadDecimals()));
    }
    if (!format().equals(other.format()) && other.format().equals(MODULE.format())) {
      family
          .setup()
          .rtu8N2()
          .forEach(
              (address, value) -> steps.add(Optional.of(family.code(address) + " to " + value)));
    } else if (!format().equals(other.format())) {
      steps.add(choice(family.parameter(ParameterPurpose.FORMAT), other.format(), 0));
    }
    return steps.contains(Optional.<String>empty())
        ? Optional.empty()
        : Optional.of(steps.stream().map(Optional::orElseThrow).collect(joining(" and ")));
  }

  private static Optional<String> choice(Parameter parameter, String label, int keypadDecimals) {
    return parameter
        .valueFor(label)
        .map(value -> parameter.code() + " to " + new Scale(keypadDecimals).format(value));
  }

  @Override
  public String toString() {
    return wire.baud() + " " + format();
  }
}
