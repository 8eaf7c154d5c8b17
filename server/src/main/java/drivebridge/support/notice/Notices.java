package drivebridge.support.notice;

import drivebridge.support.time.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks its sources on a thread of its own, since they may wait for a disk, and logs what is new.
 * Thread-safe.
 */
public final class Notices {
  private static final Logger LOG = LoggerFactory.getLogger(Notices.class);
  private static final long INTERVAL_SECONDS = 5;

  private final Map<Notice.Kind, Supplier<List<String>>> sources;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(task -> Threads.daemon("notices", task));
  private volatile List<Notice> all = List.of();

  /** Each source gives the texts that hold now. */
  public Notices(Map<Notice.Kind, Supplier<List<String>>> sources) {
    this.sources = new TreeMap<>(sources);
  }

  public List<Notice> all() {
    return all;
  }

  public void start() {
    var unused = thread.scheduleWithFixedDelay(this::ask, 0, INTERVAL_SECONDS, TimeUnit.SECONDS);
  }

  public void close() {
    Threads.finish(thread, () -> {});
  }

  private void ask() {
    List<Notice> next = new ArrayList<>();
    sources.forEach(
        (kind, source) -> textsOf(source).forEach(text -> next.add(new Notice(kind, text))));
    next.stream()
        .filter(notice -> !all.contains(notice))
        .forEach(notice -> LOG.warn("{}", notice.text()));
    all = List.copyOf(next);
  }

  /** An executor drops a repeated task for good if it throws once. */
  private static List<String> textsOf(Supplier<List<String>> source) {
    try {
      return source.get();
    } catch (RuntimeException e) {
      return List.of("Internal error in a periodic check (" + e + "). Please report it.");
    }
  }
}
