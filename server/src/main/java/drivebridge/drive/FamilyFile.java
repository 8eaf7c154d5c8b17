package drivebridge.drive;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/**
 * Reads a family from its properties file and its catalogue, both in the jar. Most keys are the
 * components of {@link Family}, {@link Family.Abilities} and {@link SetupParameters}. A {@link
 * Quantity}'s label gives its register and decimals, a {@link ParameterPurpose}'s name its
 * parameter, and {@code fineSteps} a switch and the parameters that it scales. {@code faults} lists
 * each number with its keypad code, which keypad-codes.csv explains, and {@code assumedSteps} the
 * quantities whose decimals no source gives.
 */
final class FamilyFile {
  private final Properties keys = new Properties();
  private final Addressing addressing;

  private FamilyFile(String file) {
    try (Reader reader = new StringReader(BuiltInTables.text(file))) {
      keys.load(reader);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    addressing = Addressing.valueOf(keys.getProperty("addressing").toUpperCase(Locale.ROOT));
  }

  static Family read(String name) {
    String stem = name.toLowerCase(Locale.ROOT);
    var file = new FamilyFile(stem + ".properties");
    Map<Quantity, Family.Monitor> monitors = file.monitors();
    return new Family(
        name,
        file.addressing,
        file.abilities(),
        monitors,
        slowBlocks(monitors.values()),
        file.faults(),
        Catalogue.fromCsv(BuiltInTables.text(stem + "-parameters.csv"), file.addressing),
        file.list("groups", ", "),
        file.setup());
  }

  private Family.Abilities abilities() {
    return new Family.Abilities(
        numbers("functions"),
        numbers("mostRegisters").get(0),
        Boolean.parseBoolean(keys.getProperty("extraBits")),
        numbers("otherMonitors"));
  }

  private Map<Quantity, Family.Monitor> monitors() {
    Map<Quantity, Family.Monitor> monitors = new HashMap<>();
    for (Quantity quantity : Quantity.values()) {
      List<Integer> place = numbers(quantity.label());
      if (!place.isEmpty()) {
        monitors.put(
            quantity,
            new Family.Monitor(
                place.get(0),
                new Scale(place.get(1)),
                list("assumedSteps", " ").contains(quantity.label())));
      }
    }
    return Map.copyOf(monitors);
  }

  /**
   * Only runs of registers that are needed, since a drive may refuse a block that reaches a gap.
   */
  private static List<Registers.Block> slowBlocks(Collection<Family.Monitor> monitors) {
    Deque<Registers.Block> blocks = new ArrayDeque<>();
    monitors.stream()
        .map(Family.Monitor::register)
        .filter(register -> !Registers.STATUS_BLOCK.contains(register))
        .sorted()
        .forEach(
            register -> {
              Registers.Block before =
                  !blocks.isEmpty() && blocks.getLast().contains(register - 1)
                      ? blocks.removeLast()
                      : new Registers.Block(register, 0);
              blocks.add(new Registers.Block(before.address(), before.count() + 1));
            });
    return List.copyOf(blocks);
  }

  private Map<Integer, String> faults() {
    Map<String, String> meanings = new HashMap<>();
    BuiltInTables.parse(BuiltInTables.text("keypad-codes.csv"))
        .forEach(row -> meanings.put(row.get("keypad"), row.get("meaning")));
    Map<Integer, String> faults = new HashMap<>();
    pairs(
        "faults",
        (number, keypad) ->
            faults.put(
                Integer.valueOf(number),
                keypad + ": " + requireNonNull(meanings.get(keypad), keypad)));
    return Map.copyOf(faults);
  }

  private SetupParameters setup() {
    Map<ParameterPurpose, Integer> addresses = new EnumMap<>(ParameterPurpose.class);
    for (ParameterPurpose purpose : ParameterPurpose.values()) {
      list(purpose.name(), " ").forEach(code -> addresses.put(purpose, addressing.of(code)));
    }
    Map<Integer, Integer> rtu = new TreeMap<>();
    pairs("rtu8N2", (code, value) -> rtu.put(addressing.of(code), Integer.valueOf(value)));
    List<Integer> fine = list("fineSteps", ":? ").stream().map(addressing::of).toList();
    return new SetupParameters(
        Collections.unmodifiableMap(addresses),
        numbers("frequencyFromBus"),
        numbers("runFromBus"),
        numbers("stoppingReactions"),
        Collections.unmodifiableMap(rtu),
        fine.stream()
            .skip(1)
            .collect(Collectors.toUnmodifiableMap(ramp -> ramp, ramp -> fine.get(0))));
  }

  private void pairs(String key, BiConsumer<String, String> each) {
    list(key, ", ").stream()
        .map(pair -> pair.split(" ", 2))
        .forEach(pair -> each.accept(pair[0], pair[1]));
  }

  private List<Integer> numbers(String key) {
    return list(key, " ").stream().map(Integer::decode).toList();
  }

  private List<String> list(String key, String separator) {
    String text = keys.getProperty(key, "");
    return text.isEmpty() ? List.of() : List.of(text.split(separator, -1));
  }
}
