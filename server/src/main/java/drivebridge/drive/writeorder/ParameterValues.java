package drivebridge.drive.writeorder;

import drivebridge.drive.family.CatalogueRow;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import java.util.LinkedHashMap;
import java.util.Map;

/** Turns a drive's words into parameters' values. */
public final class ParameterValues {
  private ParameterValues() {}

  /** The catalogue's row for the register, or a raw one. */
  public static Parameter at(int address, Family family) {
    return family
        .catalogue()
        .at(address)
        .orElseGet(() -> CatalogueRow.raw(family.addressing(), address));
  }

  /** In the order of the words. One whose step switch is not among them has the usual steps. */
  public static Map<Parameter, Double> of(Map<Integer, Integer> words, Family family) {
    Map<Parameter, Double> values = new LinkedHashMap<>();
    words.forEach(
        (address, word) -> {
          Parameter row = at(address, family);
          values.put(row, family.scale(row, addedDecimals(address, words, family)).toValue(word));
        });
    return values;
  }

  /** The decimals that the parameter's step switch adds, if it is among the words. */
  public static int addedDecimals(int address, Map<Integer, Integer> words, Family family) {
    return family
        .setup()
        .addedDecimals(words.get(family.setup().stepSwitches().getOrDefault(address, -1)));
  }
}
