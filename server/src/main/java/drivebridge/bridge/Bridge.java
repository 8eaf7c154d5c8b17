package drivebridge.bridge;

import static drivebridge.time.Clock.millis;

import drivebridge.alarms.AlarmFile;
import drivebridge.alarms.Alarms;
import drivebridge.commissioning.PortOpener;
import drivebridge.config.Config;
import drivebridge.config.LineConfig;
import drivebridge.gateway.Gateway;
import drivebridge.gateway.cycle.CycleBudget;
import drivebridge.gateway.cycle.CycleBudgetText;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import drivebridge.history.History;
import drivebridge.history.StoredNames;
import drivebridge.link.ReopeningLink;
import drivebridge.opcua.OpcUaEndpoint;
import drivebridge.opcua.nodes.Plant;
import drivebridge.profibus.Bus;
import drivebridge.profibus.BusSettings;
import drivebridge.time.Clock;
import drivebridge.web.WebServer;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The whole product, built from a configuration. */
public final class Bridge {
  private static final Logger LOG = LoggerFactory.getLogger(Bridge.class);

  private final Config config;
  private final Gateway gateway;
  private final AlarmFile alarmFile;
  private final Alarms alarms;
  private final @Nullable History history;
  private final OpcUaEndpoint opcua;
  private final @Nullable WebServer web;
  private final @Nullable Bus bus;
  private final Lifecycle lifecycle = new Lifecycle();
  private volatile boolean stopsDelivered = true;

  public Bridge(Config config, Clock clock) throws IOException {
    this.config = config;
    Map<LineSettings, ReopeningLink> links = new LinkedHashMap<>();
    config.lines().forEach(line -> links.put(line.settings(), link(line, clock)));
    gateway = new Gateway(links, clock);
    Set<String> simulated =
        config.drives().stream()
            .filter(DriveSettings::simulated)
            .map(DriveSettings::name)
            .collect(Collectors.toSet());
    alarmFile = new AlarmFile(config.opcua().data(), simulated);
    alarms = new Alarms(gateway.drives(), alarmFile.read(), clock);
    history =
        config.history() == null
            ? null
            : new History(
                config.history().with(new StoredNames(simulated)), gateway.drives(), alarms, clock);
    opcua =
        new OpcUaEndpoint(
            config.opcua(),
            new OpcUaEndpoint.Build(Version.number(), Version.builtAt()),
            new Plant(gateway.drives(), alarms, history),
            clock);
    web =
        config.web() == null
            ? null
            : new WebServer(config.web(), gateway.drives(), alarms, history, clock);
    BusSettings profibus = config.profibus();
    bus =
        profibus == null
            ? null
            : new Bus(profibus, gateway.drives(), Ports.of(profibus, clock), clock);
  }

  /**
   * Returns once clients can connect, and will find each drive's first values or its loss.
   *
   * @param beforeLines runs when nothing can fail any more, and before a motor can be started
   */
  public void start(Runnable beforeLines) throws IOException {
    // The stores outlast the server, whose clients use them until it has closed.
    if (history != null) {
      lifecycle.onStop(history::close);
    }
    lifecycle.onStop(alarmFile::close);
    lifecycle.add(opcua::start, opcua::close);
    // Not before the port is ours: a bridge that is started twice must leave the first one's files
    // alone.
    lifecycle.onStart(() -> alarmFile.follow(alarms));
    if (history != null) {
      lifecycle.onStart(history::start);
    }
    lifecycle.onStart(beforeLines::run);
    lifecycle.onStart(this::warnOfConfiguration);
    if (web != null) {
      lifecycle.add(web::start, web::stop);
    }
    lifecycle.onStop(opcua::announceShutdown);
    lifecycle.add(gateway::start, () -> stopsDelivered = gateway.shutDown());
    lifecycle.onStart(() -> gateway.awaitFirstPolls(millis(1000)));
    // It stops before the lines, or a PLC's stop could be answered when its line no longer takes
    // any.
    if (bus != null) {
      lifecycle.add(bus::start, bus::stop);
    }
    lifecycle.start();
  }

  /** Throws if this process's heap cannot hold the drives, with a message for the user. */
  public static void requireHeap(Config config) throws IOException {
    OpcUaEndpoint.heapBudget(config.drives()).requireRoom();
  }

  public boolean shedSubscriptions() {
    return opcua.shedSubscriptions();
  }

  public String url() {
    return opcua.url();
  }

  /** The motors come first. Returns whether every stop that was owed has been acknowledged. */
  public synchronized boolean shutDown() {
    LOG.info("Shutting down.");
    lifecycle.stop();
    return stopsDelivered;
  }

  private void warnOfConfiguration() {
    config.warnings().forEach(note -> LOG.warn("{}", note));
    config.drives().stream()
        .filter(DriveSettings::simulated)
        .forEach(
            drive ->
                LOG.info(
                    "{} is simulated. Its values are invented, and are stored apart from a real drive's.",
                    drive.name()));
    for (LineConfig line : config.lines()) {
      if (!new CycleBudget(line.settings()).fits()) {
        LOG.warn("{}: {}", line.settings().name(), CycleBudgetText.of(line.settings()));
      }
    }
  }

  private static ReopeningLink link(LineConfig line, Clock clock) {
    PortOpener portOpener = Ports.of(line, clock);
    return new ReopeningLink(
        line.settings().name() + "'s port " + line.port(),
        "Its drives are lost",
        () -> portOpener.open(line.settings().timing().wire()),
        clock);
  }
}
