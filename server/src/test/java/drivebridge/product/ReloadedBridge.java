package drivebridge.product;

import static drivebridge.product.Served.eventually;

import drivebridge.app.bridge.Bridge;
import drivebridge.app.config.Config;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.DpMaster;
import drivebridge.testing.Pty;
import drivebridge.testing.SerialDrive;
import drivebridge.testing.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.UaException;

/**
 * A running bridge whose configuration a test rewrites: drives at units 1 to 3 on one serial line,
 * and a PROFIBUS port.
 */
public final class ReloadedBridge implements AutoCloseable {
  static final Wire WIRE = new Wire(38400, SerialFormat.F8N2);

  public final List<SimulatedDrive> drives =
      IntStream.rangeClosed(1, 3)
          .mapToObj(unit -> SerialDrive.setUp(Families.VFD_E, unit, WIRE))
          .toList();
  public final SimulatedLine line = new SimulatedLine(drives, Framing.RTU, WIRE.nanos(1));
  public final Traffic traffic = new Traffic();
  public final Path config;

  /** One of the two is null. */
  final Bridge bridge;

  final Child process;
  public final Client client;
  final Pty port;
  private final Pty bus;
  private final int tcpPort = Child.freePort();

  /** Starts the bridge of a configuration in a process of its own. */
  public interface Launcher {
    Child run(Path config) throws IOException;
  }

  /** In this process. {@code drives} are the entries of the line's list. */
  ReloadedBridge(Path folder, String drives) throws Exception {
    this(folder, drives, null);
  }

  ReloadedBridge(Path folder, String drives, Launcher launcher) throws Exception {
    line.observe(traffic);
    port = new Pty(folder.resolve("port")).serve(line);
    bus = new Pty(folder.resolve("bus"));
    config = folder.resolve("bridge.yaml");
    configure(drives);
    process = launcher == null ? null : launcher.run(config);
    bridge =
        launcher == null ? Bridge.of(SharedKey.install(Config.read(config)), Clock.system()) : null;
    if (bridge != null) {
      bridge.start(() -> {});
    }
    client = new Client(bridge == null ? process.ready() : bridge.url());
    eventually(() -> client.quality("A.Status.State").equals("Good"));
  }

  /** The time-out is too long for a busy machine to hit. */
  public void configure(String drives) throws IOException {
    Files.writeString(
        config,
        """
        opcua: {bind: 127.0.0.1, port: %d, %s}
        web: {enabled: false}
        profibus: {port: bus, parity: none}
        lines:
          - {name: L, port: port, baud: 38400, timeoutMs: 500, drives: [%s]}
        """
            .formatted(tcpPort, Served.OPEN, drives));
  }

  void edit(UnaryOperator<String> change) throws IOException {
    Files.writeString(config, change.apply(Files.readString(config)));
  }

  /** The command's status and output. */
  public String reload(String... flags) {
    return Served.run(
        "",
        Stream.concat(Stream.of("reload", config.toString()), Stream.of(flags))
            .toArray(String[]::new));
  }

  public DpMaster plc(int station) {
    return new DpMaster(station, request -> DpMaster.ask(bus, request));
  }

  public List<String> writesTo(int unit) {
    return traffic.matching(message -> message.at(0) == unit && Traffic.isWrite(message)).stream()
        .map(exchange -> Traffic.describe(exchange.message()))
        .toList();
  }

  void awaitPolls(int unit) {
    Callable<Integer> polls =
        () -> traffic.matching(message -> message.at(0) == unit && Traffic.isPoll(message)).size();
    int before =
        traffic.matching(message -> message.at(0) == unit && Traffic.isPoll(message)).size();
    eventually(() -> polls.call() >= before + 4);
  }

  String audit() throws IOException {
    return Files.readString(config.resolveSibling("data/audit.jsonl"));
  }

  @Override
  public void close() throws UaException {
    client.close();
    if (bridge == null) {
      process.close();
    } else {
      bridge.shutDown();
    }
    bus.close();
    port.close();
  }
}
