package drivebridge.gateway.parameters;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.words.ExceptionCode;
import drivebridge.drive.words.Registers;
import drivebridge.drive.words.Scale;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.gateway.control.Event;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.gateway.snapshot.ParameterScale;
import drivebridge.gateway.state.DriveState;
import drivebridge.support.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** Reads and writes of a drive's parameters, and of any other register by its address. */
public final class ParameterAccess {
  /** A search's reads share one look at the drive's reaction to a refusal for this long. */
  private static final long REACTION_IS_FRESH = millis(2000);

  private final DriveState state;

  private final Clock clock;
  private final RefusalGuard guard;

  public ParameterAccess(DriveState state, Clock clock) {
    this.clock = clock;
    this.state = state;
    guard = new RefusalGuard(state, address -> read(address, true));
  }

  public Step readRegister(int address, Role role) {
    return read(address, false, role, clock.nanos());
  }

  /** Reads a row of the catalogue, after whatever scales it unless that was read since the time. */
  public Step readParameter(int address, Role role, long since) {
    return withScale(address, role, since, () -> read(address, true, role, since));
  }

  /**
   * Reads parameters that the drive may lack, in one request.
   *
   * @param count asked at the last moment
   * @param found is given the words, before the outcome
   */
  public Step readBlock(int address, IntSupplier count, Role role, Consumer<List<Integer>> found) {
    Step read =
        new Step.Decide(
            () -> {
              Request.Read block =
                  state.settings.read(new Registers.Block(address, count.getAsInt()));
              return state.addresses.unknown(block)
                  ? Step.fail(Status.NOT_FOUND)
                  : new Step.Send(
                      block,
                      done -> {
                        if (done.result() instanceof Result.Values values) {
                          found.accept(values.values());
                        }
                        // A drive may refuse an address with other exceptions than 02. Any higher
                        // one says nothing of it.
                        boolean refused =
                            done.result() instanceof Result.Refused refusal
                                && refusal.code() <= ExceptionCode.CANNOT;
                        return new Step.Done(
                            refused && Status.of(done) != Status.NOT_FOUND
                                ? Outcome.failed(Status.OUT_OF_RANGE)
                                : Outcome.of(done, 0));
                      });
            });
    Step search =
        guard.search(role.includes(Role.OPERATOR), clock.nanos() - REACTION_IS_FRESH, read);
    return new Step.Decide(
        () ->
            state.recorded.vouchFor(
                    state.settings.read(new Registers.Block(address, count.getAsInt())))
                ? read
                : search);
  }

  /** Keeps a parameter that nothing scales, from a read that has brought it. */
  void keep(Transaction read) {
    var unused = wasRead((Request.Read) read.request(), read, true);
  }

  public Step writeRegister(int address, int value) {
    return state.settings.family().mayBeWritten(address)
        ? write(address, value, false, clock.nanos())
        : new Step.Done(
            Outcome.foreseen(
                address < Registers.CONTROL_WORD ? Status.NOT_FOUND : Status.NOT_WRITABLE,
                ExceptionCode.ADDRESS));
  }

  /** For a word that has just been read, and differs. */
  public Step overwrite(int address, int value) {
    Request.Write write = state.settings.write(address, value);
    return guard.write(
        address,
        value,
        clock.nanos(),
        new Step.Send(write, done -> new Step.Done(wasWritten(write, done, false))));
  }

  public Step writeParameter(Parameter parameter, double value, long since) {
    return withScale(
        parameter.address(),
        Role.ENGINEER,
        since,
        () -> {
          Scale scale =
              ParameterScale.of(state.settings.family(), parameter, state.parameters.entries());
          OptionalInt raw = scale.toRaw(value);
          return raw.isEmpty()
                  || (parameter.wholeNumber() && scale.toValue(raw.getAsInt()) != value)
              ? Step.fail(Status.OUT_OF_RANGE)
              : write(parameter.address(), raw.getAsInt(), true, since);
        });
  }

  private Step withScale(int address, Role role, long since, Supplier<Step> then) {
    Integer stepSwitch = state.setup().stepSwitches().get(address);
    return new Step.Decide(
        () -> {
          if (stepSwitch == null || state.parameters.value(stepSwitch, since).isPresent()) {
            return then.get();
          }
          // Firmware that lacks the switch has the usual steps.
          return read(stepSwitch, true, role, since)
              .andThen(read -> read.conclusive() ? then.get() : new Step.Done(read));
        });
  }

  private Step read(int address, boolean scaleIsFresh, Role role, long since) {
    Step read = read(address, scaleIsFresh);
    return new Step.Decide(
        () ->
            role.includes(Role.OPERATOR) || state.addresses.unknown(state.settings.read(address))
                ? read
                : guard.read(address, since, read));
  }

  private Step read(int address, boolean scaleIsFresh) {
    Request.Read read = state.settings.read(address);
    return new Step.Decide(
        () ->
            state.addresses.unknown(read)
                ? Step.fail(Status.NOT_FOUND)
                : new Step.Send(read, done -> wasRead(read, done, scaleIsFresh)));
  }

  private Step wasRead(Request.Read read, Transaction done, boolean scaleIsFresh) {
    if (done.result() instanceof Result.Values values) {
      int value = values.values().get(0);
      remember(read.address(), value, done, scaleIsFresh);
      return Step.done(value);
    }
    if (inCatalogue(read.address())) {
      state.parameters.record(read, done);
      if (state.parameters.value(read.address()).isEmpty()) {
        forgetScaledBy(read.address());
      }
    }
    return Step.fail(Status.of(done));
  }

  // Rule 10: each write wears the EEPROM, so one that would change nothing is left out.
  private Step write(int address, int value, boolean inUnits, long since) {
    Request.Write write = state.settings.write(address, value);
    Function<Outcome, Step> send =
        read ->
            guard.write(
                address,
                value,
                since,
                new Step.Send(
                    write, done -> new Step.Done(wasWritten(write, done, inUnits).after(read))));
    if (state.setup().triggersAction(address)) {
      return send.apply(Outcome.failed(Status.OUT_OF_SERVICE));
    }
    Step readThenWrite =
        read(address, inUnits)
            .andThen(
                read -> {
                  if (inUnits && read.isGood() && belied(address, read.value())) {
                    return new Step.Done(Outcome.MISCONFIGURED.after(read));
                  } else if (read.isGood() && read.value() == value) {
                    state.acknowledged.put(
                        address, Reading.good(value, clock.now()), clock.nanos());
                    return new Step.Done(read.after(read));
                  }
                  // A register that cannot be read may still be written: the drive judges.
                  return read.status().unanswered() ? new Step.Done(read) : send.apply(read);
                });
    return guard.readBeforeWrite(address, value, since, readThenWrite);
  }

  private Outcome wasWritten(Request.Write write, Transaction done, boolean scaleIsFresh) {
    int address = write.address();
    int value = write.values().get(0);
    Status status = Status.of(done);
    if (status != Status.GOOD && status != Status.TIMEOUT) {
      return Outcome.of(done, value);
    }
    state.counters.count(Counter.PARAMETER_WRITES);
    state.eepromWrites.written(address, done.endedAt());
    state.rules.accept(Event.Plain.STATUS_OUTDATED);
    if (address == state.setup().factoryReset()) {
      state.parameters.forget(any -> true);
      state.addresses.forgetUnknown();
      state.link.reset(done);
    } else if (state.setup().triggersAction(address)) {
      state.parameters.forget(state.setup()::isPassword);
      // A locked drive may have hidden parameters.
      state.addresses.forgetUnknown();
    } else if (status == Status.GOOD) {
      state.acknowledge(write, done);
      remember(address, value, done, scaleIsFresh);
    } else {
      state.parameters.forget(other -> other == address);
      forgetScaledBy(address);
    }
    return Outcome.of(done, value);
  }

  private void remember(int address, int value, Transaction done, boolean scaleIsFresh) {
    if (!inCatalogue(address)) {
      return;
    }

    boolean changed = !state.parameters.value(address).equals(OptionalInt.of(value));
    if (changed) {
      forgetScaledBy(address);
    }
    if (scaleIsFresh || !state.setup().stepSwitches().containsKey(address)) {
      state.parameters.put(address, Reading.good(value, done.time()), done.endedAt());
    } else if (changed) {
      state.parameters.forget(other -> other == address);
    }
  }

  private void forgetScaledBy(int stepSwitch) {
    Map<Integer, Integer> switches = state.setup().stepSwitches();
    state.parameters.forget(other -> switches.getOrDefault(other, -1) == stepSwitch);
  }

  private boolean belied(int address, int word) {
    Family family = state.settings.family();
    Parameter row = family.catalogue().at(address).orElseThrow();
    return family.belies(
        row, word, ParameterScale.addedDecimals(family, row, state.parameters.entries()));
  }

  private boolean inCatalogue(int address) {
    return state.settings.family().catalogue().at(address).isPresent();
  }

  /** An operator's read may risk a refusal that stops the motor, unless the drive is read-only. */
  public static Role readersRole(Caller caller, DriveState state) {
    return state.settings.readOnly()
        ? Role.OBSERVER
        : caller.rights().roleOn(state.settings.name());
  }
}
