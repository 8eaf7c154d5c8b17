package drivebridge.app.config;

import static java.util.Objects.requireNonNull;

import drivebridge.gateway.model.DriveSettings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to get from one configuration to another. Lines and drives are known by their
 * names.
 */
public final class ConfigChange {
  /** One thing that changes. {@code drive} is empty if it is a line, the bus or the feed. */
  public record Item(String drive, String text) {}

  private record Placed(LineConfig line, DriveSettings drive) {
    LineConfig.@Nullable Simulation simulation() {
      return drive.simulated() ? line.simulations().get(drive.unit()) : null;
    }

    boolean repeatsWords() {
      return drive.onBus() && line.settings().repeatsWordsOf(drive);
    }

    String lineName() {
      return line.settings().name();
    }
  }

  private static final String BUS = "profibus";
  private static final String FEED = "mqtt";
  private static final String BACKUP = "backup";

  private final Config before;
  private final Config after;
  private final Map<String, LineConfig> oldLines;
  private final Map<String, LineConfig> newLines;
  private final Map<String, Placed> oldDrives;
  private final Map<String, Placed> newDrives;

  public ConfigChange(Config before, Config after) {
    this.before = before;
    this.after = after;
    oldLines = lines(before);
    newLines = lines(after);
    oldDrives = drives(before);
    newDrives = drives(after);
  }

  /** The keys that differ, and that only a restart puts in force. */
  public List<String> restartKeys() {
    return SettingsDifference.between(before.settings(), after.settings()).keySet().stream()
        .filter(key -> !key.startsWith(BUS) && !key.startsWith(FEED))
        .filter(key -> !key.startsWith(BACKUP))
        .toList();
  }

  /** Whether the line stays on its open port. */
  public boolean keepsLine(String name) {
    LineConfig old = oldLines.get(name);
    LineConfig next = newLines.get(name);
    return old != null && next != null && old.canBecome(next);
  }

  /** Whether the drive stays in service, with all that it holds. */
  public boolean keepsDrive(String name) {
    Placed old = oldDrives.get(name);
    Placed next = newDrives.get(name);
    return old != null
        && next != null
        && old.drive().canBecome(next.drive())
        && old.simulation() == next.simulation()
        && causeAround(old, next).isEmpty();
  }

  /** Whether the drive that has this name now will still hear polls, under whichever name. */
  public boolean keepsPolling(String name) {
    LineConfig old = requireNonNull(oldDrives.get(name)).line();
    return successors(name)
        .anyMatch(next -> next.line().soundsLike(old) && !next.drive().testMode());
  }

  /** Whether a drive at its port and unit will take writes. */
  public boolean keepsWriting(String name) {
    return successors(name).anyMatch(next -> next.drive().takesWrites());
  }

  private Stream<Placed> successors(String name) {
    Placed old = requireNonNull(oldDrives.get(name));
    return newDrives.values().stream()
        .filter(
            next ->
                next.line().connection().equals(old.line().connection())
                    && next.drive().unit() == old.drive().unit());
  }

  public List<Item> items() {
    List<Item> items = new ArrayList<>();
    if (!Objects.equals(before.profibus(), after.profibus())) {
      items.add(new Item("", sentence("PROFIBUS", sectionChange(BUS, "port"))));
    }
    if (!Objects.equals(before.mqtt(), after.mqtt())) {
      items.add(new Item("", sentence("MQTT", sectionChange(FEED, "broker"))));
    }
    if (!Objects.equals(before.backup(), after.backup())) {
      items.add(new Item("", sentence("Backups", sectionChange(BACKUP, "folder"))));
    }
    for (String name : union(oldLines, newLines)) {
      items.add(new Item("", sentence(name, lineChange(name))));
    }
    for (String name : union(oldDrives, newDrives)) {
      items.add(new Item(name, sentence(name, driveChange(name))));
    }
    items.removeIf(item -> item.text().isEmpty());
    return items;
  }

  /** {@code place} is the key that says where it is. */
  private String sectionChange(String section, String place) {
    if (!(after.settings().get(section) instanceof Map<?, ?> next)) {
      return "removed";
    }
    return before.settings().get(section) instanceof Map<?, ?> old
        ? "changed " + String.join(", ", SettingsDifference.between(old, next).values())
        : "added, on " + next.get(place);
  }

  private String lineChange(String name) {
    LineConfig next = newLines.get(name);
    if (next == null || !oldLines.containsKey(name)) {
      return next == null ? "removed" : "added, on " + next.port();
    }
    Collection<String> keys =
        SettingsDifference.between(section(before, name), section(after, name)).values();
    String reopened = keepsLine(name) ? "" : ". Its port is opened anew";
    return keys.isEmpty() ? "" : "changed " + String.join(", ", keys) + reopened;
  }

  private String driveChange(String name) {
    Placed old = oldDrives.get(name);
    Placed next = newDrives.get(name);
    if (next == null || old == null) {
      return next == null ? "removed" : "added to " + next.lineName();
    }
    Map<String, String> keys =
        SettingsDifference.between(section(before, old), section(after, next));
    if (!old.drive().family().equals(next.drive().family()) && !keys.containsKey("family")) {
      keys.putIfAbsent(
          "catalogue",
          old.drive().family().catalogue().equals(next.drive().family().catalogue())
                  && !section(after, next).containsKey("catalogue")
              ? "its family's files"
              : "its catalogue");
    }
    if (keys.isEmpty() && !Objects.equals(old.drive().station(), next.drive().station())) {
      keys.put("parameterMap", "its parameter map");
    }
    String own = keys.isEmpty() ? "" : "changed " + String.join(", ", keys.values());
    String cause = causeAround(old, next);
    if (keepsDrive(name)) {
      return own;
    }
    return (own.isEmpty() ? cause : cause.isEmpty() ? own : own + ", and " + cause)
        + ". It is taken into service anew";
  }

  /** Why a drive cannot stay in service, whatever its own keys say; empty if it can. */
  private String causeAround(Placed old, Placed next) {
    if (!old.lineName().equals(next.lineName())) {
      return "moved from " + old.lineName() + " to " + next.lineName();
    } else if (!keepsLine(next.lineName())) {
      return "its line's connection has changed";
    } else if (!old.drive().onBus() || !old.drive().canBecome(next.drive())) {
      return "";
    } else if (!Objects.equals(before.profibus(), after.profibus())) {
      return "its station's bus has changed";
    }
    return old.repeatsWords() == next.repeatsWords() ? "" : "its line's writeMode has changed";
  }

  private static String sentence(String name, String change) {
    return change.isEmpty() ? "" : name + ": " + change + ".";
  }

  private static Map<?, ?> section(Config config, String line) {
    return SettingsDifference.entry(config.settings(), "lines", line);
  }

  private static Map<?, ?> section(Config config, Placed placed) {
    return SettingsDifference.entry(
        section(config, placed.lineName()), "drives", placed.drive().name());
  }

  private static List<String> union(Map<String, ?> one, Map<String, ?> other) {
    return Stream.concat(one.keySet().stream(), other.keySet().stream()).distinct().toList();
  }

  private static Map<String, LineConfig> lines(Config config) {
    Map<String, LineConfig> lines = new LinkedHashMap<>();
    config.lines().forEach(line -> lines.put(line.settings().name(), line));
    return lines;
  }

  private static Map<String, Placed> drives(Config config) {
    Map<String, Placed> drives = new LinkedHashMap<>();
    for (LineConfig line : config.lines()) {
      line.settings().drives().forEach(drive -> drives.put(drive.name(), new Placed(line, drive)));
    }
    return drives;
  }
}
