package drivebridge.app.bridge;

import drivebridge.app.config.Config;
import drivebridge.app.service.ReloadListener;
import drivebridge.app.service.ReplacedLibraries;
import drivebridge.app.site.BackupSchedule;
import drivebridge.front.mqtt.Feed;
import drivebridge.front.mqtt.publish.FeedSources;
import drivebridge.front.opcua.OpcUaEndpoint;
import drivebridge.front.opcua.nodes.Plant;
import drivebridge.front.web.Administration;
import drivebridge.front.web.WebServer;
import drivebridge.front.web.live.PageSources;
import drivebridge.gateway.DriveRemoval;
import drivebridge.gateway.Gateway;
import drivebridge.gateway.journal.JournalFile;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.records.alarms.AlarmFile;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.audit.AuditWriter;
import drivebridge.records.counters.OperationCounters;
import drivebridge.records.history.History;
import drivebridge.records.parameters.ParameterRecord;
import drivebridge.records.timeline.Timeline;
import drivebridge.records.trips.TripRecorder;
import drivebridge.support.files.DataFolder;
import drivebridge.support.input.UserText;
import drivebridge.support.notice.Notice;
import drivebridge.support.notice.Notices;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The whole product, built from a configuration. */
public final class Bridge {
  private static final Logger LOG = LoggerFactory.getLogger(Bridge.class);

  private final Config config;
  private final DataFolder data;
  private final Notices notices;
  private final JournalFile journal;
  private final Gateway gateway;
  private final AlarmFile alarmFile;
  private final Alarms alarms;
  private final @Nullable History history;
  private final OperationCounters counters;
  private final AuditWriter audit;
  private final Timeline timeline;
  private final TripRecorder trips;
  private final RunLog runs;
  private final SetupWatch setup;
  private final ParameterRecord parameters;
  private final Feed feed;
  private final OpcUaEndpoint opcua;
  private final @Nullable WebServer web;
  private final FieldSide field;
  private final BackupSchedule backups;
  private final Reloader reloader;
  private final Lifecycle lifecycle = new Lifecycle();
  private volatile boolean stopsDelivered = true;

  /** An {@link IOException} has a message for the user. */
  public static Bridge of(Config config, Clock clock) throws IOException {
    var data = new DataFolder(config.opcua().data());
    try {
      return new Bridge(config, data, clock);
    } catch (IOException e) {
      data.close();
      throw e;
    }
  }

  private Bridge(Config config, DataFolder data, Clock clock) throws IOException {
    this.config = config;
    this.data = data;
    journal = new JournalFile(config.opcua().data(), clock);
    gateway = new Gateway(journal.journal(), clock);
    field = new FieldSide(gateway, clock);
    field.changeLines(
        config, any -> false, new DriveRemoval(List.of(), any -> true, Controller.BRIDGE, clock));
    Set<String> simulated =
        config.drives().stream()
            .filter(DriveSettings::simulated)
            .map(DriveSettings::name)
            .collect(Collectors.toSet());
    alarmFile = new AlarmFile(config.opcua().data());
    alarms = new Alarms(gateway.drives(), alarmFile.read(simulated), clock);
    history =
        config.history() == null
            ? null
            : new History(config.history(), gateway.drives(), alarms, clock);
    counters = new OperationCounters(config.opcua().data(), gateway.drives(), clock);
    feed =
        new Feed(
            new FeedSources(gateway.drives(), alarms, counters, history, Version.number()),
            config.opcua().data(),
            clock);
    feed.prepare(config.mqtt());
    audit = new AuditWriter(config.audit(), clock);
    timeline = new Timeline(audit, gateway.drives(), alarms, clock);
    trips = new TripRecorder(config.opcua().data(), gateway.drives(), audit, clock);
    parameters =
        new ParameterRecord(
            config.opcua().data(),
            gateway.drives(),
            alarms,
            timeline::parameterChangedOutside,
            Executors.newSingleThreadScheduledExecutor(
                task -> Threads.daemon("parameter record", task)),
            clock);
    runs = new RunLog(config.opcua().data(), audit, clock);
    opcua =
        new OpcUaEndpoint(
            config.opcua(),
            audit,
            new OpcUaEndpoint.Build(Version.number(), Version.builtAt()),
            new Plant(gateway.drives(), alarms, counters, parameters, history),
            clock);
    setup = new SetupWatch(config, opcua, audit, clock);
    backups = new BackupSchedule(Version.number(), clock);
    notices =
        new Notices(
            Map.of(
                Notice.Kind.BACKUP, backups::notices,
                Notice.Kind.DISK, data::diskNotices,
                Notice.Kind.DATA_LOST, data::losses,
                Notice.Kind.HISTORY_SHORTENED, history == null ? List::of : history::notices,
                Notice.Kind.CERTIFICATE, this::certificateNotices,
                Notice.Kind.RESTART_DUE, ReplacedLibraries::notices));
    reloader = new Reloader(config, gateway, field, opcua, feed, setup, backups, clock);
    web =
        config.web() == null
            ? null
            : new WebServer(
                config.web(),
                new PageSources(
                    gateway.drives(),
                    alarms,
                    counters,
                    parameters,
                    trips,
                    history,
                    feed,
                    notices::all),
                new Administration(config.opcua(), opcua.accounts(), audit, opcua::audit, reloader),
                clock);
  }

  /**
   * Returns once clients can connect, and will find each drive's first values or its loss.
   *
   * @param beforeLines runs when nothing can fail any more, and before a motor can be started
   */
  public void start(Runnable beforeLines) throws IOException {
    lifecycle.onStop(data::close);
    // The stores outlast the server, whose clients use them until it has closed.
    if (history != null) {
      lifecycle.onStop(history::close);
    }
    lifecycle.onStop(alarmFile::close);
    lifecycle.onStop(audit::close);
    lifecycle.onStop(trips::close);
    lifecycle.onStop(parameters::close);
    lifecycle.add(opcua::start, opcua::close);
    lifecycle.add(runs::started, () -> runs.ended(stopsDelivered));
    lifecycle.add(setup::start, setup::close);

    lifecycle.onStart(() -> alarmFile.follow(alarms));
    if (history != null) {
      lifecycle.onStart(history::start);
    }
    lifecycle.onStart(parameters::start);
    lifecycle.add(counters::start, counters::close);
    lifecycle.add(notices::start, notices::close);
    lifecycle.onStart(beforeLines::run);
    lifecycle.onStart(() -> LOG.info("The OPC UA server is at {}", url()));
    lifecycle.onStart(() -> FieldSide.remarkOn(config, any -> true));
    if (web != null) {
      lifecycle.onStop(web::stop);
    }
    // It outlasts the lines, so that it publishes their stops.
    lifecycle.add(() -> feed.use(config.mqtt()), feed::close);
    lifecycle.onStop(opcua::announceShutdown);
    lifecycle.add(journal::start, journal::close);
    lifecycle.add(gateway::start, () -> stopsDelivered = gateway.shutDown());

    // It stops before the lines, or a PLC's stop could be answered when its line no longer takes
    // any.
    lifecycle.add(() -> field.openBus(config), field::stopBus);
    // The lines do not wait for it.
    if (web != null) {
      lifecycle.onStart(web::start);
    }
    if (config.opcua().file() != null) {
      lifecycle.add(() -> backups.use(config), backups::close);
      var listener =
          new ReloadListener(
              config.opcua().data(),
              (request, user) ->
                  reloader.reload(
                      request, new Controller(UserText.printable(user), "the command reload")));
      lifecycle.add(listener::start, listener::stop);
    }
    lifecycle.start();
  }

  /** Throws if this process's heap cannot hold the drives, with a message for the user. */
  public static void requireHeap(Config config) throws IOException {
    OpcUaEndpoint.heapBudget(config.drives()).requireRoom();
  }

  /**
   * Reads the configuration again as SIGHUP asks, which stops no motor. The log says how it has
   * ended.
   */
  public void reloadOnSignal() {
    var unused = reloader.reload(new Controller("unknown", "SIGHUP"), false);
  }

  /**
   * What is wrong with the process itself, if a restart would mend it. A port that hangs is not.
   */
  public Optional<String> fault() {
    if (!gateway.isSound()) {
      return Optional.of("a line's thread has ended, or the lines are no longer watched");
    } else if (!opcua.isSound()) {
      return Optional.of("a lost client would no longer be noticed");
    } else if (field.busDied()) {
      return Optional.of("the PROFIBUS thread has ended");
    }
    return ManagementFactory.getThreadMXBean().findDeadlockedThreads() == null
        ? Optional.empty()
        : Optional.of("some of its threads wait for each other");
  }

  private List<String> certificateNotices() {
    return Stream.of(
            opcua.certificateNotices(),
            feed.certificateNotices(),
            web == null ? List.<String>of() : web.keepHttps())
        .flatMap(List::stream)
        .toList();
  }

  public boolean shedSubscriptions() {
    return opcua.shedSubscriptions();
  }

  public Timeline timeline() {
    return timeline;
  }

  public String url() {
    return opcua.url();
  }

  /**
   * The motors come first. Returns whether every stop is done, and every recipe whole or put back.
   */
  public synchronized boolean shutDown() {
    LOG.info("Shutting down.");
    lifecycle.stop();
    return stopsDelivered;
  }
}
