package drivebridge.gateway.parameters;

import static drivebridge.time.Clock.millis;

import drivebridge.drive.SetupParameters;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.queue.Step;
import drivebridge.gateway.state.DriveState;
import drivebridge.modbus.Request;
import drivebridge.modbus.Transaction;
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
 * and temperature, and the parameters that clients are interested in.
 */
public final class BackgroundReads {
  private static final long REFRESH = millis(WatchedParameters.REFRESH_MS);
  private static final long SETUP_REFRESH = millis(20_000);

  private final DriveState state;
  private final ParameterAccess parameters;
  private final WatchedParameters watchedParameters;
  private final Map<Integer, Long> triedAt = new HashMap<>();
  private @Nullable Step unfinished;
  private final Map<Request.Read, Long> slowBlocksAt = new HashMap<>();
  private boolean slowBlockWasLast;

  public BackgroundReads(
      DriveState state, ParameterAccess parameters, WatchedParameters watchedParameters) {
    this.state = state;
    this.parameters = parameters;
    this.watchedParameters = watchedParameters;
  }

  /** The next read that is due and safe, if any. */
  public Step.@Nullable Send next(long now) {
    if (unfinished != null && unfinished.now() instanceof Step.Send send && safe(send.request())) {
      return send;
    }
    SetupParameters setup = state.setup();

    List<Integer> needed = List.of(setup.topFrequency(), setup.busTimeout(), setup.onBusError());
    for (int address : needed) {
      Step.Send read =
          triedAt.containsKey(address) ? null : readIfOlder(address, SETUP_REFRESH, now);
      if (read != null) {
        return read;
      }
    }
    // On a long line something is always due, so the voltages and the parameters take turns.
    Step.Send slowBlock = slowBlock(now);
    if (slowBlock != null && !slowBlockWasLast) {
      return slowBlock;
    }
    Set<Integer> watched =
        watchedParameters.addresses().boxed().collect(Collectors.toCollection(LinkedHashSet::new));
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
    Step rest = sent.then().apply(done);
    unfinished = rest.now() instanceof Step.Send ? rest : null;
  }

  /** Starts afresh, for a drive that was lost or reset. */
  public void forget() {
    triedAt.clear();
    unfinished = null;
    slowBlocksAt.clear();
  }

  private Step.@Nullable Send slowBlock(long now) {
    Request.Read read =
        state.settings.family().slowBlocks().stream()
            .map(state.settings::read)
            .filter(
                block ->
                    (readAt(block) <= now - REFRESH || state.decimals.awaits(block, state.monitors))
                        && !state.addresses.unknown(block)
                        && safe(block))
            .min(
                Comparator.comparingLong(
                    block ->
                        state.decimals.awaits(block, state.monitors)
                            ? Long.MIN_VALUE
                            : readAt(block)))
            .orElse(null);
    if (read == null) {
      return null;
    }
    return new Step.Send(
        read,
        done -> {
          slowBlocksAt.put(read, done.sentAt());
          slowBlockWasLast = true;
          state.monitors.record(read, done);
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
    return new Step.Send(
        first.request(),
        done -> {
          triedAt.put(address, done.sentAt());
          watchedParameters.fetched(address);
          slowBlockWasLast = false;
          return first.then().apply(done);
        });
  }

  private long readAt(Request.Read block) {
    return slowBlocksAt.getOrDefault(block, Long.MIN_VALUE);
  }

  private long triedAt(int address) {
    return triedAt.getOrDefault(address, Long.MIN_VALUE);
  }

  // A refused request can stop a motor whose drive reacts to bus errors.
  private boolean safe(Request request) {
    return !state.refusalStopsMotor()
        || (request instanceof Request.Read read && state.surelyHas(read));
  }
}
