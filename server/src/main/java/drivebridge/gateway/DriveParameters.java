package drivebridge.gateway;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.family.Parameter;
import drivebridge.drive.words.Scale;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.parameters.WatchedParameters;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.state.DriveAuditor;
import drivebridge.support.time.Clock;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The parameters of a drive's catalogue, in engineering units. */
public final class DriveParameters {
  /** A parameter that is watched is read this often at best. */
  public static final int REFRESH_MS = WatchedParameters.REFRESH_MS;

  private static final long FRESH_ENOUGH = millis(60_000);

  private final OperationRouter router;
  private final DriveAuditor auditor;
  private final Supplier<DriveSnapshot> snapshot;
  private final WatchedParameters watched;
  private final Clock clock;

  DriveParameters(
      OperationRouter router,
      DriveAuditor auditor,
      Supplier<DriveSnapshot> snapshot,
      WatchedParameters watched,
      Clock clock) {
    this.router = router;
    this.auditor = auditor;
    this.snapshot = snapshot;
    this.watched = watched;
    this.clock = clock;
  }

  /** Asks the drive, unless the value was read at or after the given time. */
  public CompletableFuture<Reading<Double>> readParameter(
      Caller caller, Parameter parameter, long since) {
    DriveSnapshot known = snapshot.get();
    if (known.knows(parameter, since)) {
      return CompletableFuture.completedFuture(known.parameter(parameter));
    }
    return router
        .readParameter(caller, parameter)
        .thenApply(
            read ->
                read.isGood()
                    ? snapshot.get().parameter(parameter)
                    : Reading.bad(read.status(), clock.now()));
  }

  /**
   * Answers from what is known, and has the value read between cycles. One that is older is
   * uncertain, unless it is being kept fresh for a client that polls.
   */
  public Reading<Double> peekParameter(Parameter parameter, long since) {
    DriveSnapshot known = snapshot.get();
    if (known.knows(parameter, since)) {
      return known.parameter(parameter);
    }
    long now = clock.nanos();
    return watched.poll(parameter.address(), now) && known.knows(parameter, now - FRESH_ENOUGH)
        ? known.parameter(parameter)
        : known.parameter(parameter).outdated();
  }

  /** Writes a value in engineering units, rounded to the parameter's step. */
  public CompletableFuture<Outcome> writeParameter(
      Caller caller, Parameter parameter, double value) {
    return router
        .writeParameter(caller, parameter, value)
        .thenApply(
            outcome -> {
              Scale scale = snapshot.get().scale(parameter);
              Integer before = outcome.before();
              var values =
                  new AuditValues(
                      before == null ? null : scale.toValue(before),
                      outcome.isGood() ? scale.toValue(outcome.value()) : value,
                      parameter.unit());
              auditor.write(caller.audited(), parameter.address(), outcome, values);
              return outcome;
            });
  }

  /** Keeps the parameter fresh until as many calls of {@link #unwatch} have been made. */
  public void watch(Parameter parameter) {
    watched.watch(parameter.address());
  }

  public void unwatch(Parameter parameter) {
    watched.unwatch(parameter.address());
  }
}
