package drivebridge.params;

import drivebridge.drive.Family;
import drivebridge.drive.Parameter;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A drive behind a running bridge. An {@link IOException} has a message for the user. */
public interface RemoteDrive {
  /** The bridge or the drive has refused a write. The message says why. */
  final class Refused extends IOException {
    private static final long serialVersionUID = 1;

    /** Whether it was the value that it refused, which another parameter may be limiting. */
    final boolean outOfRange;

    public Refused(String why, boolean outOfRange) {
      super(why);
      this.outOfRange = outOfRange;
    }
  }

  String name();

  /** With the catalogue that the bridge has for this drive. */
  Family family();

  boolean atRest() throws IOException;

  /** From the drive itself, in engineering units. One that the drive does not have is left out. */
  Map<Parameter, Double> read(List<Parameter> parameters) throws IOException;

  void write(Parameter parameter, double value) throws IOException;
}
