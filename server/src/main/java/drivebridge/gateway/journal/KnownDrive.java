package drivebridge.gateway.journal;

import java.util.List;
import java.util.stream.Stream;

/**
 * The drive that has last fitted at a place. The names of the components are stored.
 *
 * @param model its model code; empty if it has given none
 * @param adapter the system's name for the port's adapter; empty if it has none
 * @param overruled the keys of the doubts that an engineer has overruled
 * @param last what has last answered there, which may be another drive
 * @param answers the monitors that it has answered, and that its family may lack
 */
public record KnownDrive(
    Place place,
    String name,
    String family,
    String model,
    String adapter,
    Confirmed confirmed,
    List<String> overruled,
    List<Integer> answers,
    Occupant last) {

  /** What the user has compared with the keypad. */
  public enum Confirmed {
    NOTHING,
    STEPS
  }

  /** Whether our stop is a stop to it. */
  public enum Occupant {
    DELTA,
    ANOTHER_MAKE
  }

  /** For a drive of which nothing is known. */
  static KnownDrive blank(Place place, String name, String family) {
    return new KnownDrive(
        place, name, family, "", "", Confirmed.NOTHING, List.of(), List.of(), Occupant.DELTA);
  }

  /** What was not seen this time stays as it was. Another model may lack what this one had. */
  public KnownDrive seenAs(String nextName, String nextModel, String nextAdapter) {
    boolean sameModel = nextModel.isEmpty() || model.isEmpty() || nextModel.equals(model);
    return new KnownDrive(
        place,
        nextName,
        family,
        nextModel.isEmpty() ? model : nextModel,
        nextAdapter.isEmpty() ? adapter : nextAdapter,
        confirmed,
        overruled,
        sameModel ? answers : List.of(),
        Occupant.DELTA);
  }

  /** The user may have moved the name to another drive, so only what holds for its family stays. */
  KnownDrive movedTo(Place next) {
    return new KnownDrive(
        next, name, family, "", "", confirmed, overruled, List.of(), Occupant.DELTA);
  }

  public KnownDrive with(Occupant next) {
    return new KnownDrive(place, name, family, model, adapter, confirmed, overruled, answers, next);
  }

  public KnownDrive with(Confirmed next) {
    return new KnownDrive(place, name, family, model, adapter, next, overruled, answers, last);
  }

  public KnownDrive overruling(List<String> keys) {
    List<String> all = Stream.concat(overruled.stream(), keys.stream()).distinct().toList();
    return new KnownDrive(place, name, family, model, adapter, confirmed, all, answers, last);
  }

  public KnownDrive answering(List<Integer> registers) {
    return new KnownDrive(
        place, name, family, model, adapter, confirmed, overruled, registers, last);
  }
}
