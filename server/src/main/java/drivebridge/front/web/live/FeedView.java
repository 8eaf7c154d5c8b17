package drivebridge.front.web.live;

import drivebridge.front.mqtt.Feed;
import drivebridge.front.mqtt.FeedStatus;
import drivebridge.front.mqtt.publish.FeedCounts;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The MQTT feed as the page shows it. */
record FeedView(boolean sound, String text, @Nullable Long replayFrom) {
  /** Null while it is off. */
  static @Nullable FeedView of(Feed feed) {
    FeedStatus status = feed.status().orElse(null);
    if (status == null) {
      return null;
    }
    FeedCounts counts = feed.counts();
    Instant from = status.replayFrom();
    String totals =
        " Connections: %s. Rebirths: %s. Refused commands: %s."
            .formatted(counts.connections, counts.rebirths, counts.refusedCommands);
    boolean sound = status.state() == FeedStatus.State.PUBLISHING;
    return new FeedView(
        sound, "MQTT: " + status.text() + totals, from == null ? null : from.toEpochMilli());
  }
}
