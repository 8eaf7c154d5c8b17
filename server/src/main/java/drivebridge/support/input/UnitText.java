package drivebridge.support.input;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The ways in which people write a unit. */
public final class UnitText {
  /** The usual symbol first. Units of one kind share a line. */
  private static final List<String> KINDS =
      List.of(
          "s sec secs second seconds 秒; ms msec millisecond milliseconds; min mins minute minutes 分; h hr hrs hour hours; d day days",
          "hz hertz; khz",
          "a amp amps ampere amperes; ma",
          "v volt volts vac vdc; mv; kv",
          "w watt watts; kw; hp",
          "% percent pct",
          "rpm r/min",
          "°c ℃ degc; °f");

  private static final Pattern DECORATION = Pattern.compile("^[(\\[]|[)\\].]+$|\\s");
  private static final Pattern NOTHING = Pattern.compile("^(\\p{Pd}+|none|n/a)$");
  private static final Map<String, String> SYMBOLS = new HashMap<>();
  private static final Map<String, String> KIND_OF = new HashMap<>();

  static {
    for (String kind : KINDS) {
      for (String unit : kind.split("; ", -1)) {
        String[] names = unit.split(" ", -1);
        Stream.of(names).forEach(name -> SYMBOLS.put(name, names[0]));
        KIND_OF.put(names[0], kind);
      }
    }
  }

  private UnitText() {}

  public static boolean same(String one, String other) {
    return symbol(one).equals(symbol(other));
  }

  /** Whether a cell says that there is no unit. */
  public static boolean isNone(String text) {
    return symbol(text).isEmpty();
  }

  /**
   * Whether a column with that unit in its heading can hold a value in the wanted one. A heading
   * such as "Min (s)" may stand over hertz too, but one in milliseconds, per cent or raw steps
   * would scale the value, and so would any over a value in per cent.
   */
  static boolean suitsHeading(String heading, String wanted) {
    String kind = KIND_OF.get(symbol(heading));
    return isNone(heading)
        || same(heading, wanted)
        || (kind != null
            && !kind.equals(KIND_OF.get(symbol(wanted)))
            && !same(heading, "%")
            && !same(wanted, "%")
            && !same(heading, "rpm"));
  }

  private static String symbol(String text) {
    String plain =
        NOTHING
            .matcher(DECORATION.matcher(text.toLowerCase(Locale.ROOT)).replaceAll(""))
            .replaceFirst("");
    return SYMBOLS.getOrDefault(plain, plain);
  }
}
