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
    /** What was refused. */
    public enum Why {
      /** The value, which another parameter may be limiting. */
      VALUE,
      /** Any write to this parameter, as things stand. */
      PARAMETER,
      /** The user, or the drive as a whole. */
      OTHER
    }

    private static final long serialVersionUID = 1;

    final Why why;

    public Refused(String message, Why why) {
      super(message);
      this.why = why;
    }
  }

  /** The answer to a read of consecutive parameters. It has words only if it has found them. */
  record Block(Block.Result result, List<Integer> words) {
    /** How the read has ended. */
    public enum Result {
      FOUND,
      /** The drive lacks one of them. */
      MISSING,
      /** The drive has refused the read for another reason. */
      REFUSED,
      /**
       * The bridge has kept it from the drive, whose motor a refusal could stop, or which it could
       * trip.
       */
      KEPT_BACK,
      UNANSWERED
    }
  }

  String name();

  /** With the catalogue that the bridge has for this drive. */
  Family family();

  boolean atRest() throws IOException;

  /** Its fault as text; empty if it has none. */
  String fault() throws IOException;

  /** From the drive itself, in engineering units. One that the drive does not have is left out. */
  Map<Parameter, Double> read(List<Parameter> parameters) throws IOException;

  /** In one request, and of up to {@code count}. Throws if the drive or the bridge is lost. */
  Block readBlock(int address, int count) throws IOException;

  /** The parameter may be a raw one. */
  void write(Parameter parameter, double value) throws IOException;
}
