package drivebridge.alarms;

import drivebridge.files.AtomicFile;
import drivebridge.time.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Keeps the open and the disabled alarms across restarts. It is apart from the history, which may
 * be turned off or set aside.
 */
public final class AlarmFile {
  private static final Logger LOG = LoggerFactory.getLogger(AlarmFile.class);
  private static final int FORMAT_VERSION = 2;
  private static final long RETRY_SECONDS = 2;

  private record Contents(
      int formatVersion, List<Condition> conditions, List<Condition> simulated) {}

  private final ScheduledExecutorService writer =
      Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "alarm file"));
  private final AtomicBoolean changed = new AtomicBoolean();
  private final Path file;

  private @Nullable Alarms alarms;
  private boolean failing;

  public AlarmFile(Path data) {
    file = data.resolve("alarms.json");
  }

  /**
   * A damaged file is set aside. An {@link IOException} has a message for the user.
   *
   * @param simulated the drives that are simulated now
   */
  public StoredAlarms read(Set<String> simulated) throws IOException {
    if (!Files.exists(file)) {
      return StoredAlarms.NONE;
    }
    try {
      JsonNode root = ConditionJson.MAPPER.readTree(bytes());
      if (root.path("formatVersion").asInt(0) > FORMAT_VERSION) {
        throw new IOException(
            "%s was written by a newer drivebridge, and is left untouched. Run that version, or move the file away."
                .formatted(file));
      }
      List<Condition> real = conditions(root.required("conditions"));
      // Format 1 does not say which drives were simulated, so those that are now get a copy.
      List<Condition> invented =
          root.path("formatVersion").asInt(0) < 2
              ? real.stream()
                  .filter(each -> each == null || simulated.contains(each.drive()))
                  .collect(Collectors.toList())
              : conditions(root.required("simulated"));
      if (!real.contains(null) && !invented.contains(null)) {
        return new StoredAlarms(real, invented);
      }
    } catch (JacksonException e) {
      LOG.debug("{} cannot be parsed.", file, e);
    }
    LOG.error(
        "{} is damaged, so earlier alarms are not shown. It is kept as {}.",
        file,
        AtomicFile.setAside(file));
    return StoredAlarms.NONE;
  }

  /** Writes the file after each event, on a thread of its own. */
  public void follow(Alarms followed) {
    alarms = followed;
    followed.listen(
        event -> {
          if (!changed.getAndSet(true) && !writer.isShutdown()) {
            writer.execute(this::write);
          }
        });
    var unused =
        writer.scheduleWithFixedDelay(this::write, RETRY_SECONDS, RETRY_SECONDS, TimeUnit.SECONDS);
  }

  public void close() {
    Threads.finish(writer, this::write);
  }

  private static List<Condition> conditions(JsonNode list) {
    List<Condition> conditions = new ArrayList<>();
    for (JsonNode condition : list) {
      conditions.add(ConditionJson.MAPPER.treeToValue(condition, Condition.class));
    }
    return conditions;
  }

  private static Contents contents(StoredAlarms open) {
    return new Contents(FORMAT_VERSION, open.real(), open.simulated());
  }

  private byte[] bytes() throws IOException {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new IOException("Cannot read " + file + ". Let this user read it, or move it away.", e);
    }
  }

  private void write() {
    if (alarms == null || !changed.getAndSet(false)) {
      return;
    }
    try {
      AtomicFile.write(
          file,
          ConditionJson.MAPPER
              .writerWithDefaultPrettyPrinter()
              .writeValueAsBytes(contents(alarms.toStore())));
      failing = false;
    } catch (IOException e) {
      changed.set(true);
      if (!failing) {
        LOG.error(
            "Cannot write {} ({}), so a restart would forget the latest alarms. Check the disk.",
            file,
            e.getMessage());
      }
      failing = true;
    }
  }
}
