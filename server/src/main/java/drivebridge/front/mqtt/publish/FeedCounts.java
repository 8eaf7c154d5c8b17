package drivebridge.front.mqtt.publish;

import java.util.concurrent.atomic.AtomicLong;

/** What the feed has done since the bridge started. Thread-safe. */
public final class FeedCounts {
  public final AtomicLong connections = new AtomicLong();
  public final AtomicLong rebirths = new AtomicLong();
  public final AtomicLong messages = new AtomicLong();

  /** Of topics and payloads. */
  public final AtomicLong bytes = new AtomicLong();

  public final AtomicLong refusedCommands = new AtomicLong();
}
