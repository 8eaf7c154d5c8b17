package drivebridge.tools.commissioning;

import java.time.Duration;

/** Follows a scan, which goes in rounds. */
public interface ProgressListener {
  /** {@code work} completes "Trying …". It ends sooner if it finds what it looks for. */
  void round(String work, Duration longest);

  /** Both the counts and the time that is {@code left} are those of the round. */
  void progress(long done, long all, Duration left);

  void say(String news);
}
