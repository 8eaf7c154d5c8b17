package drivebridge.tools.client;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;

/** What a running bridge makes of one drive. An {@link IOException} has a message for the user. */
public final class DriveIdentity {
  private static final int DOUBTED = 2;

  private final BridgeDrive drive;

  DriveIdentity(BridgeDrive drive) {
    this.drive = drive;
  }

  /** With its evidence, as sentences. */
  public String verdict() throws IOException {
    int shown = (Integer) drive.value("Diagnostics.Identity");
    return "%s %s. %s"
        .formatted(
            drive.name(),
            List.of("is unchecked", "fits", "is doubted").get(shown),
            drive.value("Diagnostics.Evidence"));
  }

  /** Without the last full stop; nothing unless the drive is doubted. */
  Optional<String> doubt() throws IOException {
    return drive.value("Diagnostics.Identity").equals(DOUBTED)
        ? Optional.of(verdict() + " Correct the configuration, or run 'drive confirm'")
        : Optional.empty();
  }

  /** Empty if there is none. */
  public String startObstacle() throws IOException {
    return (String) drive.value("Control.StartObstacle");
  }

  public void confirm(boolean steps) throws IOException {
    StatusCode result = drive.call("Diagnostics", "Confirm", steps).getStatusCode();
    if (!result.isGood()) {
      throw new IOException(
          result.value() == StatusCodes.Bad_Timeout
              ? "The bridge has taken that, but cannot write its journal, so a restart would forget it. Check its disk."
              : drive.explain(result));
    }
  }
}
