package drivebridge.drive.familyfile;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Monitor;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.family.SetupParameters;
import drivebridge.support.input.UniqueValues;
import drivebridge.support.yaml.YamlSection;
import drivebridge.support.yaml.YamlValue;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads which of a family's parameters mean something to the bridge, and which of their values. */
record SetupReader(YamlSection root, CodeReader codes) {
  private static final Pattern SETTING = Pattern.compile("([^=]+)= *(\\d{1,4})");

  SetupParameters read() {
    Map<ParameterPurpose, Integer> purposes = purposes();
    Map<Integer, Integer> rtu = new TreeMap<>();
    root.<List<Map.Entry<Integer, Integer>>>required(
            "rtu8N2", List.of(), value -> value.list(this::setting))
        .forEach(setting -> rtu.put(setting.getKey(), setting.getValue()));
    YamlSection steps = root.section("stepSwitch", "parameter addsDecimals scales");
    boolean switched = root.has("stepSwitch");
    List<Integer> added =
        switched
            ? steps.required("addsDecimals", List.of(0), SetupReader::addedDecimals)
            : List.of(0);
    return new SetupParameters(
        Collections.unmodifiableMap(purposes),
        values("frequencyFromBus"),
        values("runFromBus"),
        values("stoppingReactions"),
        Collections.unmodifiableMap(rtu),
        switched ? scaled(steps, Collections.min(added), purposes) : Map.of(),
        added,
        root.integer("baudKeypadDecimals", 0, 0, Monitor.MOST_DECIMALS));
  }

  private Map<ParameterPurpose, Integer> purposes() {
    YamlSection keys =
        root.section(
            "purposes",
            Stream.of(ParameterPurpose.values()).map(ParameterPurpose::key).collect(joining(" ")));
    var used = new UniqueValues("parameter", "Give each purpose its own");
    Map<ParameterPurpose, Integer> purposes = new EnumMap<>(ParameterPurpose.class);
    for (ParameterPurpose purpose : ParameterPurpose.values()) {
      if (purpose.required() || keys.has(purpose.key())) {
        purposes.put(
            purpose,
            keys.required(
                purpose.key(),
                0,
                value -> {
                  used.claim(value.text(), codes.listed(value), value.place());
                  return codes.listed(value);
                }));
      }
    }
    if (purposes.containsKey(ParameterPurpose.PASSWORD)
            != purposes.containsKey(ParameterPurpose.PASSWORD_ENTRY)
        && keys.sound("password", "passwordEntry")) {
      keys.fault(
          keys.has("password") ? "password" : "passwordEntry",
          "password and passwordEntry go together",
          "Give both, or neither");
    }
    return purposes;
  }

  /** One number counts for a switch at 1. A list has one for each of its values. */
  private static List<Integer> addedDecimals(YamlValue value) {
    if (!value.isList()) {
      return List.of(0, value.oneOf(List.of(1, -1)));
    }
    List<Integer> added = value.list(item -> item.oneOf(List.of(1, 0, -1)));
    if (!added.contains(0)) {
      throw value.invalid("lacks a 0 for the catalogue's own steps", "Write it like [-1, 0, 1]");
    }
    return added;
  }

  private Map<Integer, Integer> scaled(
      YamlSection steps, int added, Map<ParameterPurpose, Integer> purposes) {
    int stepSwitch = steps.required("parameter", -1, codes::listed);
    List<Integer> scaled =
        steps.required(
            "scales",
            List.of(),
            value ->
                value.list(
                    item -> {
                      int address = codes.listed(item);
                      boolean needed =
                          purposes.entrySet().stream()
                              .anyMatch(
                                  each -> each.getKey().required() && each.getValue() == address);
                      if (address == stepSwitch
                          || needed
                          || codes
                              .catalogue()
                              .at(address)
                              .filter(row -> row.scale().decimals() + added < 0)
                              .isPresent()) {
                        throw item.invalid(
                            "cannot change its steps",
                            "List only ramp times and their like, which have decimals");
                      }
                      return address;
                    }));
    return scaled.stream()
        .distinct()
        .collect(Collectors.toUnmodifiableMap(address -> address, any -> stepSwitch));
  }

  private List<Integer> values(String key) {
    List<Integer> values =
        root.required(key, List.of(0), value -> value.list(item -> item.integer(0, 0xFFFF)));
    if (values.isEmpty()) {
      root.fault(key, key + " is empty", "List the parameter's values, such as [1, 2]");
    }
    return values;
  }

  private Map.Entry<Integer, Integer> setting(YamlValue value) {
    Matcher parts = SETTING.matcher(value.text());
    if (!parts.matches()) {
      throw value.invalid(
          "is not a parameter with its value",
          "Write it like " + codes.addressing().example() + "=3");
    }
    return Map.entry(codes.listed(value, parts.group(1)), Integer.valueOf(parts.group(2)));
  }
}
