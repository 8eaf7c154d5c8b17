package drivebridge.app.cli.remote;

import drivebridge.tools.client.BridgeDrive;
import java.io.IOException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Says which drive of which running bridge a command is for. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class DriveOptions {
  @Option(names = "--drive", paramLabel = "NAME", required = true, description = "The drive.")
  private String drive;

  @Mixin LoginOptions login;

  BridgeDrive connect() throws IOException {
    return login.connect(drive);
  }
}
