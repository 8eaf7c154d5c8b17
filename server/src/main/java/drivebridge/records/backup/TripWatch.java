package drivebridge.records.backup;

import java.io.IOException;

/**
 * Says at the end of some work if the drive has tripped during it, as some do on a request that
 * they refuse.
 */
public final class TripWatch implements AutoCloseable {
  public final RemoteDrive drive;
  private final Dialogue person;
  private final String before;

  public TripWatch(RemoteDrive drive, Dialogue person) throws IOException {
    this.drive = drive;
    this.person = person;
    before = drive.fault();
  }

  @Override
  public void close() {
    try {
      String now = drive.fault();
      if (before.isEmpty() && !now.isEmpty()) {
        person.warn(
            "%s has tripped meanwhile (%s), and will not start before a reset."
                .formatted(drive.name(), now));
      }
    } catch (IOException e) {
      // The work has said that the bridge is gone.
    }
  }
}
