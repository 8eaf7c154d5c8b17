package drivebridge.app.bridge;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Starts parts in the order in which they were added, and stops them in reverse. */
final class Lifecycle {
  /** An {@link IOException} has a message for the user. */
  interface Start {
    void run() throws IOException;
  }

  private record Part(Start start, Runnable stop) {}

  private final List<Part> parts = new ArrayList<>();

  /** The last first. */
  private final Deque<Part> begun = new ArrayDeque<>();

  private boolean stopping;

  /** {@code stop} must cope with a start that has failed, or is still under way. */
  void add(Start start, Runnable stop) {
    parts.add(new Part(start, stop));
  }

  void onStart(Start start) {
    add(start, () -> {});
  }

  void onStop(Runnable stop) {
    add(() -> {}, stop);
  }

  /** If a part fails, it and those before it are stopped. */
  void start() throws IOException {
    for (Part part : parts) {
      if (!begin(part)) {
        return;
      }
      try {
        part.start().run();
      } catch (IOException e) {
        stop();
        throw e;
      }
    }
  }

  /** On any thread. It does not wait for a start that is under way, and no further part starts. */
  void stop() {
    for (Part part = nextToStop(); part != null; part = nextToStop()) {
      part.stop().run();
    }
  }

  private synchronized boolean begin(Part part) {
    if (!stopping) {
      begun.push(part);
    }
    return !stopping;
  }

  private synchronized @Nullable Part nextToStop() {
    stopping = true;
    return begun.poll();
  }
}
