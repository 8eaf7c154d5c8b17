package drivebridge.gateway;

import org.jspecify.annotations.Nullable;

/** A drive's PLC coming and going: whose user parameters are in force, and who has the drive. */
final class PlcSeat {
  private final DriveWork drive;
  private final Dispatcher dispatcher;
  private UserParameters withoutPlc;
  private boolean taken;
  private StationStatus station;

  PlcSeat(DriveWork drive, DriveSettings settings, Dispatcher dispatcher) {
    this.drive = drive;
    this.dispatcher = dispatcher;
    withoutPlc = settings.userParameters();
    station = StationStatus.atStart(settings.station());
  }

  StationStatus station() {
    return station;
  }

  void accept(PlcSignal signal) {
    // A loss is judged by the user parameters of the PLC that was lost, so it comes first.
    dispatcher.watch(drive, false);
    if (signal instanceof PlcSignal.Words words) {
      drive.plcWords.accept(words);
    } else if (signal instanceof PlcSignal.Show show) {
      station = show.status();
    } else if (signal instanceof PlcSignal.Exchange exchange) {
      seat(exchange.controller(), exchange.parameters());
    } else {
      seat(null, withoutPlc);
    }
  }

  /** Replaces the configured user parameters, unless a PLC's are in force. */
  Outcome configure(UserParameters parameters) {
    if (taken) {
      return Outcome.failed(Status.LOCKED);
    }
    withoutPlc = parameters;
    drive.use(parameters);
    return Outcome.good(0);
  }

  private void seat(@Nullable Controller plc, UserParameters parameters) {
    taken = plc != null;
    drive.use(parameters);
    drive.plcWords.follow(plc);
    if (plc != null && parameters.dinLen() > 0) {
      drive.authority.take(plc);
    } else {
      drive.authority.release();
    }
  }
}
