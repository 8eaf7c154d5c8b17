package drivebridge.gateway.pkw;

import drivebridge.drive.family.Family;
import drivebridge.drive.profidrive.ParameterNumbers;
import drivebridge.gateway.journal.StationNotes;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.Pkw;
import drivebridge.gateway.plc.PlcSignal;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.ProfidriveValues;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** PROFIdrive's parameter channel: ID, IND and a value of 32 bits. */
public final class ProfidrivePkw implements PkwDialect {
  private static final int NOT_IN_THIS_STATE = 17;
  private static final int UNKNOWN_REQUEST = 101;

  private final PkwTarget drive;
  private final Supplier<DriveSnapshot> snapshot;
  private final Consumer<PlcSignal> signals;
  private final Family family;
  private final StationNotes notes;
  private final boolean ownNumbers;
  private List<Integer> selection;

  /**
   * {@code ownNumbers}: whether the PLC's numbers are known to be those of the drive's parameters.
   */
  public ProfidrivePkw(
      PkwTarget drive,
      Supplier<DriveSnapshot> snapshot,
      Consumer<PlcSignal> signals,
      StationNotes notes,
      boolean ownNumbers) {
    this.ownNumbers = ownNumbers;
    this.notes = notes;
    this.drive = drive;
    this.snapshot = snapshot;
    this.signals = signals;
    family = snapshot.get().family();
    List<Integer> set = notes.now().selection();
    selection =
        set.size() == ParameterNumbers.FIRST_SELECTION.size()
            ? set
            : ParameterNumbers.FIRST_SELECTION;
    signals.accept(new PlcSignal.Select(selection));
  }

  /** The numbers that PD1-PD4 show. A snapshot has them only after the write has been answered. */
  public List<Integer> selection() {
    return selection;
  }

  @Override
  public boolean unsafeToRepeat(Pkw request) {
    return request.id() == Pkw.WRITE
        && ParameterNumbers.register(request.pnu(), family.addressing()).stream()
            .anyMatch(family.setup()::unsafeToRepeat);
  }

  @Override
  public CompletableFuture<Pkw> ask(Caller caller, Pkw request) {
    boolean write = request.id() == Pkw.WRITE;
    if (!write && request.id() != Pkw.READ) {
      return CompletableFuture.completedFuture(
          request.id() == Pkw.NO_REQUEST ? Pkw.NOTHING : request.refuse(UNKNOWN_REQUEST));
    }
    int number = request.pnu();
    OptionalInt register = ParameterNumbers.register(number, family.addressing());
    if (register.isEmpty() || ParameterNumbers.isOfProfile(number)) {
      return CompletableFuture.completedFuture(
          number == ParameterNumbers.PD_SELECTION ? select(request, write) : own(request, write));
    } else if (!ownNumbers) {
      return CompletableFuture.completedFuture(request.refuse(Pkw.NO_SUCH_PARAMETER));
    } else if (write && request.pwe1() != 0) {
      return CompletableFuture.completedFuture(request.refuse(Pkw.OUT_OF_LIMITS));
    }
    int address = register.getAsInt();
    boolean readOnly = family.catalogue().at(address).filter(row -> !row.writable()).isPresent();
    return (write
            ? drive.writeRegister(caller, address, request.pwe2())
            : drive.readRegister(caller, address))
        .thenApply(
            outcome ->
                outcome.isGood()
                    ? request.answer(outcome.value())
                    : refusal(request, outcome.status(), readOnly));
  }

  /**
   * For a {@link MappedPkw}. A sub-index other than 0 names an element of another make's array,
   * which no row stands for.
   */
  public static OptionalInt mappedNumber(Pkw request) {
    return ParameterNumbers.isOfProfile(request.pnu())
        ? OptionalInt.empty()
        : OptionalInt.of(request.ind() == 0 ? request.pnu() : -1);
  }

  @Override
  public Pkw refusal(Pkw request, Status why, boolean readOnly) {
    return request.refuse(
        switch (why) {
          case NOT_FOUND -> Pkw.NO_SUCH_PARAMETER;
          case OUT_OF_RANGE -> Pkw.OUT_OF_LIMITS;
          case INVALID_STATE, LOCKED, CONFIGURATION_ERROR ->
              readOnly ? Pkw.CANNOT_CHANGE : NOT_IN_THIS_STATE;
          default -> Pkw.OTHER_ERROR;
        });
  }

  private Pkw own(Pkw request, boolean write) {
    DriveSnapshot now = snapshot.get();
    Reading<Integer> value =
        request.pnu() == ParameterNumbers.STATION_ADDRESS
            ? Reading.good(now.module().station().address(), now.time())
            : ProfidriveValues.monitor(request.pnu(), now);
    if (value.status() == Status.NOT_FOUND) {
      return request.refuse(Pkw.NO_SUCH_PARAMETER);
    } else if (write) {
      return request.refuse(Pkw.CANNOT_CHANGE);
    }
    return value.value() == null ? request.refuse(Pkw.OTHER_ERROR) : request.answer(value.value());
  }

  private Pkw select(Pkw request, boolean write) {
    int word = (request.ind() >> 8) - 1;
    if (word < 0 || word >= selection.size()) {
      return request.refuse(Pkw.NO_SUCH_PARAMETER);
    } else if (write && (request.pwe1() != 0 || !ParameterNumbers.selectable(request.pwe2()))) {
      return request.refuse(Pkw.OUT_OF_LIMITS);
    } else if (write) {
      List<Integer> next = new ArrayList<>(selection);
      next.set(word, request.pwe2());
      selection = List.copyOf(next);
      signals.accept(new PlcSignal.Select(selection));
      notes.selected(selection);
    }
    return request.answer(selection.get(word));
  }
}
