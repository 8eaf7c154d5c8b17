package drivebridge.gateway.cycle;

/**
 * The announcement of a snapshot in which only times and counts have moved, and which is therefore
 * in no hurry.
 */
public record NoNews(Runnable announcement) implements Runnable {
  @Override
  public void run() {
    announcement.run();
  }
}
