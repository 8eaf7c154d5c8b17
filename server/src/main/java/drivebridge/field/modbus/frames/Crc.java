package drivebridge.field.modbus.frames;

import com.ghgande.j2mod.modbus.util.ModbusUtil;
import drivebridge.field.link.Bytes;

/** The RTU checksum, which follows a frame low byte first. */
public final class Crc {
  private Crc() {}

  public static Bytes append(Bytes body) {
    return body.plus(Bytes.of(ModbusUtil.calculateCRC(body.toArray(), 0, body.length())));
  }

  static boolean holds(Bytes frame) {
    return frame.length() >= 4 && append(frame.slice(0, frame.length() - 2)).equals(frame);
  }
}
