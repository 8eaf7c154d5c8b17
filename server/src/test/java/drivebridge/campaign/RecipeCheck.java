package drivebridge.campaign;

import drivebridge.drive.family.Family;
import drivebridge.field.sim.SimulatedDrive;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * No motor starts on half a recipe, none is left, and one that was called Good is not undone. Each
 * recipe gives three parameters a value that no other has.
 */
final class RecipeCheck {
  private final SimulatedDrive sim;
  private final List<Integer> addresses;

  /** The last that was called Good, and those that have arrived without a word since. */
  private final Set<Integer> mayHold = new HashSet<>(Set.of(0));

  private final List<Asked> open = new ArrayList<>();
  private boolean journalLost;

  RecipeCheck(SimulatedDrive sim, Family family) {
    this.sim = sim;
    addresses = addresses(family);
    addresses.forEach(address -> sim.setParameter(address, 0));
  }

  static int firstPreset(Family family) {
    return family.name().equals("VFD-M") ? 17 : family.tripsOnRefusal() ? 0x0400 : 0x0500;
  }

  static List<Integer> addresses(Family family) {
    return IntStream.range(2, 5).mapToObj(index -> firstPreset(family) + index).toList();
  }

  void arrived(Asked recipe) {
    open.add(recipe);
    mayHold.add(recipe.action.value());
  }

  void answered(Asked recipe) {
    open.remove(recipe);
    if (recipe.good()) {
      mayHold.clear();
      mayHold.add(recipe.action.value());
      open.forEach(other -> mayHold.add(other.action.value()));
    }
  }

  /** The old drive's words must not come back by a put-back. */
  void replaced() {
    addresses.forEach(address -> sim.setParameter(address, 0));
    mayHold.clear();
    mayHold.add(0);
    open.forEach(other -> mayHold.add(other.action.value()));
  }

  boolean anyOpen() {
    return !open.isEmpty();
  }

  void restarted() {
    open.clear();
  }

  /** For a restart while the disk fails. The bridge has raised its alarm. */
  void journalLost() {
    journalLost = true;
  }

  boolean whole() {
    return journalLost || (Set.copyOf(held()).size() == 1 && mayHold.contains(held().get(0)));
  }

  void requireWhole(String when) {
    Referee.require(
        whole(),
        "half a recipe",
        () -> "%s the drive holds %s, and not one of %s".formatted(when, held(), mayHold));
  }

  private List<Integer> held() {
    return addresses.stream().map(sim::parameter).toList();
  }
}
