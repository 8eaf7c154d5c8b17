package drivebridge.testing;

import drivebridge.drive.family.Family;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A simulated drive at unit 1 on a paced 9600 8N2 line, behind a pseudo-terminal. */
public final class SerialDrive implements AutoCloseable {
  public static final Wire WIRE = new Wire(9600, SerialFormat.F8N2);

  public final SimulatedDrive drive = setUp(Families.VFD_E, 1, WIRE);
  public final SimulatedLine line = new SimulatedLine(List.of(drive), Framing.RTU, WIRE.nanos(1));
  public final Traffic traffic = new Traffic();
  public final Path port;

  private Pty pty;

  public SerialDrive(Path folder) throws IOException {
    port = folder.resolve("port");

    line.observe(traffic);
    plugIn();
  }

  /**
   * A drive in real time, as a plant would have it. Its own time-out is too long for a busy machine
   * to hit.
   */
  public static SimulatedDrive setUp(Family family, int unit, Wire wire) {
    var drive = new SimulatedDrive(family, unit, wire, Clock.system());
    drive.turnTimeoutOn(60);
    return drive;
  }

  public void plugIn() throws IOException {
    pty = new Pty(port).serve(line);
  }

  public void hang(boolean on) {
    pty.hang(on);
  }

  public void unplug() {
    pty.close();
  }

  /**
   * Writes a configuration for this drive, whose time-out is too long for a busy machine to hit.
   */
  public Path configure(int tcpPort, String opcua) throws IOException {
    return Files.writeString(
        port.resolveSibling("bridge.yaml"),
        """
        opcua: {bind: 127.0.0.1, port: %d, %s}
        web: {enabled: false}
        lines:
          - name: Line1
            port: port
            timeoutMs: 500
            drives: [{name: Drive1}]
        """
            .formatted(tcpPort, opcua));
  }

  /** The same, as station 8 on a port named "bus" beside this one. */
  public Path configureWithProfibus(int tcpPort, String opcua) throws IOException {
    Path file = configure(tcpPort, opcua);
    return Files.writeString(
        file,
        Files.readString(file).replace("Drive1", "Drive1, profibus: {address: 8}")
            + "profibus: {port: bus, parity: none}\n");
  }

  /** The same, open to anyone, with the default time-out and the status page. */
  public Path configureWithEverything() throws IOException {
    Path file = configureWithProfibus(Child.freePort(), "allowInsecure: true, anonymous: engineer");
    return Files.writeString(
        file,
        Files.readString(file)
            .replace("timeoutMs: 500", "timeoutMs: 100")
            .replace("{enabled: false}", "{port: " + Child.freePort() + "}"));
  }

  @Override
  public void close() {
    unplug();
  }
}
