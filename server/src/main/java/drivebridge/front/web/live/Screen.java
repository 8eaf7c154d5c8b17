package drivebridge.front.web.live;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one browser has been sent, by key, so that it is sent only what has changed. For one thread.
 */
final class Screen {
  /**
   * {@code steady} is the time by a clock that is never set, from which a browser tells a backlog.
   */
  record Update(long time, long steady, Map<String, Object> set, List<String> drop) {}

  private Map<String, Object> shown = Map.of();
  private Map<String, Object> next = new HashMap<>();

  /** Null leaves it out. */
  void put(String key, @Nullable Object value) {
    if (value != null) {
      next.put(key, value);
    }
  }

  /** For what is worked out again only if it is {@code due}. */
  void put(String key, boolean due, Supplier<Object> value) {
    put(key, due || !shown.containsKey(key) ? value.get() : shown.get(key));
  }

  /** What has been put since the last update takes the place of all that was. */
  Update update(long time, long steady) {
    Map<String, Object> set = new HashMap<>(next);
    set.entrySet().removeIf(each -> each.getValue().equals(shown.get(each.getKey())));
    List<String> drop = shown.keySet().stream().filter(key -> !next.containsKey(key)).toList();
    shown = next;
    next = new HashMap<>();
    return new Update(time, steady, set, drop);
  }
}
