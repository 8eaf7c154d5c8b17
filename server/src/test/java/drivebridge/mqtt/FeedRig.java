package drivebridge.mqtt;

import static drivebridge.time.Clock.millis;

import drivebridge.alarms.Alarms;
import drivebridge.alarms.StoredAlarms;
import drivebridge.config.Configs;
import drivebridge.counters.OperationCounters;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.Rig;
import drivebridge.history.History;
import drivebridge.history.HistorySettings;
import drivebridge.mqtt.client.BrokerConnection;
import drivebridge.mqtt.client.Message;
import drivebridge.mqtt.settings.Broker;
import drivebridge.mqtt.settings.MqttSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** A feed on a simulated line in virtual time, and a broker that keeps what reaches it. */
final class FeedRig implements AutoCloseable {
  /**
   * How the link to the broker behaves. A frozen one takes messages and delivers none, and a slow
   * one takes none.
   */
  enum Network {
    SOUND,
    DOWN,
    FROZEN,
    SLOW
  }

  static final String LINE =
      "lines: [{name: L, port: sim, baud: 38400, drives: [{name: D}, {name: E, unit: 2}]}]";

  final Rig rig = Rig.of(LINE);
  final List<Message> delivered = new ArrayList<>();
  final List<Broker> tried = new ArrayList<>();
  final FeedCounts counts = new FeedCounts();
  DriveRegistry registry;
  History history;
  FeedSession session;
  Connection connection;
  private Network network = Network.SOUND;
  private final MqttSettings settings;
  private final Path data;

  FeedRig(Path data, String keys) throws IOException {
    this.data = data;
    settings =
        Configs.read(
                "mqtt: {group: G, node: N, %s}\n%s"
                    .formatted(
                        keys.contains("broker") ? keys : "broker: 'mqtt://a', " + keys, LINE))
            .mqtt();
    rig.sim.runFromTerminals();
    rig.settled();
    start();
  }

  private void start() throws IOException {
    registry = Rig.registry(rig.drives);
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
            new FeedLedger(data, Runnable::run, rig.clock),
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
    start();
  }

  void network(Network next) {
    if (connection != null && (next == Network.DOWN || network == Network.FROZEN)) {
      connection.failure = "It is cut.";
    }
    network = next;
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
  List<Message> take() {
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
