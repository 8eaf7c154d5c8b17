package drivebridge.commissioning;

/** Follows long work. */
public interface Tally {
  void progress(long done, long all);

  void say(String news);
}
