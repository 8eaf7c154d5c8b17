package drivebridge.front.mqtt;

import static drivebridge.support.time.Clock.millis;

import drivebridge.front.mqtt.client.BrokerConnection;
import drivebridge.front.mqtt.client.TlsCertificates;
import drivebridge.front.mqtt.format.Dialect;
import drivebridge.front.mqtt.publish.FeedParts;
import drivebridge.front.mqtt.publish.Outbox;
import drivebridge.front.mqtt.publish.Publisher;
import drivebridge.front.mqtt.publish.ReplaySize;
import drivebridge.front.mqtt.settings.Broker;
import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.support.time.Clock;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One connection, from its CONNECT to its end. */
final class BrokerVisit {
  private static final long TIME_TO_LEAVE = millis(2000);
  private static final long BETWEEN_REBIRTHS = millis(1000);

  /** With several brokers, the host may be at another. */
  private static final long WAIT_FOR_HOST = millis(5000);

  private final FeedParts parts;
  private final MqttSettings settings;
  private final Broker broker;
  private final Dialect dialect;
  private final HostRequests requests;
  private final BrokerConnection connection;
  private final Outbox outbox;
  private final ReplaySize replaySize;
  private final FeedLog log;
  private final Clock clock;
  private long readyAt = Clock.NEVER;
  private @Nullable Publisher publisher;
  private long rebirthAt;
  private long leftBy = Clock.NEVER;
  private boolean ended;
  private @Nullable String failure;

  BrokerVisit(
      FeedParts parts,
      MqttSettings settings,
      Broker broker,
      AtomicLong hostLastOnline,
      ReplaySize replaySize,
      BrokerConnection.Opener opener,
      FeedLog log) {
    this.parts = parts;
    this.settings = settings;
    this.broker = broker;
    this.replaySize = replaySize;
    this.log = log;
    clock = parts.clock();
    dialect = Dialect.of(settings, parts.ledger().takeBdSeq(), parts.sources().version());
    requests = new HostRequests(hostLastOnline, parts.counts());

    connection =
        opener.open(
            broker,
            new BrokerConnection.Greeting(
                settings.clientId(),
                dialect.will(clock.now().toEpochMilli()),
                dialect.filters(),
                message -> {
                  dialect.read(message).forEach(requests::accept);
                  parts.wake().run();
                },
                parts.wake()));
    outbox =
        new Outbox(
            connection, parts.counts(), () -> requests.rebirthAsked() && leftBy == Clock.NEVER);
  }

  /** Returns when to be stepped again, at the latest. */
  long step() {
    outbox.pump();
    failure = connection.failure();
    if (failure != null || clock.nanos() >= leftBy || (leftBy != Clock.NEVER && outbox.idle())) {
      // Unless its own word of leaving is through, the will has to speak for it.
      end(failure == null && publisher != null && outbox.idle());
      return 0;
    } else if (leftBy != Clock.NEVER || !connection.ready()) {
      return leftBy;
    }
    if (readyAt == Clock.NEVER) {
      readyAt = clock.nanos();
      parts.counts().connections.incrementAndGet();
      connection.refusedFilters().forEach(log::refusedFilter);
    }
    Optional.ofNullable(requests.takeRefusedTopic())
        .ifPresent(topic -> log.refusedCommand(topic, parts.counts().refusedCommands.get()));
    if (requests.hostLeft()
        || (awaitsHost()
            && settings.brokers().size() > 1
            && clock.nanos() >= readyAt + WAIT_FOR_HOST)) {
      leave();
      return 0;
    } else if (awaitsHost()) {
      return Clock.NEVER;
    } else if (publisher != null && !requests.rebirthAsked()) {
      return publisher.step();
    } else if (clock.nanos() < rebirthAt) {
      return rebirthAt;
    } else if (publisher != null) {
      rebirthAt = clock.nanos() + BETWEEN_REBIRTHS;
      parts.counts().rebirths.incrementAndGet();
      publisher.giveWayToBirths();
    }
    requests.takeRebirth();
    publisher = new Publisher(parts, settings, dialect, outbox, replaySize);
    return publisher.step();
  }

  TlsCertificates certificates() {
    return connection.certificates();
  }

  /** Begins to end it in good order. */
  void leave() {
    if (leftBy == Clock.NEVER) {
      leftBy = publisher == null ? 0 : clock.nanos() + TIME_TO_LEAVE;
      Optional.ofNullable(publisher).ifPresent(Publisher::leave);
    }
  }

  void end(boolean cancelWill) {
    ended = true;
    connection.close(cancelWill);
    replaySize.connectionEnded();
    parts.inbox().reset(false);
    parts.ledger().connectionEnded();
  }

  boolean ended() {
    return ended;
  }

  /** Whether it has been connected for so long. */
  boolean lasted(long time) {
    return readyAt != Clock.NEVER && clock.nanos() - readyAt >= time;
  }

  FeedStatus.State state() {
    if (failure != null) {
      return FeedStatus.State.FAILED;
    } else if (readyAt == Clock.NEVER) {
      return FeedStatus.State.CONNECTING;
    }
    return publisher == null || requests.hostLeft()
        ? FeedStatus.State.AWAITING_HOST
        : FeedStatus.State.PUBLISHING;
  }

  String text() {
    return switch (state()) {
      case CONNECTING -> "Connecting to " + broker + ".";
      case FAILED -> "No connection to " + broker + ". " + failure;
      case AWAITING_HOST ->
          "Waiting for the primary host "
              + settings.primaryHost()
              + " at "
              + broker
              + "."
              + (requests.hostIsBehind()
                  ? " It says that it is online, but with an older time than before, which Sparkplug forbids us to believe. If its clock has been set back, reload the bridge."
                  : "");
      case PUBLISHING -> "Publishing to " + broker + ".";
    };
  }

  private boolean awaitsHost() {
    return publisher == null && !settings.primaryHost().isEmpty() && !requests.hostOnline();
  }
}
