package drivebridge.records.backup;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.writeorder.Difference;
import drivebridge.gateway.model.RecipeResult;
import drivebridge.records.parameters.ApprovedSet;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;

/** A drive behind a running bridge. An {@link IOException} has a message for the user. */
public interface RemoteDrive {
  /**
   * What a restore has made of one parameter.
   *
   * @param failure why the restore has failed at it, as a sentence; or empty
   */
  record Restored(RecipeResult.Holds holds, String failure) {}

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

  /** The set that is approved for it, whose addresses the bridge lets be read while it runs. */
  Optional<ApprovedSet> known() throws IOException;

  boolean atRest() throws IOException;

  /** Its fault as text; empty if it has none. */
  String fault() throws IOException;

  /** From the drive itself, in engineering units. One that the drive does not have is left out. */
  Map<Parameter, Double> read(List<Parameter> parameters) throws IOException;

  /** In one request, and of up to {@code count}. Throws if the drive or the bridge is lost. */
  Block readBlock(int address, int count) throws IOException;

  /** The parameter may be a raw one. */
  void write(Parameter parameter, double value) throws IOException;

  /**
   * Has the bridge write them whole or not at all, and gives a result for each. Throws if there are
   * none. {@code progress} is told now and then how many have been written.
   */
  List<Restored> restore(List<Difference> writes, IntConsumer progress) throws IOException;
}
