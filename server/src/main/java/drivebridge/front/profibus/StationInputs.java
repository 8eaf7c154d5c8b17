package drivebridge.front.profibus;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.profidrive.Cw;
import drivebridge.drive.profidrive.ParameterMap;
import drivebridge.field.link.Bytes;
import drivebridge.front.profibus.dp.DpModule;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.journal.StationNotes;
import drivebridge.gateway.module.Pkw;
import drivebridge.gateway.module.StationSettings;
import drivebridge.gateway.module.UserParameters;
import drivebridge.gateway.pkw.CyclicPkw;
import drivebridge.gateway.pkw.DeltaPkw;
import drivebridge.gateway.pkw.MappedPkw;
import drivebridge.gateway.pkw.PkwDialect;
import drivebridge.gateway.pkw.ProfidrivePkw;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.ProfidriveStatus;
import drivebridge.gateway.snapshot.ProfidriveValues;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a station sends its PLC. The bus has no quality for a word, so one that is not known is 0.
 */
final class StationInputs {
  /** The parameter channel, whose state outlasts an exchange. */
  final CyclicPkw pkw;

  private final @Nullable ProfidrivePkw profidrive;

  StationInputs(ServedDrive drive) {
    StationNotes notes = drive.stationNotes();
    StationSettings station = requireNonNull(drive.settings().station());
    profidrive =
        drive.settings().profidrive()
            ? new ProfidrivePkw(
                drive.pkw(), drive::snapshot, drive::signal, notes, station.ownNumbers())
            : null;
    PkwDialect profile =
        profidrive != null ? profidrive : new DeltaPkw(drive.pkw(), drive::snapshot, notes);
    // PROFIdrive's monitors have numbers among those that a map would hide.
    boolean unmapped =
        station.parameterMap() == null && (station.ownNumbers() || profidrive != null);
    ParameterMap map = requireNonNullElse(station.parameterMap(), ParameterMap.EMPTY);
    Function<Pkw, OptionalInt> number =
        profidrive != null ? ProfidrivePkw::mappedNumber : DeltaPkw::mappedNumber;
    PkwDialect mapped = new MappedPkw(map, profile, number, drive.pkw(), drive::snapshot);
    pkw = new CyclicPkw(unmapped ? profile : mapped, notes);
  }

  /** {@code outputs} are those that the answer will be read beside. */
  Bytes of(DpModule module, List<Integer> outputs, UserParameters parameters, DriveSnapshot drive) {
    List<Integer> inputs = new ArrayList<>();
    if (module.pkwWords() > 0) {
      inputs.addAll(pkw.responseTo(Pkw.of(outputs)).words());
    }
    for (int word = 0; word < module.pzdWords(); word++) {
      Integer value;
      if (profidrive != null) {
        value =
            profidriveWord(
                word, new Cw(outputs.get(module.pkwWords())), profidrive.selection(), drive);
      } else {
        value =
            word < parameters.doutLen()
                ? drive.sourceForPlc(parameters.dataOutput().get(word)).value()
                : null;
      }
      inputs.add(requireNonNullElse(value, 0));
    }
    return Bytes.ofWords(inputs);
  }

  private static @Nullable Integer profidriveWord(
      int word, Cw control, List<Integer> selection, DriveSnapshot drive) {
    ProfidriveStatus status = requireNonNull(drive.module().profidrive());
    return switch (word) {
      case 0 -> Integer.valueOf(status.status().bits());
      case 1 -> ProfidriveValues.actual(control, drive).value();
      default -> ProfidriveValues.monitor(selection.get(word - 2), drive).value();
    };
  }
}
