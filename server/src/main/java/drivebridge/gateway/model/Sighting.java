package drivebridge.gateway.model;

import java.time.Instant;

/**
 * The word that a watched parameter was found to hold, or was given.
 *
 * @param word {@link #MISSING} if the drive does not have the parameter
 * @param written whether the bridge has put it there
 */
public record Sighting(Instant time, int address, int word, boolean written) {
  public static final int MISSING = -1;
}
