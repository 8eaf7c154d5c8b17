package drivebridge.gateway;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A drive's PLC coming and going: whose user parameters are in force, and who has the drive. */
final class PlcSeat {
  private final DriveWork drive;

  private boolean taken;
  private StationStatus station;

  private final @Nullable Profidrive profidrive;

  PlcSeat(DriveWork drive, DriveSettings settings, @Nullable Profidrive profidrive) {
    this.profidrive = profidrive;
    this.drive = drive;

    station = StationStatus.atStart(settings.station());
  }

  StationStatus station() {
    return station;
  }

  @Nullable ProfidriveStatus profidrive() {
    return profidrive == null ? null : profidrive.status();
  }

  /** Lets a PROFIdrive station's state follow the drive. */
  void advance() {
    if (profidrive != null) {
      profidrive.advance();
    }
  }

  void accept(PlcSignal signal) {
    if (signal instanceof PlcSignal.Words words && profidrive != null) {
      profidrive.accept(words);
    } else if (signal instanceof PlcSignal.Words words) {
      drive.plcWords.accept(words);
    } else if (signal instanceof PlcSignal.Select select) {
      requireNonNull(profidrive).select(select.numbers());
    } else if (signal instanceof PlcSignal.Show show) {
      station = show.status();
    } else if (signal instanceof PlcSignal.Exchange exchange) {
      seat(exchange.controller(), exchange.parameters());
    } else {
      seat(null, drive.state.configured);
    }
  }

  /** Replaces the configured user parameters, unless a PLC's are in force or a lock bars it. */
  Status configure(Controller who, UserParameters parameters) {
    if (taken || drive.authority.bars(who)) {
      return Status.LOCKED;
    }
    drive.state.configured = parameters;
    drive.use(parameters);
    return Status.GOOD;
  }

  private void seat(@Nullable Controller plc, UserParameters parameters) {
    taken = plc != null;
    drive.use(parameters);
    drive.plcWords.follow(plc);
    if (profidrive != null) {
      profidrive.follow(plc);
    }
    if (plc != null && parameters.dinLen() > 0) {
      drive.authority.seat(plc);
    } else {
      drive.authority.unseat();
    }
  }
}
