package drivebridge.gateway.parameters;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.family.Evidence;
import drivebridge.drive.family.SetupParameters;
import drivebridge.drive.words.Registers;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.state.DriveState;
import drivebridge.gateway.state.JoinedRead;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is read of one drive when there is room: the set-up parameters that the rules need, voltages
 * and temperature, the parameters that clients are interested in, and the approved ones.
 */
public final class BackgroundReads {
  private static final long REFRESH = millis(WatchedParameters.REFRESH_MS);
  private static final long SETUP_REFRESH = millis(20_000);

  /** A running drive is said to take no new user unit, and each read of it delays a poll. */
  private static final long USER_UNIT_OF_RUNNING_MOTOR = millis(60_000);

  /**
   * Where something is always due, so many other reads go between two of the approved parameters.
   */
  private static final int READS_BETWEEN_REREADS = 3;

  public final HarmlessReads harmless;
  private final DriveState state;
  private final Rereads rereads;
  private final ParameterAccess parameters;
  private final WatchedParameters watchedParameters;
  private final Map<Integer, Long> triedAt = new HashMap<>();
  private @Nullable Step unfinished;
  private final SlowMonitors slowMonitors;
  private final List<Integer> needed;

  /** The drive's reaction to a bus error and its time-out, where they are neighbours. */
  private final @Nullable JoinedRead timeoutSettings;

  private boolean slowBlockWasLast;
  private int readsSinceReread;
  private long userUnitAt = Long.MIN_VALUE;

  public BackgroundReads(
      DriveState state,
      ParameterAccess parameters,
      WatchedParameters watchedParameters,
      SlowMonitors slowMonitors,
      Rereads rereads) {
    this.state = state;
    this.rereads = rereads;
    this.parameters = parameters;
    this.watchedParameters = watchedParameters;
    this.slowMonitors = slowMonitors;
    harmless = new HarmlessReads(state);
    SetupParameters setup = state.setup();
    needed = List.of(setup.topFrequency(), setup.busTimeout(), setup.onBusError());
    boolean joinable =
        setup.busTimeout() == setup.onBusError() + 1
            && state.settings.family().backup().mostParameters() > 1
            && needed.stream().noneMatch(setup.stepSwitches()::containsKey);
    timeoutSettings =
        joinable ? new JoinedRead(state, new Registers.Block(setup.onBusError(), 2)) : null;
  }

  /** Takes any transaction of the drive. */
  public void learn(Transaction done) {
    slowMonitors.learn(done);
    rereads.learn(done);
    Evidence.UserUnit unit = state.settings.family().evidence().userUnit();
    if (unit != null && done.request().address() == unit.register()) {
      userUnitAt = done.sentAt();
    }
    if (timeoutSettings != null) {
      timeoutSettings.learn(done);
    }
  }

  /** The next read that is due and safe, if any. */
  public Step.@Nullable Send next(long now) {
    if (!state.identity.status().fits()) {
      return null;
    }
    if (unfinished != null && unfinished.now() instanceof Step.Send send && safe(send.request())) {
      return send;
    }
    Step.Send reread = rereads.next(now);
    Step.Send other =
        reread != null && readsSinceReread >= READS_BETWEEN_REREADS ? null : otherThanReread(now);
    return other != null || reread == null
        ? other
        : new Step.Send(
            reread.request(),
            done -> {
              readsSinceReread = 0;
              return reread.then().apply(done);
            });
  }

  private Step.@Nullable Send otherThanReread(long now) {
    for (int address : needed) {
      Step.Send read =
          triedAt.containsKey(address) ? null : readIfOlder(address, SETUP_REFRESH, now);
      if (read != null) {
        return read;
      }
    }
    Step.Send wanted = harmless.next();
    if (wanted != null) {
      return wanted;
    }
    // On a long line something is always due, so the voltages and the parameters take turns.
    Step.Send slowBlock = slowBlock(now);
    if (slowBlock != null && !slowBlockWasLast) {
      return slowBlock;
    }
    Step.Send userUnit = userUnit(now);
    if (userUnit != null) {
      return userUnit;
    }
    if (timeoutSettings != null && timeoutSettings.mayBeTried(now)) {
      return readBoth(timeoutSettings);
    }
    if (watchedParameters.isEmpty(now) && setUpIsFresh(now)) {
      return slowBlock;
    }
    Set<Integer> watched =
        watchedParameters
            .addresses(now)
            .boxed()
            .collect(Collectors.toCollection(LinkedHashSet::new));

    return Stream.concat(needed.stream(), watched.stream())
        .sorted(Comparator.comparingLong(this::triedAt))
        .map(
            address ->
                readIfOlder(address, watched.contains(address) ? REFRESH : SETUP_REFRESH, now))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(slowBlock);
  }

  /** Takes the result of {@link #next}. A parameter that another one scales takes two turns. */
  public void accept(Step.Send sent, Transaction done) {
    readsSinceReread = Math.min(readsSinceReread + 1, READS_BETWEEN_REREADS);
    Step rest = sent.then().apply(done);
    unfinished = rest.now() instanceof Step.Send ? rest : null;
  }

  /** Starts afresh, for a drive that was lost or reset. */
  public void forget() {
    triedAt.clear();
    unfinished = null;
    slowMonitors.forget();
    if (timeoutSettings != null) {
      timeoutSettings.forget();
    }
  }

  private Step.@Nullable Send slowBlock(long now) {
    Step.Send read = slowMonitors.next(now);
    return read == null
        ? null
        : new Step.Send(
            read.request(),
            done -> {
              slowBlockWasLast = true;
              return read.then().apply(done);
            });
  }

  /** Reads the user unit for the drive's check, since it can be changed at the keypad. */
  private Step.@Nullable Send userUnit(long now) {
    Evidence.UserUnit unit = state.settings.family().evidence().userUnit();
    if (unit == null
        || userUnitAt > now - (state.stopped() ? SETUP_REFRESH : USER_UNIT_OF_RUNNING_MOTOR)) {
      return null;
    }
    Request.Read read = state.settings.read(unit.register());
    if (!state.surelyHas(read)) {
      return null;
    }
    return new Step.Send(
        read,
        any -> {
          slowBlockWasLast = false;
          return Step.done(0);
        });
  }

  /** Reads the time-out and the reaction to it at once, since each read delays a poll. */
  private Step.Send readBoth(JoinedRead both) {
    return new Step.Send(
        both.request(),
        done -> {
          slowBlockWasLast = false;
          if (done.result() instanceof Result.Values) {
            for (int each : List.of(state.setup().onBusError(), state.setup().busTimeout())) {
              triedAt.put(each, done.sentAt());
              watchedParameters.fetched(each);
              parameters.keep(done.part(state.settings.read(each)));
            }
          }
          return Step.done(0);
        });
  }

  private Step.@Nullable Send readIfOlder(int address, long age, long now) {
    boolean known = state.parameters.value(address).isPresent();

    if (triedAt(address) > now - (known ? age : REFRESH)
        || state.parameters.value(address, now - age).isPresent()
        || state.addresses.unknown(state.settings.read(address))
        || !safe(state.settings.read(address))
        || !(parameters.readParameter(address, Role.OBSERVER, now).now() instanceof Step.Send first)
        || !safe(first.request())) {
      return null;
    }
    if (timeoutSettings != null
        && timeoutSettings.allowed(now)
        && (address == state.setup().onBusError() || address == state.setup().busTimeout())) {
      return readBoth(timeoutSettings);
    }
    return new Step.Send(
        first.request(),
        done -> {
          triedAt.put(address, done.sentAt());
          watchedParameters.fetched(address);
          slowBlockWasLast = false;
          return first.then().apply(done);
        });
  }

  private boolean setUpIsFresh(long now) {
    for (int address : needed) {
      if (triedAt(address) <= now - SETUP_REFRESH || state.parameters.value(address).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private long triedAt(int address) {
    return triedAt.getOrDefault(address, Long.MIN_VALUE);
  }

  // A client has asked for all that the drive may lack, so only a read-only drive is spared a trip.
  private boolean safe(Request request) {
    return !(state.settings.readOnly() ? state.refusalHarms() : state.refusalStopsMotor())
        || (request instanceof Request.Read read && state.surelyHas(read));
  }
}
