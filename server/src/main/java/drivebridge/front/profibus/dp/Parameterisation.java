package drivebridge.front.profibus.dp;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.link.Bytes;
import drivebridge.gateway.module.UserParameters;

/**
 * What a master's accepted Set_Prm has set.
 *
 * @param groups one bit for each group that the station is in
 * @param watchdog in nanoseconds; 0 if it is off
 */
public record Parameterisation(int owner, int groups, long watchdog, UserParameters parameters) {
  private static final int HEADER = 7;
  private static final int WD_ON = 0x08;

  /** Throws an {@link IllegalArgumentException} that names the field that is refused. */
  static Parameterisation decode(int master, Bytes data, SlaveIdentity identity) {
    if (data.length() >= HEADER && data.wordAt(4) != identity.identNumber()) {
      throw new IllegalArgumentException(
          "the ident number is %04X, not %04X".formatted(data.wordAt(4), identity.identNumber()));
    }
    UserParameters fixed = identity.fixed();
    if (fixed != null && data.length() < HEADER) {
      throw new IllegalArgumentException(
          "the length is %d bytes, and not at least %d".formatted(data.length(), HEADER));
    }
    if (fixed == null && data.length() != HEADER + UserParameters.LENGTH) {
      throw new IllegalArgumentException(
          "the length of the user parameters is %d bytes, not %d"
              .formatted(Math.max(0, data.length() - HEADER), UserParameters.LENGTH));
    }
    // The base is always 10 ms. The first user byte, where other slaves keep a 1 ms flag, is
    // Delta's.
    long watchdog = millis(10L * data.at(1) * data.at(2));
    boolean on = (data.at(0) & WD_ON) != 0;
    if (on && watchdog == 0) {
      throw new IllegalArgumentException("a watchdog factor is 0");
    }
    UserParameters parameters = fixed != null ? fixed : UserParameters.decode(data.from(HEADER));
    return new Parameterisation(master, data.at(6), on ? watchdog : 0, parameters);
  }
}
