package drivebridge.tools.tags;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** The TOML of Telegraf's input plugin {@code opcua}. */
public final class TelegrafInput {
  /** An input reads all its nodes in one request, which may have 10,000. */
  private static final int DRIVES_PER_INPUT = 100;

  private static final String INPUT =
      """
      # Set OPCUA_USER and OPCUA_PASSWORD to an observer's, and have the bridge trust the certificate.
      [[inputs.opcua]]
        name = "drive"
        endpoint = %s
        security_policy = "Basic256Sha256"
        security_mode = "SignAndEncrypt"
        certificate = "/etc/telegraf/cert.pem"
        private_key = "/etc/telegraf/key.pem"
        auth_method = "UserName"
        username = "${OPCUA_USER}"
        password = "${OPCUA_PASSWORD}"
      """;
  private static final String GROUP =
      """

        [[inputs.opcua.group]]
          namespace = "%d"
          identifier_type = "s"
          default_tags = { drive = %s }
      """;
  private static final String NODE =
      """
          # %s
          [[inputs.opcua.group.nodes]]
            name = %s
            identifier = %s
      """;

  private TelegrafInput() {}

  public static String of(List<DriveTag> tags, String endpoint) {
    var text = new StringBuilder();
    List<TagGroup> drives = TagGroup.of(tags);
    for (int i = 0; i < drives.size(); i++) {
      if (i % DRIVES_PER_INPUT == 0) {
        text.append(i == 0 ? "" : "\n").append(INPUT.formatted(quoted(endpoint)));
      }
      text.append(GROUP.formatted(DriveTag.NAMESPACE, quoted(drives.get(i).name())));
      for (DriveTag tag : drives.get(i).tags()) {
        text.append(
            NODE.formatted(
                tag.type().inOpcUa + (tag.scale().isEmpty() ? "" : ", " + tag.scale()),
                quoted(tag.path().replace('.', '_')),
                quoted(tag.identifier())));
      }
    }
    return text.toString();
  }

  /**
   * Before it parses the file, Telegraf strips comments and fills in variables, which would put a
   * password into a name such as ${OPCUA_PASSWORD}.
   */
  private static String quoted(String text) {
    return text.chars()
        .mapToObj(c -> "\"\\$#".indexOf(c) >= 0 ? "\\u%04X".formatted(c) : String.valueOf((char) c))
        .collect(joining("", "\"", "\""));
  }
}
