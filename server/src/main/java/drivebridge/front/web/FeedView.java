package drivebridge.front.web;

import drivebridge.front.mqtt.Feed;
import drivebridge.front.mqtt.FeedStatus;
import drivebridge.front.mqtt.publish.FeedCounts;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** The MQTT feed as the page shows it. */
record FeedView(boolean sound, String text) {
  /** Null while it is off. */
  static @Nullable FeedView of(Feed feed) {
    FeedStatus status = feed.status().orElse(null);
    if (status == null) {
      return null;
    }
    FeedCounts counts = feed.counts();
    Instant from = status.replayFrom();
    String replay =
        from == null
            ? ""
            : " Still to replay: all since " + from.truncatedTo(ChronoUnit.SECONDS) + ".";
    String totals =
        " Connections: %s. Rebirths: %s. Refused commands: %s."
            .formatted(counts.connections, counts.rebirths, counts.refusedCommands);
    boolean sound = status.state() == FeedStatus.State.PUBLISHING;
    return new FeedView(sound, "MQTT: " + status.text() + replay + totals);
  }
}
