package drivebridge.gateway.control;

import static java.util.Objects.requireNonNull;

import drivebridge.audit.AuditEntry.Values;
import drivebridge.drive.Family;
import drivebridge.drive.Parameter;
import drivebridge.drive.ParameterPurpose;
import drivebridge.drive.SetupParameters;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.RecipeResult;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.state.DriveState;
import drivebridge.writeplan.Difference;
import drivebridge.writeplan.ParameterValues;
import drivebridge.writeplan.WritePlan;
import drivebridge.writeplan.WriteSequence;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes one recipe whole, or puts back what it has changed. */
final class RecipeWrite {
  private final Map<Parameter, Status> failures = new HashMap<>();

  /** The last first. */
  private final Deque<Difference> tried = new ArrayDeque<>();

  private final DriveState state;
  private final Family family;
  private final RecipeWords words;
  private final Map<Parameter, Double> wanted;
  private final long commandsBefore;
  private final Caller caller;
  private final WritePrecedence precedence;
  private final Consumer<RecipeResult> report;
  private final Consumer<Status> ended;
  private final Map<Parameter, Integer> wantedWords = new HashMap<>();

  /** {@code report} is given what the caller would have to be told if it were answered now. */
  RecipeWrite(
      DriveState state,
      RecipeWords words,
      Map<Parameter, Double> wanted,
      Caller caller,
      WritePrecedence precedence,
      Consumer<RecipeResult> report,
      Consumer<Status> ended) {
    this.state = state;
    this.words = words;
    this.wanted = wanted;
    this.caller = caller;
    this.precedence = precedence;
    this.report = report;
    this.ended = ended;
    family = state.settings.family();
    commandsBefore = precedence.commands();
  }

  /**
   * {@code barred} is asked last before the first write. From then on nobody's lock ends the
   * recipe.
   */
  void begin(BooleanSupplier barred) {
    // Rule 11: a read is worth the risk of a refusal only if the write could follow.
    words.readAll(
        List.copyOf(wanted.keySet()),
        row -> row.access() == Parameter.Access.WHILE_STOPPED ? Role.OBSERVER : Role.ENGINEER,
        unread -> {
          failures.putAll(unread);
          var plan = new WritePlan(wanted, ParameterValues.of(words.first(), family), family);
          if (failures.isEmpty()) {
            check(plan);
          }
          if (!failures.isEmpty()) {
            finish();
          } else if (barred.getAsBoolean()) {
            ended.accept(Status.LOCKED);
          } else {
            report.accept(RecipeResult.withoutItems(Status.TIMEOUT));
            writeNext(new WriteSequence(plan.writes(), family.setup()));
          }
        });
  }

  private void check(WritePlan plan) {
    for (Difference write : plan.writes()) {
      Parameter row = write.parameter();
      OptionalInt word = plan.word(write);
      if (word.isEmpty() || !plan.withinLimits(write)) {
        failures.put(row, Status.OUT_OF_RANGE);
      } else if (row.access() == Parameter.Access.WHILE_STOPPED && !state.stopped()) {
        failures.put(row, Status.INVALID_STATE);
      } else if (precedence.writtenSince(row.address(), caller)) {
        failures.put(row, Status.INVALID_STATE);
      } else {
        wantedWords.put(row, word.getAsInt());
      }
    }
  }

  private void writeNext(WriteSequence sequence) {
    Difference write = sequence.next();
    if (write == null) {
      sequence.refused().forEach(each -> failures.put(each.parameter(), Status.OUT_OF_RANGE));
      if (failures.isEmpty()) {
        wanted.keySet().forEach(row -> precedence.written(row.address(), caller));
        finish();
      } else {
        putBack(-1);
      }
      return;
    }
    Parameter row = write.parameter();
    set(
        row.address(),
        requireNonNull(wantedWords.get(row)),
        status -> {
          audit(row, status, write.held(), write.wanted());
          if (!words.isAsAtFirst(row.address())) {
            tried.push(write);
          }
          if (status == Status.GOOD) {
            sequence.done();
          } else if (status == Status.OUT_OF_RANGE && words.isAsAtFirst(row.address())) {
            sequence.outOfRange();
          } else {
            failures.put(row, status == Status.TIMEOUT ? Status.NO_COMMUNICATION : status);
            putBack(-1);
            return;
          }
          writeNext(sequence);
        });
  }

  /**
   * In reverse, so that the drive passes only through settings that it has taken before.
   *
   * @param stuckIn the stage in which something could not be put back, or -1. An earlier stage is
   *     then left as it is, lest a motor start
   */
  private void putBack(int stuckIn) {
    Difference write = tried.poll();
    int stage = write == null ? -1 : WritePlan.stage(write, family.setup());
    if (write == null || stage < stuckIn) {
      finish();
      return;
    }
    Parameter row = write.parameter();
    set(
        row.address(),
        requireNonNull(words.first().get(row.address())),
        status -> {
          audit(row, status, write.wanted(), requireNonNull(write.held()));
          putBack(status == Status.GOOD ? stuckIn : stage);
        });
  }

  /**
   * After a stop or a start from the bus, the terminals must not get the motor: they could undo the
   * one, or ignore the other's stop.
   */
  private void set(int address, int word, Consumer<Status> done) {
    SetupParameters setup = family.setup();
    boolean leavesBus =
        setup.is(address, ParameterPurpose.RUN_SOURCE, ParameterPurpose.HAND_RUN_SOURCE)
            && !setup.runFromBus().contains(word);
    words.set(address, word, () -> leavesBus && precedence.commands() != commandsBefore, done);
  }

  private void finish() {
    var result =
        RecipeResult.of(
            wanted.keySet().stream()
                .map(
                    row ->
                        new RecipeResult.Item(holds(row), failures.getOrDefault(row, Status.GOOD)))
                .toList());
    report.accept(result);
    ended.accept(result.status());
  }

  private RecipeResult.Holds holds(Parameter row) {
    Integer stepSwitch = family.setup().stepSwitches().get(row.address());
    if (failures.isEmpty()) {
      return RecipeResult.Holds.WANTED;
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
    state.auditor.write(
        caller.audited(),
        row.address(),
        Outcome.failed(status),
        new Values(before, after, row.unit()));
  }
}
