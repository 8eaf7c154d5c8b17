package drivebridge.records.backup;

import java.io.IOException;

/** The person for whom a drive is read or written, at a terminal or on the page. */
public interface Dialogue {
  /** Work that takes a while. */
  enum Task {
    READING,
    /** The bridge finishes it or puts it back, whatever becomes of the person. */
    WRITING
  }

  /** Shows how far a task has come, until it is closed. */
  interface Progress extends AutoCloseable {
    void show(long done, long all);

    /** From 0 to 1. */
    default void share(double done) {
      show((long) (done * 100), 100);
    }

    @Override
    void close();
  }

  void tell(String text);

  void warn(String text);

  boolean agrees(String question) throws IOException;

  /** False if the answers were given beforehand. */
  default boolean takesTime() {
    return true;
  }

  /** For a first step that no habit of saying yes may get past. */
  boolean agreesFor(String drive, String warning) throws IOException;

  Progress begin(Task task);
}
