package drivebridge.front.mqtt;

import static drivebridge.support.time.Clock.millis;

import drivebridge.app.config.Configs;
import drivebridge.front.mqtt.client.BrokerConnection;
import drivebridge.front.mqtt.client.Message;
import drivebridge.front.mqtt.publish.FeedCounts;
import drivebridge.front.mqtt.publish.FeedInbox;
import drivebridge.front.mqtt.publish.FeedLedger;
import drivebridge.front.mqtt.publish.FeedParts;
import drivebridge.front.mqtt.publish.FeedSources;
import drivebridge.front.mqtt.settings.Broker;
import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.Rig;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.alarms.StoredAlarms;
import drivebridge.records.counters.OperationCounters;
import drivebridge.records.history.History;
import drivebridge.records.history.store.HistorySettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** A feed on a simulated line in virtual time, and a broker that keeps what reaches it. */
public final class FeedRig implements AutoCloseable {
  /**
   * How the link to the broker behaves. A frozen one takes messages and delivers none, and a slow
   * one takes none.
   */
  public enum Network {
    SOUND,
    DOWN,
    FROZEN,
    SLOW
  }

  static final String LINE =
      "lines: [{name: L, port: sim, baud: 38400, drives: [{name: D}, {name: E, unit: 2}]}]";

  final Rig rig;
  final List<Message> delivered = new ArrayList<>();
  final List<Broker> tried = new ArrayList<>();
  final FeedCounts counts = new FeedCounts();
  int fileWrites;
  DriveRegistry registry;
  History history;
  FeedSession session;
  Connection connection;
  private Network network = Network.SOUND;
  private final MqttSettings settings;
  private final Path data;
  private final Executor disk;

  FeedRig(Path data, String keys) throws IOException {
    this(Rig.of(LINE), data, Runnable::run, keys);
    rig.sim.runFromTerminals();
    rig.settled();
    start(Rig.registry(rig.drives));
  }

  /**
   * For drives that the caller runs, on that rig's clock. Nothing is stored, and so nothing is
   * replayed.
   */
  public FeedRig(Rig rig, DriveRegistry drives, int intervalMs) throws IOException {
    this(rig, drives, "keepAliveSeconds: 1, intervalMs: " + intervalMs);
  }

  FeedRig(Rig rig, DriveRegistry drives, String keys) throws IOException {
    this(rig, Path.of("target/never-written"), task -> {}, "replay: false, " + keys);
    start(drives);
  }

  private FeedRig(Rig rig, Path data, Executor disk, String keys) {
    this.rig = rig;
    this.data = data;
    this.disk = disk;
    settings =
        Configs.read(
                "mqtt: {group: G, node: N, %s}\n%s"
                    .formatted(
                        keys.contains("broker") ? keys : "broker: 'mqtt://a', " + keys, LINE))
            .mqtt();
  }

  private void start(DriveRegistry drives) throws IOException {
    registry = drives;
    var alarms = new Alarms(registry, StoredAlarms.NONE, rig.clock);
    history =
        settings.replay()
            ? new History(new HistorySettings(data, 30, 100), registry, alarms, rig.clock)
            : null;
    Optional.ofNullable(history).ifPresent(History::start);
    var sources =
        new FeedSources(
            registry, alarms, new OperationCounters(data, registry, rig.clock), history, "1.2.3");
    var parts =
        new FeedParts(
            sources,
            new FeedInbox(sources, () -> {}),
            new FeedLedger(
                data,
                write -> {
                  fileWrites++;
                  disk.execute(write);
                },
                rig.clock),
            counts,
            Runnable::run,
            () -> {},
            rig.clock);
    session =
        new FeedSession(
            parts,
            settings,
            (broker, greeting) -> {
              tried.add(broker);
              connection = new Connection(greeting);
              return connection;
            });
  }

  /** The feed gets no chance to store anything. */
  void crash() throws IOException {
    close();
    rig.restart();
    start(Rig.registry(rig.drives));
  }

  public void network(Network next) {
    if (connection != null && (next == Network.DOWN || network == Network.FROZEN)) {
      connection.failure = "It is cut.";
    }
    network = next;
  }

  /** Does what is due, and returns whether it is publishing. */
  public boolean step() {
    session.step();
    return session.status().state() == FeedStatus.State.PUBLISHING;
  }

  FeedRig run(long milliseconds) {
    long end = rig.clock.nanos() + millis(milliseconds);
    rig.runUntil(
        () -> {
          session.step();
          return rig.clock.nanos() >= end;
        });
    return this;
  }

  void receive(String topic, byte[] payload) {
    connection.greeting.received().accept(new Message(topic, payload, false, false));
  }

  /** What has been delivered since the last call. */
  public List<Message> take() {
    List<Message> all = List.copyOf(delivered);
    delivered.clear();
    return all;
  }

  @Override
  public void close() {
    Optional.ofNullable(history).ifPresent(History::close);
  }

  final class Connection implements BrokerConnection {
    final Greeting greeting;
    private final List<Message> held = new ArrayList<>();
    private String failure = network == Network.SOUND ? null : "Nothing listens there.";
    private long heardAt;

    Connection(Greeting greeting) {
      this.greeting = greeting;
    }

    @Override
    public boolean ready() {
      return failure == null;
    }

    @Override
    public String failure() {
      heardAt = network == Network.FROZEN ? heardAt : rig.clock.nanos();
      return failure == null
              && rig.clock.nanos() - heardAt > millis(2000L * settings.keepAliveSeconds())
          ? "It has stopped answering."
          : failure;
    }

    @Override
    public List<String> refusedFilters() {
      return List.of();
    }

    @Override
    public int unfinished() {
      if (network != Network.SLOW) {
        delivered.addAll(network == Network.SOUND ? held : List.of());
        held.clear();
      }
      return held.size();
    }

    @Override
    public void publish(Message message) {
      held.add(message);
      unfinished();
    }

    @Override
    public CompletableFuture<?> roundTrip(String filter) {
      return network == Network.SOUND
          ? CompletableFuture.completedFuture(null)
          : new CompletableFuture<>();
    }

    @Override
    public void close(boolean cancelWill) {
      if (!cancelWill && network == Network.SOUND && failure == null) {
        delivered.add(greeting.will());
      }
    }
  }
}
