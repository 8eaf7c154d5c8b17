package drivebridge.front.mqtt;

import static drivebridge.support.time.Clock.millis;

import drivebridge.support.time.Clock;
import java.util.HashMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Logs how the feed stands, and repeats nothing within ten minutes. */
final class FeedLog {
  private static final Logger LOG = LoggerFactory.getLogger(FeedLog.class);
  private static final long PAUSE = millis(600_000);

  private final Map<String, Long> loggedAt = new HashMap<>();
  private final Clock clock;
  private String last = "";

  FeedLog(Clock clock) {
    this.clock = clock;
  }

  /** To be called often, so that a state which lasts is logged in the end. */
  void state(FeedStatus.State state, String text) {
    if (state != FeedStatus.State.CONNECTING && !text.equals(last) && isDue(text, PAUSE)) {
      last = text;
      LOG.atLevel(state == FeedStatus.State.FAILED ? Level.WARN : Level.INFO).log("MQTT: {}", text);
    }
  }

  void refusedFilter(String filter) {
    if (isDue(filter, PAUSE)) {
      LOG.warn("MQTT: {}", filterAdvice(filter));
    }
  }

  static String filterAdvice(String filter) {
    return "The broker does not let the bridge subscribe to "
        + filter
        + ". Allow that in its access list.";
  }

  void refusedCommand(String topic, long inAll) {
    if (isDue("command", millis(10_000))) {
      LOG.warn(
          "MQTT: A command on {} is refused, which makes {} in all. The feed only publishes, since it could not see the sender's loss. Use OPC UA.",
          topic,
          inAll);
    }
  }

  private boolean isDue(String key, long pause) {
    Long at = loggedAt.get(key);
    boolean due = at == null || clock.nanos() - at >= pause;
    if (due) {
      loggedAt.put(key, clock.nanos());
    }
    return due;
  }
}
