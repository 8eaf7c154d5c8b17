package drivebridge.field.familycheck;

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
import java.util.Map;
import java.util.Optional;

/** A way in which a drive's serial port can be set. */
public record SerialSetting(Wire wire, Framing framing) {
  static final SerialSetting MODULE =
      new SerialSetting(new Wire(9600, SerialFormat.F8N2), Framing.RTU);
  public static final SerialSetting FACTORY =
      new SerialSetting(new Wire(9600, SerialFormat.F7N2), Framing.ASCII);

  private static final List<Integer> RATES = List.of(9600, 19200, 38400, 4800, 115200, 57600);

  /** The first of {@link #all()}: the two usual formats at each rate. */
  public static final int USUAL = 2 * RATES.size();

  /** Every one that the families offer, likeliest first: few people change more than the rate. */
  public static List<SerialSetting> all() {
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
  public static List<SerialSetting> through(Transport transport) {
    return switch (transport) {
      case DIRECT -> all();
      case TUNNEL -> List.of(MODULE, FACTORY);
      case MODBUS_TCP -> List.of(MODULE);
    };
  }

  public static SerialSetting of(Timing timing) {
    return new SerialSetting(timing.wire(), timing.framing());
  }

  public Timing timing(Transport transport, int timeoutMs) {
    return new Timing(wire, framing, transport, Timing.DEFAULT_SILENCE_MS, timeoutMs);
  }

  /** As in a catalogue's choices. */
  public String format() {
    return framing + " " + wire.format();
  }

  /** Completes "Set …": the keypad's way from here to the other, if the family has one. */
  public Optional<String> keypadWayTo(SerialSetting other, Family family) {
    return other.keypadWay(
        wire.baud() != other.wire.baud(), !format().equals(other.format()), family);
  }

  /** As {@link #keypadWayTo}, from any setting to this one. */
  public Optional<String> keypadWay(Family family) {
    return keypadWay(true, true, family);
  }

  /** The word that selects its rate, if the family has one. */
  public Optional<Integer> baudWord(Family family) {
    return family.parameter(ParameterPurpose.BAUD).valueFor(String.valueOf(wire.baud()));
  }

  /** The words that select its format, by their addresses; empty if the family has none. */
  public Map<Integer, Integer> formatWords(Family family) {
    Parameter row = family.parameter(ParameterPurpose.FORMAT);
    return format().equals(MODULE.format())
        ? family.setup().rtu8N2()
        : row.valueFor(format()).map(word -> Map.of(row.address(), word)).orElse(Map.of());
  }

  private Optional<String> keypadWay(boolean withBaud, boolean withFormat, Family family) {
    if ((withBaud && baudWord(family).isEmpty()) || (withFormat && formatWords(family).isEmpty())) {
      return Optional.empty();
    }
    List<String> steps = new ArrayList<>();
    if (withBaud) {
      var keypad = new Scale(family.setup().baudKeypadDecimals());
      steps.add(
          family.parameter(ParameterPurpose.BAUD).code()
              + " to "
              + keypad.format(baudWord(family).orElseThrow()));
    }
    if (withFormat) {
      formatWords(family)
          .forEach((address, word) -> steps.add(family.code(address) + " to " + word));
    }
    return Optional.of(String.join(" and ", steps));
  }

  @Override
  public String toString() {
    return wire.baud() + " " + format();
  }
}
