package drivebridge.records.alarms;

import static java.util.Objects.requireNonNull;

import drivebridge.support.files.DataFolder;
import drivebridge.support.files.StoredJson;
import drivebridge.support.time.Threads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Keeps the open and the disabled alarms across restarts. It is apart from the history, which may
 * be turned off or set aside.
 */
public final class AlarmFile {

  private static final int FORMAT_VERSION = 2;
  private static final long RETRY_SECONDS = 2;

  /**
   * For an alarm that comes and goes, while nobody acknowledges it. The next start finds how it
   * stands.
   */
  private static final long CHATTER_SECONDS = 60;

  private record Contents(List<Condition> conditions, List<Condition> simulated) {}

  private final ScheduledExecutorService writer =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "alarm file"));
  private final AtomicBoolean changed = new AtomicBoolean();
  private final StoredJson file;

  private @Nullable Alarms alarms;
  private @Nullable StoredAlarms written;

  public AlarmFile(Path data) {
    file =
        new StoredJson(
            data.resolve(DataFolder.ALARMS), FORMAT_VERSION, ConditionJson.MAPPER, "alarms");
  }

  /**
   * A damaged file is set aside. An {@link IOException} has a message for the user.
   *
   * @param simulated the drives that are simulated now
   */
  public StoredAlarms read(Set<String> simulated) throws IOException {
    return file.read(root -> decode(root, simulated)).orElse(StoredAlarms.NONE);
  }

  private static Optional<StoredAlarms> decode(JsonNode root, Set<String> simulated) {
    List<Condition> real = conditions(root.required("conditions"));
    // Format 1 does not say which drives were simulated, so those that are now get a copy.
    List<Condition> invented =
        root.path("formatVersion").asInt(0) < 2
            ? real.stream()
                .filter(each -> each == null || simulated.contains(each.drive()))
                .collect(Collectors.toList())
            : conditions(root.required("simulated"));
    return real.contains(null) || invented.contains(null)
        ? Optional.empty()
        : Optional.of(new StoredAlarms(real, invented));
  }

  /**
   * Writes the file on a thread of its own, at once after an event that a restart could not make up
   * for.
   */
  public void follow(Alarms followed) {
    alarms = followed;
    followed.listen(
        event -> {
          if (!changed.getAndSet(true) && !writer.isShutdown()) {
            writer.execute(this::writeIfUrgent);
          }
        });
    var unused =
        writer.scheduleWithFixedDelay(
            this::writeIfUrgent, RETRY_SECONDS, RETRY_SECONDS, TimeUnit.SECONDS);
    unused =
        writer.scheduleWithFixedDelay(
            this::write, CHATTER_SECONDS, CHATTER_SECONDS, TimeUnit.SECONDS);
  }

  public void close() {
    Threads.finish(writer, this::write);
  }

  private static List<Condition> conditions(JsonNode list) {
    return list.valueStream()
        .map(each -> ConditionJson.MAPPER.treeToValue(each, Condition.class))
        .toList();
  }

  private void writeIfUrgent() {
    if (changed.getAndSet(false)
        && (written == null || !requireNonNull(alarms).toStore().asksTheSameAs(written))) {
      write();
    }
  }

  private void write() {
    StoredAlarms now = alarms == null ? null : alarms.toStore();
    if (now == null || now.equals(written)) {
      return;
    } else if (file.write(new Contents(now.real(), now.simulated()))) {
      written = now;
    } else {
      changed.set(true);
    }
  }
}
