package drivebridge.front.mqtt;

import static drivebridge.support.time.Clock.millis;

import drivebridge.front.mqtt.client.BrokerConnection;
import drivebridge.front.mqtt.client.TlsCertificates;
import drivebridge.front.mqtt.publish.FeedParts;
import drivebridge.front.mqtt.publish.ReplaySize;
import drivebridge.front.mqtt.settings.Broker;
import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.support.time.Clock;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The feed under one set of settings: it tries the brokers in turn, for ever. Whoever steps it owns
 * it.
 */
final class FeedSession {
  private static final long FIRST_PAUSE = millis(500);
  private static final long LONGEST_PAUSE = millis(8000);

  /** Two bridges with one id throw each other out, which must not become a storm of births. */
  private static final long STABLE = millis(30_000);

  private static final long TICK = millis(250);

  private final Map<Broker, AtomicLong> hostLastOnline = new ConcurrentHashMap<>();
  private final ReplaySize replaySize = new ReplaySize();
  private final FeedParts parts;
  private final MqttSettings settings;
  private final BrokerConnection.Opener opener;
  private final FeedLog log;
  private final Clock clock;
  private @Nullable BrokerVisit visit;
  private int attempts;
  private long pause = FIRST_PAUSE;
  private long connectAt;
  private long statusAt;
  private boolean closing;
  private volatile FeedStatus status;
  private volatile TlsCertificates certificates = TlsCertificates.NONE;

  FeedSession(FeedParts parts, MqttSettings settings, BrokerConnection.Opener opener) {
    this.parts = parts;
    this.settings = settings;
    this.opener = opener;
    clock = parts.clock();
    log = new FeedLog(clock);
    status =
        new FeedStatus(
            FeedStatus.State.CONNECTING, "Connecting to " + settings.brokers().get(0) + ".", null);
    parts.ledger().use(settings);
  }

  MqttSettings settings() {
    return settings;
  }

  boolean closing() {
    return closing;
  }

  /** On any thread. */
  FeedStatus status() {
    return status;
  }

  /** Of the last connection. On any thread. */
  TlsCertificates certificates() {
    return certificates;
  }

  /** For a primary host whose clock has been set back. On any thread. */
  void forgetHostsTime() {
    hostLastOnline.values().forEach(time -> time.set(Long.MIN_VALUE));
  }

  /** Returns when to be stepped again, at the latest. */
  long step() {
    if (visit == null) {
      if (closing || clock.nanos() < connectAt) {
        return connectAt;
      }
      Broker broker = settings.brokers().get(Math.floorMod(attempts++, settings.brokers().size()));
      AtomicLong online =
          hostLastOnline.computeIfAbsent(broker, any -> new AtomicLong(Long.MIN_VALUE));
      visit = new BrokerVisit(parts, settings, broker, online, replaySize, opener, log);
    }
    long next = visit.step();
    certificates =
        visit.state() == FeedStatus.State.PUBLISHING ? visit.certificates() : certificates;
    show(visit);
    if (visit.ended()) {
      pauseAfter(visit);
    }
    return Math.min(next, clock.nanos() + TICK);
  }

  /** After a bug in a step. */
  void abort() {
    status =
        new FeedStatus(
            FeedStatus.State.FAILED,
            "An internal error has ended the connection. See the log.",
            null);
    connectAt = clock.nanos() + LONGEST_PAUSE;
    BrokerVisit broken = visit;
    visit = null;
    if (broken != null) {
      broken.end(false);
    }
  }

  /** Begins to leave the broker, and returns whether that is done. */
  boolean close() {
    closing = true;
    if (visit != null) {
      visit.leave();
    }
    return visit == null;
  }

  /** The pause grows with each round of all brokers. */
  private void pauseAfter(BrokerVisit ended) {
    pause = ended.lasted(STABLE) ? FIRST_PAUSE : pause;
    boolean roundIsOver = attempts % settings.brokers().size() == 0;
    connectAt = clock.nanos() + (roundIsOver ? pause : FIRST_PAUSE);
    pause = roundIsOver ? Math.min(2 * pause, LONGEST_PAUSE) : pause;
    visit = null;
  }

  /** The last failure stays in view during the next attempt. */
  private void show(BrokerVisit now) {
    FeedStatus.State state = now.state();
    if (state != FeedStatus.State.CONNECTING
        && !closing
        && (state != status.state() || now.ended() || clock.nanos() >= statusAt)) {
      statusAt = clock.nanos() + TICK;
      status = new FeedStatus(state, now.text(), parts.ledger().oldestOwed(parts.inbox().drives()));
      log.state(state, status.text());
    }
  }
}
