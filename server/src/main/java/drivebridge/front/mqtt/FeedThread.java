package drivebridge.front.mqtt;

import static drivebridge.support.time.Clock.millis;

import drivebridge.front.mqtt.client.HiveConnection;
import drivebridge.front.mqtt.publish.FeedCounts;
import drivebridge.front.mqtt.publish.FeedInbox;
import drivebridge.front.mqtt.publish.FeedLedger;
import drivebridge.front.mqtt.publish.FeedParts;
import drivebridge.front.mqtt.publish.FeedSources;
import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Steps the feed's session on a thread of its own, and replaces it when the settings change. */
final class FeedThread {
  private static final Logger LOG = LoggerFactory.getLogger(FeedThread.class);
  private static final long PATIENCE_MS = 3000;

  private final ExecutorService disk =
      Executors.newSingleThreadExecutor(task -> Threads.daemon("mqtt disk", task));
  private final Thread thread = Threads.daemon("mqtt", this::run);
  private final Set<String> reported = new HashSet<>();
  private final FeedParts parts;
  private volatile @Nullable MqttSettings wanted;
  private volatile @Nullable FeedSession session;
  private volatile boolean ending;

  /** An {@link IOException} has a message for the user. */
  FeedThread(FeedSources sources, Path data, FeedCounts counts, Clock clock) throws IOException {
    var ledger = new FeedLedger(data, disk, clock);
    parts =
        new FeedParts(
            sources, new FeedInbox(sources, this::wake), ledger, counts, disk, this::wake, clock);
  }

  /** Null turns the feed off. */
  void use(@Nullable MqttSettings settings) {
    wanted = settings;
    Optional.ofNullable(session).ifPresent(FeedSession::forgetHostsTime);
    if (thread.getState() == Thread.State.NEW) {
      thread.start();
    }
    wake();
  }

  Optional<FeedStatus> status() {
    return wanted == null
        ? Optional.empty()
        : Optional.ofNullable(session).map(FeedSession::status);
  }

  List<String> certificateNotices() {
    FeedSession now = session;
    return now == null ? List.of() : now.certificates().expiries(parts.clock().now());
  }

  void end() {
    ending = true;
    wake();
    Threads.join(thread, PATIENCE_MS);
    Threads.finish(disk, () -> {});
  }

  private void wake() {
    LockSupport.unpark(thread);
  }

  private void run() {
    while (!ending || session != null) {
      try {
        parts.clock().park(step());
      } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
        if (reported.add(e.getClass().getName())) {
          LOG.error("Internal error in the MQTT feed. Please report it.", e);
        }
        Optional.ofNullable(session).ifPresent(FeedSession::abort);
        parts.clock().sleepUntil(parts.clock().nanos() + millis(500));
      }
    }
  }

  private long step() {
    MqttSettings settings = ending ? null : wanted;
    FeedSession now = session;
    if (now == null) {
      if (settings == null) {
        return ending ? 0 : Clock.NEVER;
      }
      session =
          new FeedSession(
              parts,
              settings,
              (broker, greeting) -> new HiveConnection(broker, settings, greeting));
      return 0;
    } else if ((!now.settings().equals(settings) || now.closing()) && now.close()) {
      session = null;
      if (settings == null && !ending) {
        parts.ledger().use(null);
      }
      return 0;
    }
    return now.step();
  }
}
