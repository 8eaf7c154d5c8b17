package drivebridge.campaign;

import java.time.LocalTime;
import java.time.ZoneId;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/**
 * Runs the schedules from one seed up to another on all cores, and prints those that fail. With
 * -Dcampaign.reads=true their stories have the reads too.
 */
public final class Campaign {
  private static final int STORIES_SHOWN = 3;
  private static final int PROGRESS_EVERY = 10_000;

  private final AtomicInteger failures = new AtomicInteger();
  private final AtomicLong next;
  private final long last;

  private Campaign(long first, long last) {
    next = new AtomicLong(first);
    this.last = last;
  }

  public static void main(String[] args) {
    ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger("drivebridge"))
        .setLevel(ch.qos.logback.classic.Level.OFF);
    long first = Long.parseLong(args[0]);
    var campaign = new Campaign(first, Long.parseLong(args[1]));
    IntStream.range(0, Runtime.getRuntime().availableProcessors())
        .parallel()
        .forEach(core -> campaign.work());
    System.out.printf(
        "%d of %d schedules failed.%n", campaign.failures.get(), campaign.last - first + 1);
    System.exit(campaign.failures.get() == 0 ? 0 : 1);
  }

  private void work() {
    for (long seed = next.getAndIncrement(); seed <= last; seed = next.getAndIncrement()) {
      if (seed % PROGRESS_EVERY == 0) {
        System.err.printf("%tT Seed %d begins.%n", LocalTime.now(ZoneId.systemDefault()), seed);
      }
      try {
        Schedule.run(seed);
      } catch (AssertionError e) {
        System.out.println(
            failures.getAndIncrement() < STORIES_SHOWN
                ? e.getMessage()
                : e.getMessage().lines().findFirst().orElseThrow());
      }
    }
  }
}
