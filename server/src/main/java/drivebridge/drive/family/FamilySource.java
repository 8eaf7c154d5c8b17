package drivebridge.drive.family;

import org.jspecify.annotations.Nullable;

/**
 * The text of the file that a family was read from. It is no part of the family's meaning, so all
 * are equal.
 */
public record FamilySource(String text) {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FamilySource;
  }

  @Override
  public int hashCode() {
    return 0;
  }
}
