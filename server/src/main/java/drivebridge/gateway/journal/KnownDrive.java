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

  /** The make of a drive. Another make may take our stop for a start. */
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
    String code = nextModel.isEmpty() ? model : nextModel;
    String via = nextAdapter.isEmpty() ? adapter : nextAdapter;
    List<Integer> kept = model.isEmpty() || code.equals(model) ? answers : List.of();
    return new KnownDrive(
        place, nextName, family, code, via, confirmed, overruled, kept, Occupant.DELTA);
  }

  /** The user may have moved the name to another drive, so only what holds for its family stays. */
  KnownDrive movedTo(Place next) {
    return new KnownDrive(
        next, name, family, "", "", confirmed, overruled, List.of(), Occupant.DELTA);
  }

  public KnownDrive lastAnsweredBy(boolean anotherMake) {
    Occupant next = anotherMake ? Occupant.ANOTHER_MAKE : Occupant.DELTA;
    return new KnownDrive(place, name, family, model, adapter, confirmed, overruled, answers, next);
  }

  /** An engineer has overruled these doubts, and perhaps compared the steps with the keypad. */
  public KnownDrive overruling(Stream<String> doubts, boolean steps) {
    List<String> all = Stream.concat(overruled.stream(), doubts).distinct().toList();
    Confirmed next = steps ? Confirmed.STEPS : confirmed;
    return new KnownDrive(place, name, family, model, adapter, next, all, answers, last);
  }

  public KnownDrive answering(int register, boolean answered) {
    Stream<Integer> others = answers.stream().filter(other -> other != register);
    var all = (answered ? Stream.concat(others, Stream.of(register)).sorted() : others).toList();
    return new KnownDrive(place, name, family, model, adapter, confirmed, overruled, all, last);
  }
}
