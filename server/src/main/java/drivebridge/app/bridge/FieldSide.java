package drivebridge.app.bridge;

import drivebridge.app.config.Config;
import drivebridge.app.config.LineConfig;
import drivebridge.app.config.Port;
import drivebridge.field.link.ReopeningLink;
import drivebridge.field.link.Wire;
import drivebridge.field.link.serial.SerialLibrary;
import drivebridge.front.profibus.Bus;
import drivebridge.front.profibus.setup.BusSettings;
import drivebridge.gateway.DriveRemoval;
import drivebridge.gateway.Gateway;
import drivebridge.gateway.cycle.CycleBudget;
import drivebridge.gateway.cycle.CycleBudgetText;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.support.time.Clock;
import drivebridge.tools.commissioning.PortOpener;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The lines and the PROFIBUS port, as a configuration has them. The start is the first change. */
final class FieldSide {
  private static final Logger LOG = LoggerFactory.getLogger(FieldSide.class);

  private final Gateway gateway;
  private final Clock clock;
  private final Map<String, SimulatedPort> simulated = new HashMap<>();
  private @Nullable BusSettings busSettings;
  private volatile @Nullable Bus bus;
  private boolean stopped;

  FieldSide(Gateway gateway, Clock clock) {
    this.gateway = gateway;
    this.clock = clock;
  }

  /** {@code keepsLine} says which lines stay on their ports. The removal has been prepared. */
  void changeLines(Config config, Predicate<String> keepsLine, DriveRemoval removal) {
    if (config.profibus() != null
        || config.lines().stream().anyMatch(line -> line.port() instanceof Port.Serial)) {
      SerialLibrary.preload();
    }
    simulated.keySet().removeIf(keepsLine.negate());
    gateway.change(
        config.lines().stream()
            .map(line -> wanted(line, keepsLine.test(line.settings().name())))
            .toList(),
        removal);
  }

  /**
   * The port is open only while there are stations. {@code next} is the configuration that is about
   * to be in force.
   */
  synchronized void closeBusUnlessIn(Config next) {
    if (bus != null && !Objects.equals(busSettings, busOf(next))) {
      bus.close();
      bus = null;
    }
  }

  void openBus(Config config) {
    BusSettings wanted = busOf(config);
    if (bus == null && wanted != null) {
      var opened = new Bus(wanted, gateway.drives(), Ports.of(wanted, clock), clock);
      synchronized (this) {
        if (stopped) {
          return;
        }
        busSettings = wanted;
        bus = opened;
      }
      opened.start();
    }
  }

  synchronized void stopBus() {
    stopped = true;
    if (bus != null) {
      bus.stop();
    }
  }

  boolean busDied() {
    Bus now = bus;
    return now != null && now.died();
  }

  /**
   * Logs what the user should know of the configuration, and returns the warnings. {@code isNew}
   * picks the drives.
   */
  static List<String> remarkOn(Config config, Predicate<String> isNew) {
    List<String> warnings = new ArrayList<>(config.notes());
    for (LineConfig line : config.lines()) {
      if (!new CycleBudget(line.settings()).fits()) {
        warnings.add(line.settings().name() + ": " + CycleBudgetText.of(line.settings()));
      }
    }
    if (busOf(config) != null) {
      BusCollector.warning().ifPresent(warnings::add);
    }
    warnings.forEach(warning -> LOG.warn("{}", warning));
    for (DriveSettings drive :
        config.drives().stream().filter(each -> isNew.test(each.name())).toList()) {
      if (drive.simulated()) {
        LOG.info(
            "{} is simulated. Its values are invented, and are stored apart from a real drive's.",
            drive.name());
      }
      if (drive.readOnly()) {
        LOG.info("{} is read-only. Nothing is written to it, not even a stop.", drive.name());
      }
    }
    return warnings;
  }

  private static @Nullable BusSettings busOf(Config config) {
    return config.drives().stream().anyMatch(DriveSettings::onBus) ? config.profibus() : null;
  }

  private Gateway.WantedLine wanted(LineConfig line, boolean kept) {
    String name = line.settings().name();
    PortOpener opener;
    if (line.port() instanceof Port.Simulated) {
      SimulatedPort port = simulated.computeIfAbsent(name, any -> new SimulatedPort(line, clock));
      port.connectDrivesOf(line);
      opener = wire -> port.open();
    } else {
      opener = Ports.of(line, clock);
    }
    Wire wire = line.settings().timing().wire();
    return new Gateway.WantedLine(
        line.settings(),
        line.connection(),
        kept
            ? null
            : new ReopeningLink(
                name + "'s port " + line.port(),
                "Its drives are lost",
                () -> opener.open(wire),
                clock));
  }
}
