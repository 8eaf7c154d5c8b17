package drivebridge.gateway.pkw;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.words.ExtraBit;
import drivebridge.drive.words.Registers;
import drivebridge.gateway.control.RunPermit;
import drivebridge.gateway.journal.StationNotes;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.module.Pkw;
import drivebridge.gateway.plc.PlcImage;
import drivebridge.gateway.snapshot.DriveSnapshot;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The module's parameter channel, which reaches the control word too. */
public final class DeltaPkw implements PkwDialect {
  /** How the request in force has come. */
  private enum Arrival {
    /** It is a run that has followed a word without one. */
    EDGE,
    CHANGED,
    /** It may have been held across a break in the exchange. */
    HELD
  }

  private final PkwTarget drive;
  private final Supplier<DriveSnapshot> snapshot;
  private final StationNotes notes;

  private Arrival arrival = Arrival.CHANGED;
  private RunPermit permit;

  public DeltaPkw(PkwTarget drive, Supplier<DriveSnapshot> snapshot, StationNotes notes) {
    this.drive = drive;
    this.snapshot = snapshot;
    this.notes = notes;
    permit = notes.now().ran() ? RunPermit.SPENT : RunPermit.UNSPOKEN;
  }

  @Override
  public boolean stops(Pkw request) {
    return request.controlWord().stops();
  }

  @Override
  public boolean isCommand(Pkw request) {
    return Registers.isCommand(request.register().orElse(0));
  }

  @Override
  public boolean unsafeToRepeat(Pkw request) {
    return request.id() == Pkw.WRITE
        && request.register().stream().anyMatch(snapshot.get().family().setup()::unsafeToRepeat);
  }

  /** A command is sent again after a restart, as the words are. */
  @Override
  public boolean mayBeStored(Pkw request) {
    int register = request.register().orElse(0);
    return !unsafeToRepeat(request)
        && !isCommand(request)
        && !snapshot.get().secrets().include(register);
  }

  @Override
  public void saw(Controller plc, Pkw request, boolean first) {
    if (permit == RunPermit.SPENT && !request.equals(Pkw.NOTHING)) {
      drive.takeUpRun(plc);
    }
    arrival =
        first
            ? Arrival.HELD
            : permit.isEdge(request.controlWord()) ? Arrival.EDGE : Arrival.CHANGED;
    permit =
        request.writesControlWord()
            ? permit.after(request.controlWord())
            : permit.afterZeros(false);
    notes.ran(permit == RunPermit.SPENT);
  }

  @Override
  public CompletableFuture<Pkw> ask(Caller caller, Pkw request) {
    if (arrival != Arrival.EDGE && request.controlWord().starts()) {
      return instead(request, () -> drive.steer(caller, request.controlWord().withoutToggles()));
    }
    if (arrival == Arrival.HELD && mayRelease(request)) {
      return refuse(request);
    }
    int repeatable = PlcImage.repeatable(request.register().orElse(0), request.pwe2());
    if (arrival == Arrival.HELD && request.id() == Pkw.WRITE && repeatable != request.pwe2()) {
      int register = request.register().orElseThrow();
      return repeatable == 0
          ? refuse(request)
          : instead(request, () -> drive.writeRegister(caller, register, repeatable));
    }
    return drive.exchange(caller, request).thenApply(response -> requireNonNull(response.value()));
  }

  /** For a {@link MappedPkw}. The commands and the monitors are not translated. */
  public static OptionalInt mappedNumber(Pkw request) {
    return request.register().stream()
        .filter(register -> register < Registers.CONTROL_WORD)
        .findAny();
  }

  /** The release of a base block is a start, and needs an edge too. */
  private boolean mayRelease(Pkw request) {
    return request.id() == Pkw.WRITE
        && request.register().orElse(0) == Registers.FAULT_CONTROL
        && snapshot.get().family().has(ExtraBit.BASE_BLOCK)
        && (request.pwe2() & (Registers.EXTERNAL_FAULT | Registers.BASE_BLOCK)) == 0;
  }

  private static CompletableFuture<Pkw> instead(
      Pkw request, Supplier<CompletableFuture<Outcome>> write) {
    if (request.pwe1() != 0) {
      return refuse(request);
    }
    Pkw done = request.answer(request.pwe2());
    return write.get().thenApply(sent -> sent.isGood() ? done : sent.asResponseTo(request));
  }

  private static CompletableFuture<Pkw> refuse(Pkw request) {
    return CompletableFuture.completedFuture(request.refuse(Pkw.CANNOT_CHANGE));
  }
}
