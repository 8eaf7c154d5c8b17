package drivebridge.gateway.queue;

import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** The rest of a piece of work that takes one or more turns on the line. */
public sealed interface Step {
  /** Sends a request, and goes on from its result. */
  record Send(Request request, Function<Transaction, Step> then) implements Step {}

  /** As {@link Send}, but in that speed and format, and for a drive that is not in service. */
  record Borrow(Timing timing, Request request, Function<Transaction, Step> then) implements Step {}

  /** Decides at the last moment. It may be asked any number of times, so it changes nothing. */
  record Decide(Supplier<Step> decision) implements Step {}

  /** Needs the line no more. */
  record Done(Outcome outcome) implements Step {}

  /** Cannot go on yet. The decision that has led to it is made again. */
  enum Wait implements Step {
    /** For the drive's status to be read. */
    POLL,
    OTHER
  }

  /**
   * Has something else done first. If that ends well, the decision that has led here is made again,
   * and otherwise its outcome is the work's.
   */
  record First(Consumer<Consumer<Outcome>> task) implements Step {}

  static Step done(int value) {
    return new Done(Outcome.good(value));
  }

  static Step fail(Status status) {
    return new Done(Outcome.failed(status));
  }

  /** This step as things stand now: anything but a {@link Decide}. */
  default Step now() {
    return this instanceof Decide decide ? decide.decision().get().now() : this;
  }

  /** These steps, but failing instead of any request that is due while the condition holds. */
  default Step unless(BooleanSupplier condition, Status status) {
    if (this instanceof Send send) {
      Step guarded =
          new Send(send.request(), done -> send.then().apply(done).unless(condition, status));
      return new Decide(() -> condition.getAsBoolean() ? fail(status) : guarded);
    }
    return this instanceof Decide decide
        ? new Decide(() -> decide.decision().get().unless(condition, status))
        : this;
  }

  /** These steps, and then those that follow from their outcome. */
  default Step andThen(Function<Outcome, Step> next) {
    if (this instanceof Send send) {
      return new Send(send.request(), done -> send.then().apply(done).andThen(next));
    }
    if (this instanceof Decide decide) {
      return new Decide(() -> decide.decision().get().andThen(next));
    }
    return this instanceof Done done ? new Decide(() -> next.apply(done.outcome())) : this;
  }
}
