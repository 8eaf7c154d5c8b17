package drivebridge.support.yaml;

import drivebridge.support.input.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What a key that we do not have was probably meant to be. */
final class KeyHints {
  /**
   * What other gateways and the drives' manuals call our keys, in lower case and without
   * punctuation.
   */
  private static final Map<String, String> OTHER_NAMES =
      Map.of(
          "unit", "slave slaveid slaveaddress unitid id address modbusaddress station node",
          "port", "device serial serialport com comport tty host ip url",
          "baud", "speed rate bitrate",
          "format", "parity stopbits databits bytesize",
          "framing", "mode protocol method",
          "family", "model type series",
          "cycleMs", "interval pollinterval period poll scanrate",
          "bind", "host listen address ip interface",
          "address", "station slaveid id",
          "drives", "devices slaves");

  private KeyHints() {}

  static Optional<String> meant(String key, List<String> known) {
    String bare = key.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    return known.stream()
        .filter(ours -> List.of(OTHER_NAMES.getOrDefault(ours, ours).split(" ")).contains(bare))
        .findFirst()
        .or(() -> Spelling.closest(key, known));
  }
}
