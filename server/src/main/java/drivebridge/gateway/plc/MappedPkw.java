package drivebridge.gateway.plc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.Parameter;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.Pkw;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.ProfidriveValues;
import drivebridge.profidrive.ParameterMap;
import drivebridge.profidrive.ParameterNumbers;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** PROFIdrive's parameter channel under a {@link ParameterMap}. */
public final class MappedPkw implements PkwDialect {
  private final ParameterMap map;
  private final ProfidrivePkw profile;
  private final PkwTarget drive;
  private final Supplier<DriveSnapshot> snapshot;

  /** {@code profile} serves what is the same for every make. */
  public MappedPkw(
      ParameterMap map, ProfidrivePkw profile, PkwTarget drive, Supplier<DriveSnapshot> snapshot) {
    this.map = map;
    this.profile = profile;
    this.drive = drive;
    this.snapshot = snapshot;
  }

  @Override
  public boolean unsafeToRepeat(Pkw request) {
    return request.id() == Pkw.WRITE
        && map.targets().get(request.pnu()) instanceof ParameterMap.Setting setting
        && snapshot.get().family().setup().unsafeToRepeat(setting.parameter().address());
  }

  @Override
  public CompletableFuture<Pkw> ask(Caller caller, Pkw request) {
    if ((request.id() != Pkw.READ && request.id() != Pkw.WRITE)
        || ParameterNumbers.isOfProfile(request.pnu())) {
      return profile.ask(caller, request);
    }
    // Another make has arrays, and a sub-index other than 0 names an element that no row stands
    // for.
    ParameterMap.Target target = request.ind() == 0 ? map.targets().get(request.pnu()) : null;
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
                    : ProfidrivePkw.refusal(request, read.status(), !parameter.writable()));
  }

  private Pkw shown(Pkw request, ParameterMap.Target target) {
    DriveSnapshot now = snapshot.get();
    OptionalInt word =
        (target instanceof ParameterMap.Measured measured
                ? now.quantity(measured.quantity()).map(measured::toWord)
                : ProfidriveValues.monitor(ParameterNumbers.FAULT, now).map(OptionalInt::of))
            .value();
    return answer(request, requireNonNullElse(word, OptionalInt.empty()));
  }

  private static Pkw answer(Pkw request, OptionalInt word) {
    return word.isPresent() ? request.answer(word.getAsInt()) : request.refuse(Pkw.OTHER_ERROR);
  }
}
