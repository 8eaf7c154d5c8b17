package drivebridge.front.mqtt;

import drivebridge.front.mqtt.format.Incoming;
import drivebridge.front.mqtt.publish.FeedCounts;
import drivebridge.support.input.UserText;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What has come in on one connection. It holds no message, so a flood of them costs no memory.
 * Thread-safe.
 */
final class HostRequests {
  private final AtomicLong lastOnline;
  private final FeedCounts counts;
  private boolean hostOnline;
  private boolean hostLeft;

  /** The time of a birth of the host that is older than the last, and so does not count. */
  private @Nullable Long outdatedBirth;

  private volatile boolean rebirth;
  private @Nullable String refusedTopic;

  /** {@code lastOnline} is the time in the primary host's last birth at this broker. */
  HostRequests(AtomicLong lastOnline, FeedCounts counts) {
    this.lastOnline = lastOnline;
    this.counts = counts;
  }

  synchronized void accept(Incoming incoming) {
    if (incoming instanceof Incoming.Command command) {
      counts.refusedCommands.incrementAndGet();
      refusedTopic = UserText.printable(command.topic());
    } else if (incoming instanceof Incoming.HostState host) {
      // A host's will has the time of its birth, so an equal one counts.
      if (host.time() >= lastOnline.get()) {
        hostLeft |= hostOnline && !host.online();
        hostOnline = host.online();
        lastOnline.set(host.online() ? host.time() : lastOnline.get());
        outdatedBirth = null;
      } else if (!hostOnline) {
        outdatedBirth = host.online() ? host.time() : null;
      }
    } else {
      rebirth = true;
    }
  }

  synchronized boolean hostOnline() {
    // Its last time has been forgotten.
    if (outdatedBirth != null && outdatedBirth >= lastOnline.get()) {
      accept(new Incoming.HostState(true, outdatedBirth));
    }
    return hostOnline;
  }

  /** Whether it says that it is online, with a time before that of its last birth. */
  synchronized boolean hostIsBehind() {
    return outdatedBirth != null;
  }

  boolean rebirthAsked() {
    return rebirth;
  }

  /** Also if it is back, since it has then missed the births. */
  synchronized boolean hostLeft() {
    return hostLeft;
  }

  void takeRebirth() {
    rebirth = false;
  }

  /** That of the last command since the last call. */
  synchronized @Nullable String takeRefusedTopic() {
    String topic = refusedTopic;
    refusedTopic = null;
    return topic;
  }
}
