package drivebridge.gateway.queue;

import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.Registers;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.gateway.state.DriveState;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A request that is ready for the wire. Making one changes nothing, since a stop or a
 * resynchronisation may still take its place.
 *
 * @param kind what the line has to know of its purpose
 * @param borrowed null unless it is for a drive that is not in service, and is spoken so
 * @param then takes the result
 */
public record LineTurn(
    DriveState drive,
    Request request,
    Kind kind,
    @Nullable Timing borrowed,
    Consumer<Transaction> then) {
  /** The purposes that a request does not show by itself. */
  public enum Kind {
    /** It goes in the place of the status block's poll. */
    LONG_POLL,
    /** A read of a backup. */
    SEARCH,
    /** A read that tells which drive this is. */
    CHECK,
    OTHER
  }

  public LineTurn(DriveState drive, Request request, Consumer<Transaction> then) {
    this(drive, request, Kind.OTHER, then);
  }

  public LineTurn(DriveState drive, Request request, Kind kind, Consumer<Transaction> then) {
    this(drive, request, kind, null, then);
  }

  public boolean searches() {
    return kind == Kind.SEARCH;
  }

  public boolean isStop() {
    return request instanceof Request.Write write
        && write.address() == Registers.CONTROL_WORD
        && write.values().size() == 1
        && new ControlWord(write.values().get(0)).stops();
  }
}
