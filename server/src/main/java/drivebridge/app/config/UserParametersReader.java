package drivebridge.app.config;

import drivebridge.drive.family.Family;
import drivebridge.gateway.module.SpDiagnosis;
import drivebridge.gateway.module.UserParameters;
import drivebridge.support.input.Findings;
import drivebridge.support.yaml.YamlSection;
import drivebridge.support.yaml.YamlValue;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;

/** Reads a drive's user parameters. */
final class UserParametersReader {
  private UserParametersReader() {}

  static UserParameters read(YamlSection drive, Family family, Findings findings) {
    YamlSection section = Keys.USER_PARAMETERS.in(drive);
    UserParameters defaults = UserParameters.DEFAULTS;
    try {
      Function<YamlValue, RegisterAddress> input = item -> target(item, family, findings);
      Function<YamlValue, RegisterAddress> output = item -> register(item, family, findings);
      return new UserParameters(
          registers(section, Keys.DATA_INPUT, defaults.dataInput(), input),
          registers(section, Keys.DATA_OUTPUT, defaults.dataOutput(), output),
          Keys.D_STATE.in(section),
          Keys.DIN_LEN.in(section),
          Keys.DOUT_LEN.in(section),
          Keys.LOSS_DP.in(section),
          Keys.LOSS_SP.in(section));
    } catch (IllegalArgumentException gap) {
      if (section.sound("dState", "doutLen")) {
        section.fault("dataOutput", String.valueOf(gap.getMessage()), "Set dState to 0");
      }
      return defaults;
    }
  }

  private static List<Integer> registers(
      YamlSection section,
      Key<?> key,
      List<Integer> otherwise,
      Function<YamlValue, RegisterAddress> read) {
    List<RegisterAddress> standard = otherwise.stream().map(RegisterAddress::new).toList();
    List<RegisterAddress> given = key.in(section, standard, list -> four(list, read));
    return given.stream().map(RegisterAddress::address).toList();
  }

  private static List<RegisterAddress> four(
      YamlValue list, Function<YamlValue, RegisterAddress> read) {
    List<RegisterAddress> registers = list.list(read);
    if (registers.size() != UserParameters.WORDS) {
      throw list.error(
          "%s has %d registers".formatted(list.key(), registers.size()),
          "List four, with 0 for a word that is not used");
    }
    return registers;
  }

  private static RegisterAddress target(YamlValue value, Family family, Findings findings) {
    RegisterAddress register = register(value, family, findings);
    if (!family.mayBeWritten(register.address())
        && !SpDiagnosis.REGISTERS.contains(register.address())) {
      throw value.invalid(
          "is neither a parameter of a " + family + " nor one of the commands 0x2000-0x2002",
          value.text().matches("\\d{4}")
              ? "It is decimal, so 0x" + value.text() + " is probably meant"
              : "Correct it, or list it under 'otherWrites' in a family of your own");
    }
    return register;
  }

  private static RegisterAddress register(YamlValue value, Family family, Findings findings) {
    // Digits alone are a register's number.
    OptionalInt parameter =
        value.text().matches("\\d+")
            ? OptionalInt.empty()
            : family.addressing().address(value.text());
    if (parameter.isPresent()) {
      return new RegisterAddress(parameter.getAsInt());
    }

    var register = new RegisterAddress(RegisterAddress.word(value, 0));
    // The commands, the monitors, the module's diagnosis, and a parameter with its leading zero.
    if (value.text().matches("(2[0-2]|75|0\\d)\\d\\d") && register.address() > 9) {
      findings.note(
          value.place(),
          "%s is decimal, so it is the register %s. Was 0x%s meant?"
              .formatted(value.text(), register, value.text()));
    }
    return register;
  }
}
