package drivebridge.gateway.plc;

import static java.util.Objects.requireNonNull;

import drivebridge.gateway.control.Event;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.StationStatus;
import drivebridge.gateway.module.UserParameters;
import drivebridge.gateway.snapshot.ProfidriveStatus;
import drivebridge.gateway.state.DriveState;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A drive's PLC coming and going: whose user parameters are in force, and who has the drive. */
public final class PlcConnection {
  private final DriveState state;
  private final PlcWords words;
  private final @Nullable ProfidriveControl profidrive;
  private final Consumer<UserParameters> use;
  private boolean inDataExchange;
  private StationStatus station;

  /** {@code use} puts user parameters in force. */
  public PlcConnection(
      DriveState state,
      PlcWords words,
      @Nullable ProfidriveControl profidrive,
      Consumer<UserParameters> use) {
    this.state = state;
    this.words = words;
    this.profidrive = profidrive;
    this.use = use;
    station = StationStatus.atStart(state.settings.station());
  }

  public boolean exchanges() {
    return inDataExchange;
  }

  public StationStatus station() {
    return station;
  }

  public @Nullable ProfidriveStatus profidrive() {
    return profidrive == null ? null : profidrive.status();
  }

  /** Lets a PROFIdrive station's state follow the drive. */
  public void advance() {
    if (profidrive != null) {
      profidrive.advance();
    }
  }

  public void accept(PlcSignal signal) {
    if (signal instanceof PlcSignal.Words && state.settings.readOnly()) {
      return;
    } else if (signal instanceof PlcSignal.Words sent && profidrive != null) {
      profidrive.accept(sent);
    } else if (signal instanceof PlcSignal.Words sent) {
      words.accept(sent);
    } else if (signal instanceof PlcSignal.Select select) {
      requireNonNull(profidrive).select(select.numbers());
    } else if (signal instanceof PlcSignal.Show show) {
      station = show.status();
    } else if (signal instanceof PlcSignal.Exchange exchange) {
      follow(exchange.controller(), exchange.parameters());
    } else {
      follow(null, state.configured());
    }
  }

  /** Replaces the configured user parameters, unless a PLC's are in force or a lock bars it. */
  public Status configure(Controller who, UserParameters parameters) {
    if (inDataExchange || state.control().authority().bars(who)) {
      return Status.LOCKED;
    }
    state.configure(parameters);
    use.accept(parameters);
    return Status.GOOD;
  }

  private void follow(@Nullable Controller plc, UserParameters parameters) {
    inDataExchange = plc != null;
    use.accept(parameters);
    words.follow(plc);
    if (profidrive != null) {
      profidrive.follow(plc);
    }
    state.rules.accept(
        plc == null || state.settings.readOnly()
            ? Event.Plain.PLC_LEFT
            : new Event.PlcJoined(plc, parameters.dinLen() > 0));
  }
}
