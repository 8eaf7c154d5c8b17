package drivebridge.records.parameters;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.words.Registers;
import drivebridge.drive.writeorder.Difference;
import drivebridge.drive.writeorder.ParameterValues;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What is approved of a drive. The components' names are stored.
 *
 * @param words by address
 * @param blockLength how many of them the drive has answered truly in one request
 * @param leftToRecipes those that may be changed through the bridge without drift
 * @param ignored those whose changes do not matter
 */
public record ApprovedSet(
    String family,
    SortedMap<Integer, Integer> words,
    int blockLength,
    SortedSet<Integer> leftToRecipes,
    SortedSet<Integer> ignored) {
  public ApprovedSet {
    boolean sound =
        !words.isEmpty()
            && blockLength > 0
            && words.entrySet().stream()
                .allMatch(
                    word ->
                        word.getKey() >= 0
                            && word.getKey() < Registers.CONTROL_WORD
                            && word.getValue() >= 0
                            && word.getValue() <= 0xFFFF);
    if (!sound) {
      throw new IllegalArgumentException("These are not a drive's parameters.");
    }
  }

  /** A password's word is never kept. */
  public static ApprovedSet of(
      Family family,
      Map<Integer, Integer> words,
      int blockLength,
      Collection<Integer> leftToRecipes,
      Collection<Integer> ignored) {
    var kept = new TreeMap<>(words);
    kept.keySet().removeIf(family.setup()::isPassword);
    Function<Collection<Integer>, SortedSet<Integer>> among =
        some ->
            some.stream().filter(kept::containsKey).collect(Collectors.toCollection(TreeSet::new));
    return new ApprovedSet(
        family.name(), kept, blockLength, among.apply(leftToRecipes), among.apply(ignored));
  }

  ApprovedSet with(SortedMap<Integer, Integer> others) {
    return new ApprovedSet(family, others, blockLength, leftToRecipes, ignored);
  }

  /** What a restore needs: without what changes by use, whose words here are out of date. */
  public Map<Parameter, Double> settings(Family drives) {
    Set<Integer> watched = watched(drives);
    Map<Parameter, Double> values = ParameterValues.of(words, drives);
    values
        .keySet()
        .removeIf(
            row ->
                !watched.contains(row.address())
                    && !Objects.equals(drives.backup().modelCode(), row.address()));
    return values;
  }

  public boolean isOf(Family drives) {
    return family.equals(drives.name());
  }

  /** Its words for the drive's model and firmware; none unless one of them tells the firmware. */
  public Map<Integer, Integer> firmware(Family drives) {
    Map<Integer, Integer> firmware = new TreeMap<>(words);
    firmware
        .keySet()
        .removeIf(
            address ->
                !drives
                    .setup()
                    .is(
                        address,
                        ParameterPurpose.POWER_FIRMWARE,
                        ParameterPurpose.CONTROL_FIRMWARE));
    Integer model = drives.backup().modelCode();
    if (!firmware.isEmpty() && model != null && words.containsKey(model)) {
      firmware.put(model, words.get(model));
    }
    return firmware;
  }

  /** The settings, and what says that the drive itself is another one. */
  NavigableSet<Integer> watched(Family drives) {
    Set<Integer> firmware = firmware(drives).keySet();
    return words.keySet().stream()
        .filter(
            address ->
                firmware.contains(address)
                    || Difference.isSetting(ParameterValues.at(address, drives), drives))
        .filter(address -> !ignored.contains(address))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
