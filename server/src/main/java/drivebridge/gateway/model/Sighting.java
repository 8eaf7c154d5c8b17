package drivebridge.gateway.model;

import java.time.Instant;

/**
 * The word that a watched parameter was found to hold, or was given.
 *
 * @param word {@link #MISSING} if the drive does not have the parameter
 */
public record Sighting(Instant time, int address, int word, Writer writer) {
  public static final int MISSING = -1;

  /** Who has put the word there. */
  public enum Writer {
    UNKNOWN,
    BRIDGE,
    /** The drive was being replaced, so the word may be the factory's, put back. */
    BRIDGE_IN_REPLACEMENT
  }
}
