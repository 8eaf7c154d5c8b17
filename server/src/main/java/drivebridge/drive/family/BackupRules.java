package drivebridge.drive.family;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a family's parameters are found and restored where its catalogue lacks them.
 *
 * @param mostParameters in one read
 * @param longestGap how many missing parameters in a row a search passes within a group
 * @param modelCode the parameter that tells the family's models apart; null if none is known
 * @param neverRestored beside those whose purpose forbids it
 * @param changesByUse what the drive changes as it works, beside those whose purpose says so
 */
public record BackupRules(
    int mostParameters,
    int longestGap,
    @Nullable Integer modelCode,
    Set<Integer> neverRestored,
    Set<Integer> changesByUse) {
  /** No gap is longer. */
  public static final int ANY_GAP = 999;
}
