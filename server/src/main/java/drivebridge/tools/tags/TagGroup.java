package drivebridge.tools.tags;

import drivebridge.support.input.FileLine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A drive's tags, under a name that the importing program takes. */
record TagGroup(String name, List<DriveTag> tags) {
  /** Under the drives' own names. */
  static List<TagGroup> of(List<DriveTag> tags) {
    return tags.stream()
        .collect(Collectors.groupingBy(DriveTag::drive, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(drive -> new TagGroup(drive.getKey(), drive.getValue()))
        .toList();
  }

  /** Throws if two drives would get one name, since the import would then drop one's tags. */
  static List<TagGroup> renamed(List<DriveTag> tags, UnaryOperator<String> rename)
      throws IOException {
    Map<String, String> owners = new HashMap<>();
    List<TagGroup> groups = new ArrayList<>();
    for (TagGroup drive : of(tags)) {
      String name = rename.apply(drive.name);
      String other = owners.put(name.toLowerCase(Locale.ROOT), drive.name);
      if (other != null) {
        throw new IOException(
            "The drives %s and %s would both be named %s in this format. Rename one of them."
                .formatted(
                    FileLine.quote(other), FileLine.quote(drive.name), FileLine.quote(name)));
      }
      groups.add(new TagGroup(name, drive.tags));
    }
    return groups;
  }
}
