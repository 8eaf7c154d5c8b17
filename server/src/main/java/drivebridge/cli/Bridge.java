package drivebridge.cli;

import static drivebridge.time.Clock.millis;

import drivebridge.config.Config;
import drivebridge.config.LineConfig;
import drivebridge.gateway.Gateway;
import drivebridge.gateway.LineSettings;
import drivebridge.link.MemoryLink;
import drivebridge.link.ReopeningLink;
import drivebridge.link.SerialLink;
import drivebridge.link.Wire;
import drivebridge.opcua.OpcUaEndpoint;
import drivebridge.sim.SimulatedDrive;
import drivebridge.sim.SimulatedLine;
import drivebridge.sim.SlaveFraming;
import drivebridge.time.Clock;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The whole product, built from a configuration. */
final class Bridge {
  private static final Logger LOG = LoggerFactory.getLogger(Bridge.class);

  private final Config config;
  private final Gateway gateway;
  private final OpcUaEndpoint opcua;

  Bridge(Config config, Clock clock) throws IOException {
    this.config = config;
    Map<LineSettings, ReopeningLink> links = new LinkedHashMap<>();
    config.lines().forEach(line -> links.put(line.settings(), link(line, clock)));
    gateway = new Gateway(links, clock);
    opcua = new OpcUaEndpoint(config.opcua(), Version.number(), gateway.drives(), clock);
  }

  /**
   * Returns once clients can connect, and will find each drive's first values or its loss.
   *
   * @param beforeLines runs when nothing can fail any more, and before a motor can be started
   */
  void start(Runnable beforeLines) throws IOException {
    opcua.start();
    beforeLines.run();
    config.notes().forEach(note -> LOG.warn("{}", note));
    for (LineConfig line : config.lines()) {
      if (!CheckCommand.fits(line.settings())) {
        LOG.warn("{}", CheckCommand.budget(line.settings()));
      }
    }
    gateway.start();
    gateway.awaitFirstPolls(millis(1000));
  }

  String url() {
    return opcua.url();
  }

  /** The motors come first. Returns whether every stop that was owed has been acknowledged. */
  boolean shutDown() {
    LOG.info("Shutting down.");
    boolean clean = gateway.shutDown();
    opcua.close();
    return clean;
  }

  private static ReopeningLink link(LineConfig line, Clock clock) {
    String name = line.settings().name() + "'s port " + line.port();
    Wire wire = line.settings().timing().wire();
    if (!line.simulated()) {
      return new ReopeningLink(
          name, () -> SerialLink.open(line.port(), wire, line.rs485(), clock), clock);
    }
    List<SimulatedDrive> drives = new ArrayList<>();
    line.simulations()
        .forEach(
            (unit, simulation) -> {
              var drive = new SimulatedDrive(unit, wire, clock);
              if (simulation == LineConfig.Simulation.TERMINALS) {
                drive.runFromTerminals();
              }
              drives.add(drive);
            });
    var device = new SimulatedLine(drives, SlaveFraming.RTU, wire.nanos(1));
    return new ReopeningLink(name, () -> new MemoryLink(device, clock), clock);
  }
}
