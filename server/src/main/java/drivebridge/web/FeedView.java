package drivebridge.web;

import drivebridge.mqtt.Feed;
import drivebridge.mqtt.FeedCounts;
import drivebridge.mqtt.FeedStatus;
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
