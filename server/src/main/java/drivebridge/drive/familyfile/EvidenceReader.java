package drivebridge.drive.familyfile;

import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.family.Evidence;
import drivebridge.drive.family.Monitor;
import drivebridge.support.yaml.YamlSection;
import drivebridge.support.yaml.YamlValue;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what tells a family's drives from others. */
final class EvidenceReader {
  private static final Pattern RANGE = Pattern.compile("([^=]+)(?:= *(\\d{1,5}) *- *(\\d{1,5}))?");

  private EvidenceReader() {}

  static Evidence read(YamlSection root, CodeReader codes) {
    return new Evidence(
        root.optional("evidence", List.of(), value -> value.list(item -> range(item, codes))),
        root.has("userUnit")
            ? userUnit(root.section("userUnit", "parameter register presence"), codes)
            : null);
  }

  private static Evidence.Range range(YamlValue value, CodeReader codes) {
    Matcher parts = RANGE.matcher(value.text());
    if (!parts.matches()) {
      throw value.invalid(
          "is not a parameter, with or without a range of words",
          "Write it like " + codes.addressing().example() + "=0-9");
    }
    var range =
        new Evidence.Range(
            codes.address(value, parts.group(1)),
            Integer.parseInt(requireNonNullElse(parts.group(2), "0")),
            Integer.parseInt(requireNonNullElse(parts.group(3), "65535")));
    if (range.lowest() > range.highest() || range.highest() > 0xFFFF) {
      throw value.invalid("is no range of words", "Give the lowest first, and none above 65535");
    }
    return range;
  }

  private static Evidence.UserUnit userUnit(YamlSection keys, CodeReader codes) {
    if (keys.has("parameter") && keys.has("register")) {
      keys.fault("register", "userUnit has both a parameter and a register", "Keep one of them");
    }
    return new Evidence.UserUnit(
        keys.has("parameter")
            ? keys.required("parameter", 0, codes::any)
            : keys.required("register", 0, MonitorReader::register),
        keys.choice("presence", Monitor.Presence.OPTIONAL));
  }
}
