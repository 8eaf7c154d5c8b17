package drivebridge.tools.commissioning;

/** Follows long work. */
public interface ProgressListener {
  void progress(long done, long all);

  void say(String news);
}
