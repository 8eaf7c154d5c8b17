package drivebridge.gateway.replacement;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.words.ExceptionCode;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.StatusWord;
import drivebridge.field.familycheck.SerialSetting;
import drivebridge.field.familycheck.Survey;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.field.modbus.frames.Transport;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.queue.Step;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/**
 * Finds the new drive on the way from the factory's address to its place, and moves it there. It
 * keeps nothing between two calls, so after a crash it goes on from wherever the drive is.
 */
final class NewDrive {

  /** What is to be done with a drive that has been found. */
  interface Found {
    /** {@code report} names the drive, and the moves that are left. */
    Step with(String report, List<Move> left);
  }

  private final Attempt attempt;
  private final BorrowedLine line;
  private final Family family;
  private final SerialSetting wanted;

  NewDrive(Attempt attempt) {
    this.attempt = attempt;
    line = new BorrowedLine(attempt);
    family = attempt.settings().family();
    wanted = SerialSetting.of(attempt.line().timing());
  }

  /** Only reads. */
  Step find(Found then) {
    return Move.all(attempt.settings(), wanted)
        .map(moves -> probe(moves, 0, -1, then))
        .orElseGet(
            () ->
                attempt.toKeypad(
                    "The catalogue of the %s has no words for %s.".formatted(family, wanted)));
  }

  /** Each write follows a look at the motor, and is never repeated: its reply may be lost. */
  Step move(List<Move> left) {
    if (left.isEmpty()) {
      return Step.done(0);
    }
    Move move = left.get(0);
    return line.read(
        move.from(),
        Registers.STATUS_BLOCK,
        status ->
            status == Result.Unanswered.TIMEOUT
                ? attempt.toKeypad(
                    "The new drive does not answer as %s. It may have to be switched off and on."
                        .formatted(move.from()))
                : ifAtRest(
                    status,
                    move.from(),
                    () ->
                        line.send(move.from().setting(), move.write(), done -> moved(left, done))));
  }

  private Step moved(List<Move> left, Transaction write) {
    Move move = left.get(0);
    attempt
        .drive()
        .auditor
        .write(
            attempt.caller().audited(),
            move.register(),
            Outcome.of(write, move.word()),
            AuditValues.of(move.word(), "raw"));
    return write.result() instanceof Result.Refused
        ? attempt.toKeypad(
            "The new drive refuses a write to %s. Its parameters may be locked."
                .formatted(family.code(move.register())))
        : move(left.subList(1, left.size()));
  }

  /** Tries every address on the way, since a second drive may be at a later one. */
  private Step probe(List<Move> moves, int next, int found, Found then) {
    if (next == moves.size()) {
      return found < 0
          ? attempt.toKeypad(
              "No drive answers as %s. Check its power and its cable.".formatted(Address.FACTORY))
          : survey(moves.subList(found, moves.size()), then);
    }
    Address at = moves.get(next).from();
    return line.read(
        at,
        Registers.STATUS_BLOCK,
        status -> {
          if (status == Result.Unanswered.TIMEOUT) {
            return probe(moves, next + 1, found, then);
          }
          return found >= 0
              ? attempt.toKeypad(
                  "Two drives answer, as %s and as %s. Disconnect the wrong one."
                      .formatted(moves.get(found).from(), at))
              : ifAtRest(status, at, () -> probe(moves, next + 1, next, then));
        });
  }

  private Step ifAtRest(Result status, Address at, Supplier<Step> then) {
    if (!(status instanceof Result.Values block)) {
      return attempt.toKeypad("What answers as %s has no status word of Delta's.".formatted(at));
    }
    return new StatusWord(block.values().get(Registers.STATUS_WORD - Registers.FAULT)).atRest()
        ? then.get()
        : attempt.refuse(
            "The drive that answers as %s is running, or is of another make. Stop it at its keypad or terminals, and try again."
                .formatted(at));
  }

  private Step survey(List<Move> left, Found then) {
    Address at = left.get(0).from();
    Timing timing = at.setting().timing(Transport.DIRECT, Timing.DEFAULT_TIMEOUT_MS);
    return survey(new Survey(family, at.unit(), timing, any -> false), left, then);
  }

  private Step survey(Survey survey, List<Move> left, Found then) {
    Address at = left.get(0).from();
    // Its keypad or its terminals may start it at any moment.
    OptionalInt next = survey.next(false);
    if (next.isEmpty() && !survey.doubts().isEmpty()) {
      return attempt.toKeypad(
          "A drive answers as %s. %s If it is the new one, correct 'family' and reload first."
              .formatted(at, survey.objection(survey.doubts())));
    }
    // Some families select a format with a second word, which is left to the keypad.
    Optional<Integer> unmet =
        wanted.formatWords(family).entrySet().stream()
            .filter(word -> !family.setup().is(word.getKey(), ParameterPurpose.FORMAT))
            .filter(word -> !survey.word(word.getKey()).equals(OptionalInt.of(word.getValue())))
            .map(Map.Entry::getKey)
            .findFirst();
    if (next.isEmpty() && unmet.isEmpty()) {
      return then.with(report(survey, left), left);
    }
    int register = next.orElseGet(unmet::orElseThrow);
    return line.read(
        at,
        new Registers.Block(register, 1),
        result -> {
          OptionalInt word =
              result instanceof Result.Values read
                  ? OptionalInt.of(read.values().get(0))
                  : OptionalInt.empty();
          if (word.isEmpty() && !result.equals(new Result.Refused(ExceptionCode.ADDRESS))) {
            return attempt.toKeypad(
                "The drive that answers as %s gives no value for %s."
                    .formatted(at, family.code(register)));
          } else if (next.isEmpty()
              && !Objects.equals(wanted.formatWords(family).get(register), word.orElse(-1))) {
            return attempt.toKeypad(
                "The new drive's format needs %s changed too.".formatted(family.code(register)));
          }
          survey.learn(register, word);
          return survey(survey, left, then);
        });
  }

  private String report(Survey survey, List<Move> left) {
    Integer modelCode = family.backup().modelCode();
    OptionalInt model = modelCode == null ? OptionalInt.empty() : survey.word(modelCode);
    return "A drive at rest answers as %s, and fits the family %s.%s The bridge will write %s, which makes it %s."
        .formatted(
            left.get(0).from(),
            family,
            model.isEmpty() ? "" : " Its model code is " + model.getAsInt() + ".",
            left.stream()
                .map(move -> family.code(move.register()) + " = " + move.word())
                .collect(joining(", ")),
            left.get(left.size() - 1).to());
  }
}
