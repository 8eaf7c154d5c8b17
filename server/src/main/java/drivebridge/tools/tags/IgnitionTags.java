package drivebridge.tools.tags;

import drivebridge.front.opcua.settings.OpcUaSettings;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The JSON that Ignition 8 imports in its Tag Browser. */
public final class IgnitionTags {
  /** The name that the user gives to the OPC connection. */
  private static final String CONNECTION = "drivebridge";

  private IgnitionTags() {}

  /** An {@link IOException} has a message for the user. */
  public static String of(List<DriveTag> tags) throws IOException {
    ArrayNode top = JsonMapper.shared().createArrayNode();
    ArrayNode drives = folder(top, OpcUaSettings.DRIVES_FOLDER);
    for (TagGroup drive : TagGroup.renamed(tags, IgnitionTags::name)) {
      ArrayNode own = folder(drives, drive.name());
      Map<String, ArrayNode> parts = new HashMap<>();
      for (DriveTag tag : drive.tags()) {
        String[] path = tag.path().split("\\.", 2);
        describe(
            tag,
            parts
                .computeIfAbsent(path[0], part -> folder(own, part))
                .addObject()
                .put("name", path[1]));
      }
    }
    return top.get(0).toPrettyString() + "\n";
  }

  private static ArrayNode folder(ArrayNode parent, String name) {
    return parent.addObject().put("name", name).put("tagType", "Folder").putArray("tags");
  }

  private static void describe(DriveTag tag, ObjectNode json) {
    json.put("tagType", "AtomicTag")
        .put("valueSource", "opc")
        .put("opcServer", CONNECTION)
        .put("opcItemPath", tag.nodeId())
        .put("dataType", tag.type().inIgnition)
        .put("readOnly", true)
        .put("documentation", tag.description());
    if (!tag.unit().isEmpty()) {
      json.put("engUnit", tag.unit());
    }
    if (tag.range() != null) {
      json.put("engLow", tag.range().low()).put("engHigh", tag.range().high());
    }
  }

  /** With an underscore for each character that Ignition refuses. */
  private static String name(String drive) {
    return drive.replaceAll("^[^\\p{L}\\d_]|[^\\p{L}\\d_ ':()-]", "_");
  }
}
