package drivebridge.drive.family;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.ExtraBit;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.StatusWord;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A register's word in plain terms. */
public final class RegisterText {
  /** Some bits of a word. {@code notable}: whether it says more than "nothing". */
  public record Field(String bits, String name, String value, boolean notable) {
    public static Field flag(int word, int bit, String name) {
      boolean set = (word >> bit & 1) != 0;
      return new Field(String.valueOf(bit), name, set ? "yes" : "no", set);
    }

    @Override
    public String toString() {
      return value.equals("yes") ? name : value;
    }
  }

  private RegisterText() {}

  public static String name(Family family, int register) {
    return switch (register) {
      case Registers.CONTROL_WORD -> "control word";
      case Registers.SETPOINT -> "setpoint";
      case Registers.FAULT_CONTROL -> "fault control";
      case Registers.FAULT -> "fault";
      case Registers.STATUS_WORD -> "status word";
      default ->
          family
              .quantityAt(register)
              .map(Quantity::words)
              .or(() -> family.catalogue().at(register).map(Parameter::title))
              .orElse(Registers.hex(register));
    };
  }

  /** In one line. */
  public static String brief(Family family, int register, int word) {
    List<Field> fields = fields(family, register, word);
    if (fields.size() == 1) {
      return fields.get(0).value();
    }
    String notable =
        fields.stream().filter(Field::notable).map(Field::toString).collect(joining(", "));
    return Registers.hex(word) + (notable.isEmpty() ? "" : " (" + notable + ")");
  }

  public static List<Field> fields(Family family, int register, int word) {
    return switch (register) {
      case Registers.CONTROL_WORD -> control(new ControlWord(word), family);
      case Registers.STATUS_WORD -> status(new StatusWord(word), family);
      case Registers.FAULT_CONTROL -> faultControl(word, family);
      default ->
          List.of(new Field("0-15", name(family, register), number(family, register, word), true));
    };
  }

  /** A constant's name as words, such as "flashing red". */
  public static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static String number(Family family, int register, int word) {
    if (register == Registers.SETPOINT) {
      return family.setpointScale().format(word) + " Hz";
    } else if (register == Registers.FAULT) {
      return word == 0 ? "none" : family.faultText(word);
    }
    // A parameter stays raw, since another register may scale it, and so may a current.
    return family
        .quantityAt(register)
        .filter(quantity -> family.monitor(quantity).decimalsFrom() == null)
        .map(quantity -> family.monitor(quantity).scale().format(word) + " " + quantity.unit())
        .orElse(word + " raw");
  }

  private static List<Field> faultControl(int word, Family family) {
    List<Field> fields =
        new ArrayList<>(
            List.of(Field.flag(word, 0, "external fault"), Field.flag(word, 1, "reset")));
    if (family.has(ExtraBit.BASE_BLOCK)) {
      fields.add(Field.flag(word, 2, "base block"));
    }
    if (family.has(ExtraBit.FIRE_MODE)) {
      fields.add(Field.flag(word, 5, "fire mode"));
    }
    return fields;
  }

  private static List<Field> control(ControlWord word, Family family) {
    List<Field> fields =
        new ArrayList<>(
            List.of(
                new Field(
                    "0-1",
                    "command",
                    words(word.action()),
                    word.action() != ControlWord.Action.NONE),
                new Field(
                    "4-5",
                    "direction",
                    words(word.direction()),
                    word.direction() != ControlWord.Direction.NONE),
                new Field("6-7", "ramps", "set " + (word.rampSet() + 1), word.rampSet() != 0)));
    if (family.has(ExtraBit.RAMP_AND_PRESET)) {
      fields.add(
          new Field(
              "8-11",
              "speed",
              word.presetSpeed() == 0 ? "setpoint" : "preset " + word.presetSpeed(),
              word.presetSpeed() != 0));
      fields.add(Field.flag(word.bits(), 12, "bits 6-11 enabled"));
    }
    if (family.has(ExtraBit.RUN_SOURCE)) {
      fields.add(
          new Field(
              "13-14",
              "run source",
              List.of("no change", "to PU", "to the configured source", "toggle source")
                  .get(word.runSource()),
              word.runSource() != 0));
    }
    return fields;
  }

  private static List<Field> status(StatusWord word, Family family) {
    List<Field> fields =
        new ArrayList<>(
            List.of(
                new Field("0-1", "state", words(word.state()), true),
                Field.flag(word.bits(), 2, "jogging"),
                new Field("3-4", "direction", words(word.direction()), true),
                Field.flag(word.bits(), 8, "frequency from the bus"),
                Field.flag(word.bits(), 9, "frequency from a terminal"),
                Field.flag(word.bits(), 10, "run from the bus")));
    if (family.has(ExtraBit.RESERVED_PARAMETERS_OPEN)) {
      fields.add(3, Field.flag(word.bits(), 5, "reserved parameters open"));
    }
    if (family.has(ExtraBit.PARAMETERS_LOCKED)) {
      fields.add(Field.flag(word.bits(), 11, "parameters locked"));
    }
    if (family.has(ExtraBit.COPY_ENABLED)) {
      fields.add(Field.flag(word.bits(), 12, "copy enabled"));
    }
    if (family.has(ExtraBit.HAND_AUTO)) {
      fields.add(
          new Field(
              "13-15", "mode", words(word.handAuto()), word.handAuto() != StatusWord.HandAuto.OFF));
    }
    return fields;
  }
}
