package drivebridge.drive.familyfile;

import drivebridge.drive.family.Addressing;
import drivebridge.drive.family.BackupRules;
import drivebridge.drive.family.Catalogue;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.FamilySource;
import drivebridge.drive.family.Faults;
import drivebridge.drive.family.Monitor;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.words.ExtraBit;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.Scale;
import drivebridge.support.input.Findings;
import drivebridge.support.input.Spelling;
import drivebridge.support.input.TextFile;
import drivebridge.support.input.UserText;
import drivebridge.support.yaml.YamlReader;
import drivebridge.support.yaml.YamlSection;
import drivebridge.support.yaml.YamlValue;
import java.nio.file.InvalidPathException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a family's file. What it returns counts only if it has reported no fault. */
final class FamilyReader {
  /** The keys that name other files. */
  static final List<String> TABLES = List.of("parameters", "faults", "warnings");

  private static final int FORMAT = 1;
  private static final String KEYS =
      "format name manufacturer parameters faults warnings addressing groups functions mostRegisters mostParameters longestGap bits setpointDecimals monitors otherMonitors otherWrites "
          + "purposes frequencyFromBus runFromBus stoppingReactions rtu8N2 baudKeypadDecimals stepSwitch modelCode neverRestored changesByUse faultNumbers evidence userUnit";

  private final TextFile file;
  private final Findings findings;

  FamilyReader(TextFile file, Findings findings) {
    this.file = file;
    this.findings = findings;
  }

  /** Without {@code faultTables}, faults and warnings get no names. */
  Family read(FamilyFiles catalogues, @Nullable FamilyFiles faultTables) {
    YamlValue yaml = YamlReader.parse("this family", file, findings);
    requireKnownFormat(yaml);
    var root = new YamlSection(yaml, KEYS, "Add it; docs/family-file.md explains it", findings);
    root.required("format", FORMAT, value -> value.integer(1, FORMAT));
    Addressing addressing = root.choice("addressing", Addressing.GROUPED);
    Family.Abilities abilities = abilities(root);
    Map<Quantity, Monitor> monitors = MonitorReader.read(root);
    Catalogue catalogue =
        root.required(
            "parameters",
            Catalogue.EMPTY,
            value -> ParameterTable.read(table(catalogues, value), addressing, findings));
    var codes = new CodeReader(addressing, catalogue, root.sound("parameters", "addressing"));
    return new Family(
        root.required("name", "", FamilyReader::name),
        root.optional("manufacturer", "", value -> UserText.printable(value.text())),
        addressing,
        abilities,
        new Scale(
            root.required("setpointDecimals", 2, value -> value.integer(0, Monitor.MOST_DECIMALS))),
        monitors,
        Family.slowBlocksOf(monitors.values(), abilities.mostRegisters()),
        faults(root, faultTables, abilities),
        catalogue,
        root.optional(
            "groups", List.of(), value -> value.list(item -> UserText.printable(item.text()))),
        new SetupReader(root, codes).read(),
        new BackupRules(
            root.integer("mostParameters", 1, 1, abilities.mostRegisters()),
            root.integer("longestGap", BackupRules.ANY_GAP, 0, BackupRules.ANY_GAP),
            root.has("modelCode") ? root.optional("modelCode", 0, codes::any) : null,
            Set.copyOf(root.optional("neverRestored", List.of(), value -> value.list(codes::any))),
            root.optional("changesByUse", Set.of(), codes::ranges)),
        EvidenceReader.read(root, codes),
        new FamilySource(file.text()));
  }

  /**
   * Before any key, since a later format may have others, and another kind of file has none of
   * ours.
   */
  private static void requireKnownFormat(YamlValue yaml) {
    for (YamlValue entry : yaml.entries()) {
      String format = entry.key().equals("format") ? entry.scalar() : "";
      if (format.matches("\\d{1,9}") && Integer.parseInt(format) > FORMAT) {
        throw entry
            .place()
            .error("it has format " + format + ", from a newer drivebridge", "Use that version");
      }
    }
    if (yaml.entries().stream()
        .map(YamlValue::key)
        .noneMatch(List.of(KEYS.split(" ", -1))::contains)) {
      throw yaml.place()
          .error(
              "this is not a family's file",
              "Name the .yaml file that 'family export' has written");
    }
  }

  /** It stands in a backup's first line. */
  private static String name(YamlValue value) {
    if (!value.text().matches("[A-Za-z0-9][\\w-]{0,31}")) {
      throw value.invalid(
          "cannot be a family's name", "Use up to 32 ASCII letters, digits, - and _");
    }
    return value.text();
  }

  private static Family.Abilities abilities(YamlSection root) {
    List<Integer> functions =
        root.required(
            "functions", List.of(3, 6), value -> value.list(item -> item.integer(1, 127)));
    if (!functions.containsAll(List.of(3, 6))) {
      root.fault(
          "functions",
          "the bridge needs the functions 3 and 6",
          "List both, and 16 if the drive has it");
    }
    return new Family.Abilities(
        functions,
        root.required(
            "mostRegisters", 123, value -> value.integer(Registers.STATUS_BLOCK.count(), 123)),
        Set.copyOf(
            root.optional(
                "bits",
                List.of(),
                value -> value.list(item -> item.oneOf(List.of(ExtraBit.values()))))),
        root.optional("otherMonitors", List.of(), value -> value.list(MonitorReader::register)),
        root.optional("otherWrites", List.of(), value -> value.list(MonitorReader::anyRegister)));
  }

  private Faults faults(
      YamlSection root, @Nullable FamilyFiles tables, Family.Abilities abilities) {
    YamlSection known = root.section("faultNumbers", "external baseBlock password refusal timeout");
    Map<Faults.Cause, Integer> numbers = new HashMap<>();
    for (Faults.Cause cause : Faults.Cause.values()) {
      String key = cause == Faults.Cause.BASE_BLOCK ? "baseBlock" : Spelling.of(cause);
      if (known.has(key)) {
        numbers.put(cause, known.integer(key, 1, 1, 255));
      }
    }
    if (abilities.bits().contains(ExtraBit.BASE_BLOCK)
        && !known.has("baseBlock")
        && known.sound("baseBlock")) {
      known.fault(
          "baseBlock",
          "faultNumbers lacks 'baseBlock', by which a block is known after a restart",
          "Add the number of the fault bb");
    }
    Function<String, Map<Integer, String>> names =
        key ->
            tables == null
                ? Map.of()
                : root.optional(
                    key, Map.of(), value -> FaultTable.read(table(tables, value), findings));
    return new Faults(names.apply("faults"), names.apply("warnings"), Map.copyOf(numbers));
  }

  private static TextFile table(FamilyFiles files, YamlValue name) {
    try {
      return files.read(name.text());
    } catch (InvalidPathException e) {
      throw name.invalid("is not a path on this system", "Use plain letters, or a UTF-8 locale");
    }
  }
}
