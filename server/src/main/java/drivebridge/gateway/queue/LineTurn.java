package drivebridge.gateway.queue;

import drivebridge.drive.ControlWord;
import drivebridge.drive.Registers;
import drivebridge.gateway.state.DriveState;
import drivebridge.modbus.Request;
import drivebridge.modbus.Transaction;
import java.util.function.Consumer;

/**
 * A request that is ready for the wire. Making one changes nothing, since a stop or a
 * resynchronisation may still take its place.
 *
 * @param searches whether it is a read of a backup
 * @param then takes the result
 */
public record LineTurn(
    DriveState drive, Request request, boolean searches, Consumer<Transaction> then) {
  public LineTurn(DriveState drive, Request request, Consumer<Transaction> then) {
    this(drive, request, false, then);
  }

  public boolean isStop() {
    return request instanceof Request.Write write
        && write.address() == Registers.CONTROL_WORD
        && write.values().size() == 1
        && new ControlWord(write.values().get(0)).stops();
  }
}
