package drivebridge.drive.familyfile;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Monitor;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.Scale;
import drivebridge.support.input.UniqueValues;
import drivebridge.support.yaml.YamlSection;
import drivebridge.support.yaml.YamlValue;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Reads where a family has its measured values. */
final class MonitorReader {
  private MonitorReader() {}

  static Map<Quantity, Monitor> read(YamlSection root) {
    YamlSection all =
        root.section(
            "monitors", Stream.of(Quantity.values()).map(Quantity::label).collect(joining(" ")));
    var registers = new UniqueValues("register", "Give each value its own");
    Map<Quantity, Monitor> monitors = new HashMap<>();
    for (Quantity quantity : Quantity.values()) {
      if (all.has(quantity.label())) {
        monitors.put(
            quantity,
            monitor(
                quantity,
                all.section(
                    quantity.label(),
                    "register decimals signed assumed decimalsFrom presence highest"),
                registers));
      } else if (quantity.required() && all.sound(quantity.label())) {
        all.fault(
            quantity.label(),
            "monitors lacks '%s'".formatted(quantity.label()),
            "Add it with its register and decimals");
      }
    }
    return Map.copyOf(monitors);
  }

  /** A decimal number here is a hexadecimal one without its mark far more often than not. */
  static int anyRegister(YamlValue value) {
    return Registers.fromHex(value.text())
        .orElseThrow(
            () -> value.invalid("is not a register in hexadecimal", "Write it like 0x2105"));
  }

  static int register(YamlValue value) {
    if (anyRegister(value) <= Registers.STATUS_WORD) {
      throw value.invalid(
          "is a parameter, a command, the fault or the status word",
          "Use a register from 0x2102 on");
    }
    return anyRegister(value);
  }

  private static Monitor monitor(Quantity quantity, YamlSection keys, UniqueValues registers) {
    int register =
        keys.required(
            "register",
            Registers.FAULT,
            value -> {
              registers.claim(value.text(), register(value), value.place());
              return register(value);
            });
    // The rules of control need these from each poll, in steps that are known.
    boolean frequency =
        quantity == Quantity.FREQUENCY_COMMAND || quantity == Quantity.OUTPUT_FREQUENCY;
    if (frequency
        && (!Registers.STATUS_BLOCK.contains(register)
            || keys.has("decimalsFrom")
            || keys.has("signed"))) {
      keys.fault(
          "register",
          "a frequency must come with the status poll, in fixed steps and without a sign",
          "Use 0x2102, 0x2103 or 0x2104, and neither decimalsFrom nor signed");
    }
    return new Monitor(
        register,
        new Scale(
            keys.required("decimals", 0, value -> value.integer(0, Monitor.MOST_DECIMALS)),
            keys.optional("signed", false, YamlValue::bool)),
        keys.optional("assumed", false, YamlValue::bool),
        keys.has("decimalsFrom")
            ? keys.optional(
                "decimalsFrom",
                Registers.FAULT,
                value -> {
                  if (register(value) == register) {
                    throw value.invalid(
                        "is the value's own register", "Name the one that holds its decimals");
                  }
                  return register(value);
                })
            : null,
        keys.choice("presence", Monitor.Presence.USUAL),
        keys.optional(
            "highest", quantity.usualRange(), value -> quantity.upTo(value.integer(1, 1_000_000))));
  }
}
