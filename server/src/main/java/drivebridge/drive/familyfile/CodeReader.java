package drivebridge.drive.familyfile;

import drivebridge.drive.family.Addressing;
import drivebridge.drive.family.Catalogue;
import drivebridge.support.yaml.YamlValue;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reads the parameter codes in a family's file.
 *
 * @param sound whether the catalogue has been read, so that a code can be looked up
 */
record CodeReader(Addressing addressing, Catalogue catalogue, boolean sound) {
  int any(YamlValue value) {
    return address(value, value.text());
  }

  /** A list of codes, and of ranges such as P06.31..P06.42. */
  Set<Integer> ranges(YamlValue value) {
    return value.list(this::range).stream()
        .flatMap(List::stream)
        .collect(Collectors.toUnmodifiableSet());
  }

  private List<Integer> range(YamlValue value) {
    String[] ends = value.text().split("\\.\\.", 2);
    int first = address(value, ends[0]);
    int last = address(value, ends[ends.length - 1]);
    if (first > last) {
      throw value.invalid("ends before it begins", "Put the lower code first");
    }
    return IntStream.rangeClosed(first, last).filter(addressing::holds).boxed().toList();
  }

  /** One that has a row in the catalogue. */
  int listed(YamlValue value) {
    return listed(value, value.text());
  }

  /** {@code code} is a part of the value. */
  int listed(YamlValue value, String code) {
    int address = address(value, code);
    if (sound && catalogue.at(address).isEmpty()) {
      throw value.invalid("has no row in the family's parameters", "Correct it, or add the row");
    }
    return address;
  }

  /** {@code code} is a part of the value. */
  int address(YamlValue value, String code) {
    OptionalInt address = addressing.address(code.strip());
    if (address.isEmpty() || !addressing.holds(address.getAsInt())) {
      throw value.invalid("is not a parameter's code", "Write it like " + addressing.example());
    }
    return address.getAsInt();
  }
}
