package drivebridge.field.modbus;

import static drivebridge.support.time.Clock.millis;

import drivebridge.field.link.Bytes;
import drivebridge.field.modbus.frames.Framing;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/**
 * How long a reply may pause. Modbus ASCII allows a second between characters, but waiting that
 * long for a reply that was cut off would hold up a stop. So the second is granted once a frame has
 * paused, and for as long as frames do.
 */
final class CharacterPause {
  /** USB adapters hold bytes back for 16 ms by default. */
  private static final long USUAL = millis(50);

  /** Modbus over Serial Line 1.02, section 2.5.2.1, and a little to spare. */
  private static final long LONGEST = millis(1050);

  /** For a whole reply, so that a trickle cannot pass for a port that hangs. */
  private static final long LONGEST_REPLY = millis(4000);

  private static final Pattern BEGUN = Pattern.compile("(?s).*:\\p{XDigit}*\r?");
  private static final Pattern PART = Pattern.compile("[:\\p{XDigit}\r\n]+");

  private final boolean ascii;
  private boolean slow;

  CharacterPause(Framing framing) {
    ascii = framing == Framing.ASCII;
  }

  /** After those bytes, which are no whole frame. */
  long allowedAfter(Bytes unfinished) {
    return slow && matches(PART, unfinished) ? LONGEST : USUAL;
  }

  /** How much longer than its characters a reply may take that has begun with those bytes. */
  long allowedInAll(Bytes unfinished) {
    return ascii && matches(slow ? PART : BEGUN, unfinished) ? LONGEST_REPLY : USUAL;
  }

  void answered(long longestPause) {
    slow &= longestPause > USUAL / 2;
  }

  void cutOff(Bytes unfinished) {
    slow |= ascii && matches(BEGUN, unfinished);
  }

  private static boolean matches(Pattern pattern, Bytes bytes) {
    return pattern.matcher(new String(bytes.toArray(), StandardCharsets.ISO_8859_1)).matches();
  }
}
