package drivebridge.front.web;

import drivebridge.front.mqtt.Feed;
import drivebridge.front.mqtt.FeedStatus;
import drivebridge.front.mqtt.publish.FeedCounts;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** The MQTT feed as the page shows it. */
record FeedView(boolean sound, String text) {
  /** Null while it is off. */
  static @Nullable FeedView of(Feed feed) {
    FeedCounts counts = feed.counts();
    return feed.status()
        .map(
            status ->
                new FeedView(
                    status.state() == FeedStatus.State.PUBLISHING,
                    "MQTT: "
                        + status.text()
                        + (status.replayFrom() == null
                            ? ""
                            : " Still to replay: all since "
                                + status.replayFrom().truncatedTo(ChronoUnit.SECONDS)
                                + ".")
                        + " Connections: "
                        + counts.connections
                        + ". Rebirths: "
                        + counts.rebirths
                        + ". Refused commands: "
                        + counts.refusedCommands
                        + "."))
        .orElse(null);
  }
}
