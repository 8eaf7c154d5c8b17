package drivebridge.campaign;

import org.slf4j.LoggerFactory;

/**
 * Runs the schedules from one seed up to another, and prints those that fail. With
 * -Dcampaign.reads=true their stories have the reads too.
 */
public final class Campaign {
  private static final int STORIES_SHOWN = 3;

  private Campaign() {}

  public static void main(String[] args) {
    ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger("drivebridge"))
        .setLevel(ch.qos.logback.classic.Level.OFF);
    long first = Long.parseLong(args[0]);
    long last = Long.parseLong(args[1]);
    int failures = 0;
    for (long seed = first; seed <= last; seed++) {
      try {
        Schedule.run(seed);
      } catch (AssertionError e) {
        System.out.println(
            failures++ < STORIES_SHOWN
                ? e.getMessage()
                : e.getMessage().lines().findFirst().orElseThrow());
      }
    }
    System.out.printf("%d of %d schedules failed.%n", failures, last - first + 1);
    System.exit(failures == 0 ? 0 : 1);
  }
}
