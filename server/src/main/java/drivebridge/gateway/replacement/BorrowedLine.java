package drivebridge.gateway.replacement;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.words.Registers;
import drivebridge.field.familycheck.SerialSetting;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.field.modbus.frames.Transport;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.parameters.ParameterAccess;
import drivebridge.gateway.queue.Job;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.state.DriveState;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The one way to a drive that is not in its place yet: a frame at a time, each judged anew. */
final class BorrowedLine {

  private static final int TRIES = 3;

  /** After a frame without an answer, so that a late one cannot pass for the next frame's. */
  private static final long PAUSE = millis(500);

  private final Attempt attempt;
  private final LineAround line;
  private final long begunAt;
  private long endedAt;
  private long freeAt;

  BorrowedLine(Attempt attempt) {
    this.attempt = attempt;
    line = attempt.line();
    begunAt = line.clock().nanos();
    // An earlier attempt may have ended just now.
    endedAt = begunAt;
    freeAt = endedAt + PAUSE;
  }

  /** {@code then} gets the drive's own answer, or a time-out if there has been only silence. */
  Step read(Address at, Registers.Block block, Function<Result, Step> then) {
    return read(at, block, TRIES, then);
  }

  /** {@code then} gets any result. It is sent once. */
  Step send(SerialSetting setting, Request request, Function<Transaction, Step> then) {
    Timing own = line.timing();
    var borrow =
        new Step.Borrow(
            new Timing(
                setting.wire(),
                setting.framing(),
                Transport.DIRECT,
                Math.max(own.silenceMs(), Timing.DEFAULT_SILENCE_MS),
                own.timeoutMs()),
            request,
            done -> {
              endedAt = done.endedAt();
              freeAt = done.result() instanceof Result.Values ? endedAt : endedAt + PAUSE;
              return then.apply(done);
            });
    return attempt.patiently(
        () -> judge(borrow, !setting.equals(SerialSetting.of(own))),
        () ->
            attempt.toKeypad(
                "The line has had no calm moment, in which only the old drive was silent."));
  }

  private Step read(Address at, Registers.Block block, int tries, Function<Result, Step> then) {
    return send(
        at.setting(),
        at.read(block),
        done -> {
          Result result = done.result().onWire();
          if (result == Result.Unanswered.PORT_LOST) {
            return attempt.toKeypad("The port is lost, or cannot be set to " + at.setting() + ".");
          } else if (result instanceof Result.Unanswered && result != Result.Unanswered.TIMEOUT) {
            return attempt.toKeypad(
                "The reply of %s is garbled, so two drives may have answered.".formatted(at));
          }
          return result == Result.Unanswered.TIMEOUT && tries > 1
              ? read(at, block, tries - 1, then)
              : then.apply(result);
        });
  }

  private Step judge(Step.Borrow borrow, boolean foreign) {
    DriveState drive = attempt.drive();
    List<Neighbour> neighbours =
        line.neighboursOf(drive).stream()
            .map(other -> new Neighbour(other, line, begunAt))
            .toList();
    Optional<String> objection =
        neighbours.stream().flatMap(each -> each.objection(foreign).stream()).findFirst();
    if (!drive.link.lost()) {
      return attempt.refuse("A drive now answers in the old one's place. Try again.");
    } else if (line.timing().transport() != Transport.DIRECT) {
      return attempt.toKeypad("The bridge cannot set the serial side of a device server.");
    } else if (line.secondMaster().getAsBoolean()) {
      return attempt.toKeypad("Another master seems to use the line.");
    } else if (line.unwatchedUnit().isPresent()) {
      return attempt.toKeypad(
          "Unit %d is no longer configured, and may come to harm if it is still on the cable."
              .formatted(line.unwatchedUnit().get()));
    } else if (objection.isPresent()) {
      return attempt.toKeypad(objection.get());
    } else if (!drive.link.silent()
        || line.clock().nanos() < freeAt
        || !neighbours.stream().allMatch(each -> each.isServedSince(endedAt))) {
      return Step.Wait.OTHER;
    }
    return neighbours.stream()
        .flatMap(
            each -> each.staleSetting().map(address -> readFirst(each.drive(), address)).stream())
        .findFirst()
        .orElse(borrow);
  }

  /** Every drive of a family has these two, so the read cannot be refused. */
  private Step readFirst(DriveState neighbour, int address) {
    return new Step.First(
        ended ->
            line.queue()
                .add(
                    new Job(
                        neighbour,
                        neighbour.link::steady,
                        new ParameterAccess(neighbour, line.clock())
                            .readRegister(address, Role.ENGINEER),
                        Job.Kind.PARAMETER,
                        null,
                        read -> {
                          if (!read.isGood()) {
                            freeAt = line.clock().nanos() + PAUSE;
                          }
                          ended.accept(Outcome.good(0));
                        })));
  }
}
