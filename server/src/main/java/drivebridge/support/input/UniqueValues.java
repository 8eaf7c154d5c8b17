package drivebridge.support.input;

import java.util.HashMap;
import java.util.Map;

/** Values that may each be used once. */
public final class UniqueValues {
  private final Map<Object, FileLine> seen = new HashMap<>();
  private final String what;
  private final String fix;

  public UniqueValues(String what, String fix) {
    this.what = what;
    this.fix = fix;
  }

  /** {@code identity} is the same for two values that mean the same. */
  public void claim(Object value, Object identity, FileLine place) {
    FileLine first = seen.putIfAbsent(identity, place);
    if (first != null) {
      throw place.error(
          "the %s %s is used twice; it is also on line %d"
              .formatted(what, FileLine.quote(value.toString()), first.line()),
          fix);
    }
  }
}
