package drivebridge.field.familycheck;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Evidence;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Monitor;
import drivebridge.drive.familyfile.Families;
import drivebridge.drive.words.Registers;
import drivebridge.field.familycheck.Expectation.Weight;
import drivebridge.field.modbus.frames.Timing;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The reads that tell whether one drive is of one family.
 *
 * <p>A read that a drive refuses can stop its motor or trip it, and the drive may be of any family.
 * So this keeps the families that the drive can still be of, and reads a register only if none of
 * them could come to harm by it. Where that stands in its way, it first reads what rules one out.
 */
public final class Survey {
  /** By unit and line. A large plant has the same few of them many times. */
  private static final Map<List<Object>, List<Profile>> RIVALS = new ConcurrentHashMap<>();

  /** Empty for a register that the drive has refused, or has not answered. */
  private final Map<Integer, OptionalInt> words = new HashMap<>();

  private final IntPredicate answers;
  private final Profile own;
  private final List<Profile> rivals;

  /** {@code answers} says which registers this very drive is known to have. */
  public Survey(Family family, int unit, Timing line, IntPredicate answers) {
    this.answers = answers;
    own = Profile.of(family, unit, line);
    rivals =
        RIVALS.computeIfAbsent(
            List.of(unit, line),
            any -> Families.all().stream().map(other -> Profile.of(other, unit, line)).toList());
  }

  /** {@code word} is empty if the drive has given none. */
  public void learn(int register, OptionalInt word) {
    words.put(register, word);
  }

  /** Empty if the drive has given none. */
  public OptionalInt word(int register) {
    return words.getOrDefault(register, OptionalInt.empty());
  }

  /** For a drive that may be another one. */
  public void forgetAll() {
    words.clear();
  }

  /** Has those registers read again for which the drive has given no word. */
  public void forgetMissing() {
    words.values().removeIf(OptionalInt::isEmpty);
  }

  /** True also if the family has no user unit. */
  public boolean hasReadUserUnit() {
    Evidence.UserUnit unit = own.family().evidence().userUnit();
    return unit == null || words.containsKey(unit.register());
  }

  /**
   * The register to read now, if any is left that can be read without harm.
   *
   * @param atRest whether the motor is at rest, and nothing but the bus can start it
   */
  public OptionalInt next(boolean atRest) {
    List<Profile> possible = possible(any -> true);
    if (!possible.contains(own)) {
      // Find out which family the drive is of instead: that decides whether it may get a stop.
      return telling(possible, possible);
    }
    for (Expectation wanted :
        expectations().filter(each -> !words.containsKey(each.register())).toList()) {
      int register = wanted.register();
      List<Profile> atRisk =
          possible.stream().filter(each -> !safe(each, register, atRest)).toList();
      if (atRisk.isEmpty()) {
        return OptionalInt.of(register);
      }
      OptionalInt telling = telling(atRisk, possible);
      if (telling.isPresent()) {
        return telling;
      } else if (wanted.weight().needed() && own.family().evidence().parameters().isEmpty()) {
        // A user's file need not say how its drives differ from ours, and must not be doubted for
        // that.
        return OptionalInt.of(register);
      }
    }
    return OptionalInt.empty();
  }

  /** What speaks against the family, once there is no {@link #next} read. */
  public List<Doubt> doubts() {
    Map<String, Doubt> byKey = new LinkedHashMap<>();
    contradictions()
        .map(each -> each.doubt(word(each.register())))
        .forEach(doubt -> byKey.put(doubt.key(), doubt));
    if (!byKey.isEmpty()) {
      return List.copyOf(byKey.values());
    }
    String why =
        " cannot be read until the motor is at rest, since a drive of another family might stop";
    return expectations()
        .filter(each -> each.weight().needed() && !words.containsKey(each.register()))
        .map(each -> new Doubt(Registers.hex(each.register()) + " unread", each.name() + why))
        .toList();
  }

  /** Whether it is of the family, even if its frequencies are in a unit of the user's own. */
  public boolean fitsButForItsUnit() {
    return own.expectations().stream()
        .allMatch(
            each ->
                words.containsKey(each.register()) ? !contradicted(each) : !each.weight().needed());
  }

  /** The registers whose words speak against the family. */
  public IntStream contradicting() {
    return contradictions().mapToInt(Expectation::register);
  }

  /** The doubts as sentences, with the families that the drive may be of instead. */
  public String objection(List<Doubt> doubts) {
    List<Profile> possible = possible(any -> true);
    String others =
        possible.stream()
            .map(each -> each.family().name())
            .filter(name -> !name.equals(own.family().name()))
            .collect(joining(", "));
    return "It does not fit the family %s: %s."
            .formatted(own.family(), doubts.stream().map(Doubt::text).collect(joining("; ")))
        + (isOfAnotherMake()
            ? " It may be of another make, which can take our stop for a start."
            : others.isEmpty() ? "" : " It may be of one of these: " + others + ".");
  }

  /**
   * Whether its serial settings are those of no family, so that our words may mean anything to it.
   */
  public boolean isOfAnotherMake() {
    return possible(weight -> weight == Weight.MAKE).isEmpty();
  }

  private Stream<Expectation> contradictions() {
    return expectations().filter(this::contradicted);
  }

  private Stream<Expectation> expectations() {
    return Stream.concat(
        own.expectations().stream(),
        Stream.ofNullable(own.family().evidence().userUnit()).map(this::hertz));
  }

  private Expectation hertz(Evidence.UserUnit unit) {
    Family family = own.family();
    int top = word(family.setup().topFrequency()).orElse(0);
    String why = ", so its frequencies may be in a unit of the user's own";
    return new Expectation(
        unit.register(),
        Weight.IF_PRESENT,
        family.code(unit.register()),
        (unit.showsTop() ? "the top frequency's " + top : "0") + why,
        // A drive that lacks a monitor may read it as 0.
        word -> word == 0 || (unit.showsTop() && word == top));
  }

  private boolean contradicted(Expectation expected) {
    OptionalInt word = words.get(expected.register());
    return word != null && !expected.metBy(word);
  }

  private List<Profile> possible(Predicate<Weight> counts) {
    return Stream.concat(Stream.of(own), rivals.stream())
        .filter(
            each ->
                each.expectations().stream()
                    .noneMatch(one -> counts.test(one.weight()) && contradicted(one)))
        .toList();
  }

  /** Whether a drive of that family would answer the read, or would not mind refusing it. */
  private boolean safe(Profile profile, int register, boolean atRest) {
    Family family = profile.family();
    Evidence.UserUnit unit = own.family().evidence().userUnit();
    // The user unit is read late, when only our family or an identical sibling can be left.
    boolean has =
        (unit != null && unit.register() == register)
            ? unit.presence() == Monitor.Presence.CERTAIN || answers.test(register)
            : profile.registers().contains(register);
    OptionalInt reaction = word(family.setup().onBusError());
    return has
        || (atRest && !family.tripsOnRefusal())
        || (reaction.isPresent() && !family.setup().stopsOnError(reaction.getAsInt()));
  }

  /** A register that may rule one of them out, or show that its drive does not mind a refusal. */
  private OptionalInt telling(List<Profile> some, List<Profile> possible) {
    return some.stream()
        .flatMapToInt(
            each ->
                IntStream.concat(
                    each.expectations().stream()
                        .filter(one -> one.weight().needed())
                        .mapToInt(Expectation::register),
                    IntStream.of(each.family().setup().onBusError())))
        .filter(register -> !words.containsKey(register))
        .filter(register -> possible.stream().allMatch(each -> each.registers().contains(register)))
        .findFirst();
  }
}
