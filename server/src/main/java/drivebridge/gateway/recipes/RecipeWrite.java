package drivebridge.gateway.recipes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.writeorder.Difference;
import drivebridge.drive.writeorder.ParameterValues;
import drivebridge.drive.writeorder.WritePlan;
import drivebridge.drive.writeorder.WriteSequence;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.control.Settings;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Recipe;
import drivebridge.gateway.model.RecipeResult;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.parameters.WritePrecedence;
import drivebridge.gateway.state.DriveState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes one recipe whole, or puts back what it has changed. */
final class RecipeWrite {
  private final Map<Parameter, Status> failures = new HashMap<>();

  /** What the drive may no longer hold as it did, in the order of writing. */
  private final Set<Parameter> changed = new LinkedHashSet<>();

  private final Map<Parameter, Integer> wantedWords = new LinkedHashMap<>();

  /** The raw words of a restore that the drive takes no write to, such as its last faults. */
  private final Set<Parameter> readOnly = new HashSet<>();

  private final DriveState state;
  private final Family family;
  private final RecipeWords words;
  private final Map<Parameter, Double> wanted;
  private final boolean restores;
  private final Caller caller;
  private final WritePrecedence precedence;
  private final long begunAt;
  private final Consumer<RecipeResult> report;
  private final Consumer<Status> ended;

  /** Whether what the comparison has found is being written. */
  private boolean corrected;

  /** {@code report} is given what the caller would have to be told if it were answered now. */
  RecipeWrite(
      DriveState state,
      RecipeWords words,
      Recipe recipe,
      Caller caller,
      WritePrecedence precedence,
      long now,
      Consumer<RecipeResult> report,
      Consumer<Status> ended) {
    this.state = state;
    this.words = words;
    this.caller = caller;
    this.precedence = precedence;
    this.report = report;
    this.ended = ended;
    wanted = recipe.wanted();
    restores = recipe.kind() == Recipe.Kind.RESTORE;
    family = state.settings.family();
    begunAt = now;
  }

  /** A lock bars it until its first write. From then on nobody's lock ends the recipe. */
  void begin() {
    if (restores && !state.stopped()) {
      ended.accept(Status.INVALID_STATE);
      return;
    }
    // Rule 11: a read is worth the risk of a refusal only if the write could follow.
    words.readAll(
        List.copyOf(wanted.keySet()),
        row -> state.barsWriteNow(row) ? Role.OBSERVER : Role.ENGINEER,
        unread -> {
          failures.putAll(unread);
          var plan = new WritePlan(wanted, ParameterValues.of(words.first(), family), family);
          if (failures.isEmpty()) {
            check(plan);
          }
          if (!failures.isEmpty()) {
            finish();
          } else if (state.control().authority().barsParameters(caller.controller())) {
            ended.accept(Status.LOCKED);
          } else {
            toPutBack(wantedWords.keySet().stream().map(row -> word(row, wantedWord(row))));
            words.awaitDisk(stored -> write(plan, stored));
          }
        });
  }

  private void check(WritePlan plan) {
    for (Difference write : plan.writes()) {
      Parameter row = write.parameter();
      OptionalInt word = plan.word(write);
      if (word.isEmpty() || (!restores && !plan.withinLimits(write))) {
        failures.put(row, Status.OUT_OF_RANGE);
      } else if (!restores && plan.isBelied(row)) {
        failures.put(row, Status.CONFIGURATION_ERROR);
      } else if (state.barsWriteNow(row)) {
        failures.put(row, Status.INVALID_STATE);
      } else if (precedence.writtenSince(row.address(), caller)) {
        failures.put(row, Status.INVALID_STATE);
      } else {
        wantedWords.put(row, word.getAsInt());
      }
    }
  }

  private void write(WritePlan plan, Status stored) {
    if (stored == Status.GOOD) {
      report.accept(RecipeResult.withoutItems(Status.TIMEOUT));
      writeNext(new WriteSequence(plan.writes(), family.setup()));
    } else {
      toPutBack(Stream.empty());
      ended.accept(stored);
    }
  }

  private void writeNext(WriteSequence sequence) {
    Difference write = sequence.next();
    if (write == null) {
      sequence.refused().forEach(each -> failures.put(each.parameter(), Status.OUT_OF_RANGE));
      if (failures.isEmpty()) {
        compare();
      } else {
        putBack();
      }
      return;
    }
    Parameter row = write.parameter();
    boolean leavesBus = WritePlan.leavesBus(row.address(), wantedWord(row), family.setup());
    words.set(
        row.address(),
        wantedWord(row),
        () -> (leavesBus && !mayLeaveBus()) || (restores && !state.stopped()),
        status -> {
          audit(row, status, write.held(), write.wanted());
          boolean untouched = words.isAsAtFirst(row.address());
          if (!untouched) {
            changed.add(row);
          }
          if (status == Status.GOOD) {
            sequence.done();
          } else if (status == Status.OUT_OF_RANGE && untouched) {
            sequence.outOfRange();
          } else if (row.isRaw()
              && (status == Status.INVALID_STATE || status == Status.NOT_FOUND)
              && state.stopped()) {
            readOnly.add(row);
            sequence.done();
          } else {
            failures.put(row, status == Status.TIMEOUT ? Status.NO_COMMUNICATION : status);
            putBack();
            return;
          }
          writeNext(sequence);
        });
  }

  /**
   * A word such as a macro changes others, so all are read again. Those that differ get one more
   * write.
   */
  private void compare() {
    Map<Integer, Integer> expected = new HashMap<>(words.first());
    wantedWords.forEach((row, word) -> expected.put(row.address(), word));
    List<Parameter> settings =
        wanted.keySet().stream().filter(row -> !readOnly.contains(row)).toList();
    words.readAgain(
        settings,
        unread -> {
          failures.putAll(unread);
          List<Parameter> moved =
              settings.stream()
                  .filter(
                      row -> !Objects.equals(words.now(row.address()), expected.get(row.address())))
                  .toList();
          if (failures.isEmpty() && moved.isEmpty()) {
            wanted.keySet().forEach(row -> precedence.written(row.address(), caller));
            toPutBack(Stream.empty());
            finish();
          } else if (failures.isEmpty() && !corrected) {
            corrected = true;
            moved.forEach(row -> wantedWords.put(row, requireNonNull(expected.get(row.address()))));
            toPutBack(wantedWords.keySet().stream().map(row -> word(row, wantedWord(row))));
            Map<Parameter, Double> first = ParameterValues.of(words.first(), family);
            List<Difference> again =
                moved.stream()
                    .map(
                        row -> new Difference(row, first.get(row), requireNonNull(wanted.get(row))))
                    .toList();
            words.awaitDisk(
                stored ->
                    writeNext(new WriteSequence(WritePlan.inOrder(again, family), family.setup())));
          } else {
            if (failures.isEmpty()) {
              moved.forEach(row -> failures.put(row, Status.DRIVE_ERROR));
            }
            putBack();
          }
        });
  }

  private void putBack() {
    // A drive may have taken a value and changed it.
    putBack(
        changed.stream(),
        () ->
            words.readAgain(
                List.copyOf(wanted.keySet()),
                unread -> {
                  if (unread.isEmpty() && state.control().settings().words().isEmpty()) {
                    // Put back what a macro has changed, when it was written or when it was put
                    // back.
                    putBack(
                        wanted.keySet().stream()
                            .filter(
                                row ->
                                    !readOnly.contains(row) && !words.isAsAtFirst(row.address())),
                        this::finish);
                  } else {
                    finish();
                  }
                }));
  }

  private void putBack(Stream<Parameter> rows, Runnable then) {
    toPutBack(
        rows.map(
            row ->
                word(row, requireNonNullElseGet(words.now(row.address()), () -> wantedWord(row)))));
    Map<Parameter, Double> first = ParameterValues.of(words.first(), family);
    new PutBack(
            state,
            words,
            this::mayLeaveBus,
            (word, status) -> {
              Parameter row = ParameterValues.at(word.address(), family);
              Double before = changed.contains(row) ? wanted.get(row) : null;
              audit(row, status, before, requireNonNull(first.get(row)));
            },
            then)
        .begin();
  }

  /** After a stop from the bus the terminals must not get the motor, since they could undo it. */
  private boolean mayLeaveBus() {
    return !state
        .control()
        .lastStops()
        .overtake(new Caller(Controller.BRIDGE, Role.ENGINEER, begunAt));
  }

  private void toPutBack(Stream<Settings.Word> all) {
    state.rules.accept(new Event.ToPutBack(all.toList()));
  }

  private Settings.Word word(Parameter row, int written) {
    return new Settings.Word(
        row.address(), requireNonNull(words.first().get(row.address())), written);
  }

  private int wantedWord(Parameter row) {
    return requireNonNull(wantedWords.get(row));
  }

  private void finish() {
    List<RecipeResult.Item> items = new ArrayList<>();
    for (Parameter row : wanted.keySet()) {
      items.add(new RecipeResult.Item(holds(row), failures.getOrDefault(row, Status.GOOD)));
    }
    var result = RecipeResult.of(items);
    report.accept(result);
    ended.accept(result.status());
  }

  private RecipeResult.Holds holds(Parameter row) {
    Integer stepSwitch = family.setup().stepSwitches().get(row.address());
    if (failures.isEmpty()) {
      return readOnly.contains(row) ? RecipeResult.Holds.ITS_OWN : RecipeResult.Holds.WANTED;
    } else if (stepSwitch != null && !words.isAsAtFirst(stepSwitch)) {
      return RecipeResult.Holds.UNKNOWN;
    } else if (words.isAsAtFirst(row.address())) {
      return RecipeResult.Holds.OLD;
    }
    boolean sameStep =
        stepSwitch == null || !wanted.containsKey(ParameterValues.at(stepSwitch, family));
    return sameStep && Objects.equals(words.now(row.address()), wantedWords.get(row))
        ? RecipeResult.Holds.NEW
        : RecipeResult.Holds.UNKNOWN;
  }

  private void audit(Parameter row, Status status, @Nullable Double before, double after) {
    var values = new AuditValues(before, after, row.unit());
    state.auditor.write(caller.audited(), row.address(), Outcome.failed(status), values);
  }
}
