package drivebridge.app.service;

import java.util.List;

/**
 * How a reload has ended.
 *
 * @param status the command's exit status
 * @param changes what has changed, or would
 * @param remarks warnings, or why nothing has changed
 */
public record ReloadAnswer(int status, List<String> changes, List<String> remarks) {
  public static final int DONE = 0;
  public static final int REFUSED = 1;
  public static final int FAULTY = 2;
}
