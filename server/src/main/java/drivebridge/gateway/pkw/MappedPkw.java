package drivebridge.gateway.pkw;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.family.Parameter;
import drivebridge.drive.profidrive.ParameterMap;
import drivebridge.drive.profidrive.ParameterNumbers;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.Pkw;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.ProfidriveValues;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A parameter channel under a {@link ParameterMap}.
 *
 * @param profile serves what means the same in every drive
 * @param number gives a request's number in the map; nothing if it is the profile's to serve
 */
public record MappedPkw(
    ParameterMap map,
    PkwDialect profile,
    Function<Pkw, OptionalInt> number,
    PkwTarget drive,
    Supplier<DriveSnapshot> snapshot)
    implements PkwDialect {

  @Override
  public boolean stops(Pkw request) {
    return profile.stops(request);
  }

  @Override
  public boolean isCommand(Pkw request) {
    return profile.isCommand(request);
  }

  @Override
  public boolean unsafeToRepeat(Pkw request) {
    return request.id() == Pkw.WRITE
        && map.targets().get(number.apply(request).orElse(-1))
            instanceof ParameterMap.Setting setting
        && snapshot.get().family().setup().unsafeToRepeat(setting.parameter().address());
  }

  /** A number that the map lacks may be anything, a password too. */
  @Override
  public boolean mayBeStored(Pkw request) {
    return number.apply(request).isEmpty()
        ? profile.mayBeStored(request)
        : map.targets().containsKey(number.apply(request).getAsInt()) && !unsafeToRepeat(request);
  }

  @Override
  public void saw(Controller plc, Pkw request, boolean first) {
    profile.saw(plc, request, first);
  }

  @Override
  public CompletableFuture<Pkw> ask(Caller caller, Pkw request) {
    OptionalInt mapped = number.apply(request);
    if ((request.id() != Pkw.READ && request.id() != Pkw.WRITE) || mapped.isEmpty()) {
      return profile.ask(caller, request);
    }
    ParameterMap.Target target = map.targets().get(mapped.getAsInt());
    if (target instanceof ParameterMap.Setting setting) {
      return askDrive(caller, request, setting);
    }
    return CompletableFuture.completedFuture(
        target == null
            ? request.refuse(Pkw.NO_SUCH_PARAMETER)
            : request.id() == Pkw.WRITE
                ? request.refuse(Pkw.CANNOT_CHANGE)
                : shown(request, target));
  }

  private CompletableFuture<Pkw> askDrive(
      Caller caller, Pkw request, ParameterMap.Setting setting) {
    Parameter parameter = setting.parameter();
    boolean write = request.id() == Pkw.WRITE;
    if (write && request.pwe1() != 0) {
      return CompletableFuture.completedFuture(request.refuse(Pkw.OUT_OF_LIMITS));
    }
    return (write
            ? drive.writeValue(caller, parameter, setting.toValue(request.pwe2()))
            : drive.readValue(caller, parameter))
        .thenApply(
            read ->
                read.status() == Status.GOOD
                    ? answer(request, setting.toWord(requireNonNull(read.value())))
                    : profile.refusal(request, read.status(), !parameter.writable()));
  }

  private Pkw shown(Pkw request, ParameterMap.Target target) {
    DriveSnapshot now = snapshot.get();
    OptionalInt word =
        (target instanceof ParameterMap.Measured measured
                ? now.quantity(measured.quantity()).onlyIfConfirmed().map(measured::toWord)
                : ProfidriveValues.monitor(ParameterNumbers.FAULT, now).map(OptionalInt::of))
            .value();
    return answer(request, requireNonNullElse(word, OptionalInt.empty()));
  }

  private static Pkw answer(Pkw request, OptionalInt word) {
    return word.isPresent() ? request.answer(word.getAsInt()) : request.refuse(Pkw.OTHER_ERROR);
  }
}
