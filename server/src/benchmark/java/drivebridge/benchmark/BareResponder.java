package drivebridge.benchmark;

import com.fazecast.jSerialComm.SerialPort;
import drivebridge.time.Clock;

/**
 * The least that a JVM can do on jSerialComm: read 21 bytes, wait for min Tsdr, and return them.
 */
public final class BareResponder {
  private BareResponder() {}

  /** The argument is the port. It ends when the port is gone. */
  public static void main(String[] args) {
    SerialPort port = SerialPort.getCommPort(args[0]);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, 100, 0);
    System.out.println(port.openPort() ? "ready " + args[0] : "cannot open");
    byte[] frame = new byte[21];
    for (int have = 0, count = 0;
        count >= 0;
        count = port.readBytes(frame, frame.length - have, have)) {
      have += count;
      if (have == frame.length) {
        Clock.system().sleepUntil(Clock.system().nanos() + 11 * BusBenchmark.BIT);
        port.writeBytes(frame, have);
        have = 0;
      }
    }
  }
}
