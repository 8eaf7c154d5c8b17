package drivebridge.drive.family;

import drivebridge.drive.words.Registers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What tells a family's drives from others, beyond the parameters that every family has.
 *
 * @param parameters that each of its drives has. One with a narrower range than any word is read
 *     first, and one without is read only when a refusal can do no harm
 * @param userUnit null if the family has none, or it cannot be noticed
 */
public record Evidence(List<Range> parameters, @Nullable UserUnit userUnit) {
  /** The words that a parameter can hold. */
  public record Range(int register, int lowest, int highest) {
    public boolean holds(int word) {
      return word >= lowest && word <= highest;
    }

    public boolean isAnyWord() {
      return lowest == 0 && highest == 0xFFFF;
    }
  }

  /**
   * Where a drive shows that its frequencies are in a unit of the user's own, such as r/min.
   *
   * @param register a parameter that is 0 for hertz, or a monitor that then equals the top
   *     frequency
   */
  public record UserUnit(int register, Monitor.Presence presence) {
    public boolean showsTop() {
      return register > Registers.FAULT;
    }
  }
}
