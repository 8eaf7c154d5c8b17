package drivebridge.opcua.nodes;

import java.util.Map;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;

/** The catalogue's units as OPC UA Part 8 names them, by their UN/CEFACT codes. */
final class Units {
  private static final String UNECE = "http://www.opcfoundation.org/UA/units/un/cefact";
  private static final int NO_CODE = -1;

  private static final Map<String, EUInformation> KNOWN =
      Map.of(
          "",
          unit("C62", "1", "one"),
          "Hz",
          unit("HTZ", "Hz", "hertz"),
          "kHz",
          unit("KHZ", "kHz", "kilohertz"),
          "A",
          unit("AMP", "A", "ampere"),
          "mA",
          unit("4K", "mA", "milliampere"),
          "V",
          unit("VLT", "V", "volt"),
          "%",
          unit("P1", "%", "percent"),
          "s",
          unit("SEC", "s", "second"),
          "min",
          unit("MIN", "min", "minute"),
          "d",
          unit("DAY", "d", "day"));

  private Units() {}

  static EUInformation of(String symbol) {
    LocalizedText text = LocalizedText.english(symbol);
    return KNOWN.getOrDefault(symbol, new EUInformation(UNECE, NO_CODE, text, text));
  }

  private static EUInformation unit(String code, String symbol, String name) {
    int id = code.chars().reduce(0, (high, next) -> high << 8 | next);
    return new EUInformation(UNECE, id, LocalizedText.english(symbol), LocalizedText.english(name));
  }
}
