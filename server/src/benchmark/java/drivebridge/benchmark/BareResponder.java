package drivebridge.benchmark;

import com.fazecast.jSerialComm.SerialPort;
import drivebridge.support.posix.NativeCalls;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The least that a JVM can do on jSerialComm: when the last 21 bytes are a request to it, wait for
 * min Tsdr and return them. It does not ask how old they are.
 */
public final class BareResponder {
  static final int ADDRESS = 7;
  private static final int FRAME = 21;

  private BareResponder() {}

  /** The arguments are the port and the rate. It ends when the port is gone. */
  public static void main(String[] args) {
    SerialPort port = SerialPort.getCommPort(args[0]);
    long minTsdr = 11_000_000_000L / Integer.parseInt(args[1]);
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, 100, 0);
    NativeCalls.favourThisThread();
    System.out.println(port.openPort() ? "ready " + args[0] : "cannot open");
    byte[] bytes = new byte[FRAME + 4096];
    for (int count = 0; count >= 0; count = port.readBytes(bytes, bytes.length - FRAME, FRAME)) {
      System.arraycopy(bytes, count, bytes, 0, FRAME);
      if (count > 0 && bytes[0] == 0x68 && bytes[3] == 0x68 && bytes[4] == ADDRESS) {
        Clock.system().sleepUntil(Clock.system().nanos() + minTsdr);
        port.writeBytes(bytes, FRAME);
      }
    }
  }

  static Child start(Path port, int baud) throws IOException {
    Child child =
        Child.java(port.getParent(), BareResponder.class, port.toString(), String.valueOf(baud));
    child.ready();
    return child;
  }
}
