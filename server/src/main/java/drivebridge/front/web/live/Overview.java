package drivebridge.front.web.live;

import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.records.alarms.Alarms;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** All drives at one moment, worked out once for all who look. */
final class Overview {
  record Counts(int all, long attention, long running, long stopped, long other) {}

  /** {@code line} is null for those that need attention. */
  record Group(@Nullable String line, List<String> drives) {}

  private record Entry(ServedDrive drive, Standing standing) {
    boolean matches(String search) {
      DriveSettings settings = drive.settings();
      return Stream.of(
              settings.name(),
              settings.description(),
              drive.line().name(),
              settings.family().name(),
              standing.state())
          .anyMatch(text -> Strings.CI.contains(text, search));
    }
  }

  final Counts counts;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Map<String, List<Group>> bySearch = new HashMap<>();

  Overview(List<ServedDrive> drives, Alarms alarms, long nanos) {
    long[] byTone = new long[Standing.Tone.values().length];
    long attention = 0;
    for (ServedDrive drive : drives) {
      Standing standing = Standing.of(drive, alarms, nanos);
      entries.put(drive.settings().name(), new Entry(drive, standing));
      byTone[standing.tone().ordinal()]++;
      attention += standing.attention() ? 1 : 0;
    }
    long running = byTone[Standing.Tone.OK.ordinal()];
    long stopped = byTone[Standing.Tone.IDLE.ordinal()];
    counts =
        new Counts(drives.size(), attention, running, stopped, drives.size() - running - stopped);
  }

  Optional<ServedDrive> named(String name) {
    return Optional.ofNullable(entries.get(name)).map(Entry::drive);
  }

  /** First those that need attention, the gravest at the top, and then the others by line. */
  List<Group> groups(String search) {
    return bySearch.computeIfAbsent(
        Normalizer.normalize(search.strip(), Normalizer.Form.NFC), this::group);
  }

  private List<Group> group(String search) {
    List<Entry> first = new ArrayList<>();
    Map<String, List<String>> lines = new LinkedHashMap<>();
    entries.forEach(
        (name, entry) -> {
          if (!search.isEmpty() && !entry.matches(search)) {
            return;
          } else if (entry.standing().attention()) {
            first.add(entry);
          } else {
            lines.computeIfAbsent(entry.drive().line().name(), any -> new ArrayList<>()).add(name);
          }
        });
    first.sort(Comparator.comparing((Entry entry) -> entry.standing().badge()).reversed());
    List<Group> groups = new ArrayList<>();
    if (!first.isEmpty()) {
      groups.add(
          new Group(null, first.stream().map(entry -> entry.drive().settings().name()).toList()));
    }
    lines.forEach((line, names) -> groups.add(new Group(line, names)));
    return groups;
  }
}
