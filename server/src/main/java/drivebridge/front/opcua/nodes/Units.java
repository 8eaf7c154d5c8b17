package drivebridge.front.opcua.nodes;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;

/** The catalogue's units as OPC UA Part 8 names them, by their UN/CEFACT codes. */
final class Units {
  private static final String UNECE = "http://www.opcfoundation.org/UA/units/un/cefact";
  private static final int NO_CODE = -1;

  private static final Map<String, EUInformation> KNOWN =
      Stream.of(
              unit("C62", "1", "one"),
              unit("HTZ", "Hz", "hertz"),
              unit("KHZ", "kHz", "kilohertz"),
              unit("AMP", "A", "ampere"),
              unit("4K", "mA", "milliampere"),
              unit("VLT", "V", "volt"),
              unit("P1", "%", "percent"),
              unit("SEC", "s", "second"),
              unit("C26", "ms", "millisecond"),
              unit("MIN", "min", "minute"),
              unit("DAY", "d", "day"),
              unit("KWT", "kW", "kilowatt"),
              unit("CEL", "°C", "degree Celsius"),
              unit("KWH", "kWh", "kilowatt hour"),
              unit("M46", "r/min", "revolution per minute"))
          .collect(
              Collectors.toUnmodifiableMap(
                  unit -> requireNonNull(unit.getDisplayName().text()), unit -> unit));

  private Units() {}

  static EUInformation of(String symbol) {
    LocalizedText text = LocalizedText.english(symbol);
    return KNOWN.getOrDefault(
        symbol.isEmpty() ? "1" : symbol, new EUInformation(UNECE, NO_CODE, text, text));
  }

  private static EUInformation unit(String code, String symbol, String name) {
    int id = code.chars().reduce(0, (high, next) -> high << 8 | next);
    return new EUInformation(UNECE, id, LocalizedText.english(symbol), LocalizedText.english(name));
  }
}
