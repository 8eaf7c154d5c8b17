package drivebridge.front.mqtt;

import drivebridge.front.mqtt.publish.FeedCounts;
import drivebridge.front.mqtt.publish.FeedSources;
import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The MQTT feed. Until it is first configured it has no thread, no listener and no file.
 * Thread-safe.
 */
public final class Feed {
  private final FeedCounts counts = new FeedCounts();
  private final FeedSources sources;
  private final Path data;
  private final Clock clock;
  private volatile @Nullable FeedThread thread;
  private boolean closed;

  public Feed(FeedSources sources, Path data, Clock clock) {
    this.sources = sources;
    this.data = data;
    this.clock = clock;
  }

  /**
   * Does all that could keep {@link #use} from taking these settings, and writes nothing. An {@link
   * IOException} has a message for the user.
   */
  public synchronized void prepare(@Nullable MqttSettings settings) throws IOException {
    if (settings != null && thread == null && !closed) {
      thread = new FeedThread(sources, data, counts, clock);
    }
  }

  /** Null turns it off. With the settings that it has, it stays connected. */
  public synchronized void use(@Nullable MqttSettings prepared) {
    FeedThread own = thread;
    if (own != null && !closed) {
      own.use(prepared);
    }
  }

  /** Nothing while it is off. */
  public Optional<FeedStatus> status() {
    return Optional.ofNullable(thread).flatMap(FeedThread::status);
  }

  public List<String> certificateNotices() {
    return Optional.ofNullable(thread).map(FeedThread::certificateNotices).orElse(List.of());
  }

  public FeedCounts counts() {
    return counts;
  }

  /** Takes its leave of the broker, and waits for that a few seconds at most. */
  public synchronized void close() {
    closed = true;
    Optional.ofNullable(thread).ifPresent(FeedThread::end);
  }
}
