package drivebridge.app.cli.remote;

import drivebridge.tools.backup.RemoteDrive;
import java.io.IOException;
import picocli.CommandLine;

/**
 * Says at the end of a command if the drive has tripped during it, as some do on a request that
 * they refuse.
 */
final class TripWatch implements AutoCloseable {
  final RemoteDrive drive;
  private final CommandLine command;
  private final String before;

  TripWatch(RemoteDrive drive, CommandLine command) throws IOException {
    this.drive = drive;
    this.command = command;
    before = drive.fault();
  }

  @Override
  public void close() {
    try {
      String now = drive.fault();
      if (before.isEmpty() && !now.isEmpty()) {
        command
            .getErr()
            .printf(
                "%s has tripped meanwhile (%s), and will not start before a reset.%n",
                drive.name(), now);
      }
    } catch (IOException e) {
      // The command has said that the bridge is gone.
    }
  }
}
