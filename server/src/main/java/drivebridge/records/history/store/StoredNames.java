package drivebridge.records.history.store;

import java.util.Optional;
import java.util.Set;

/**
 * A simulated drive is stored under a name that no real one can have, so that their values never
 * mix.
 */
public record StoredNames(Set<String> simulated) {
  public static final StoredNames ALL_REAL = new StoredNames(Set.of());

  /** A drive's own name has no dot. */
  private static final String MARK = ".simulated";

  public String of(String drive) {
    return of(drive, simulated.contains(drive));
  }

  public static String of(String drive, boolean isSimulated) {
    return isSimulated ? drive + MARK : drive;
  }

  public Series of(Series series) {
    return new Series(of(series.drive()), series.path());
  }

  static String shown(String stored) {
    return stored.replace(MARK, " (simulated)");
  }

  /**
   * The drive whose rows these are now; nothing if it has changed from real to simulated, or back.
   */
  Optional<String> drive(String stored) {
    String name =
        stored.endsWith(MARK) ? stored.substring(0, stored.length() - MARK.length()) : stored;
    return of(name).equals(stored) ? Optional.of(name) : Optional.empty();
  }
}
