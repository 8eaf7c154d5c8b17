package drivebridge.app.config;

import drivebridge.field.modbus.frames.Transport;
import drivebridge.support.input.Spelling;

/** What a line is plugged into. It prints as it is written in the file. */
public sealed interface Port {
  default Transport transport() {
    return Transport.DIRECT;
  }

  /** {@code name} is a device's absolute path, or a name such as COM3. */
  record Serial(String name) implements Port {
    @Override
    public String toString() {
      return name;
    }
  }

  /** A serial device server. */
  record Network(Transport transport, String host, int port) implements Port {
    @Override
    public String toString() {
      return (transport == Transport.TUNNEL ? "rtu+tcp://" : "tcp://")
          + Spelling.inUrl(host)
          + ":"
          + port;
    }
  }

  /** Simulated drives in this process. */
  record Simulated() implements Port {
    @Override
    public String toString() {
      return "sim";
    }
  }
}
