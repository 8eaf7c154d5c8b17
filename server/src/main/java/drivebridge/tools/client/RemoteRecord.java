package drivebridge.tools.client;

import static java.util.Objects.requireNonNull;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.front.opcua.encoding.Statuses;
import drivebridge.records.parameters.ApprovedSet;
import drivebridge.records.parameters.DriveRecord;
import drivebridge.records.parameters.RecordLine;
import drivebridge.tools.backup.Backup;
import java.io.IOException;
import java.time.Instant;
import java.util.Collection;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a drive's parameter record.
 *
 * @param checkedAt since when each approved parameter has been read; nothing if none is watched
 */
public record RemoteRecord(BridgeDrive drive, DriveRecord versions, Optional<Instant> checkedAt) {
  static RemoteRecord of(BridgeDrive drive) throws IOException {
    var record = new DriveRecord();
    while (true) {
      CallMethodResult result = drive.call("Parameters", "ReadRecord", uint(record.nextNumber()));
      if (!result.getStatusCode().isGood()) {
        throw new IOException(
            "The bridge gives no parameter record. It may be of an older version. (%s)"
                .formatted(Statuses.name(result.getStatusCode())));
      }
      Variant[] out = requireNonNull(result.getOutputArguments());
      if (!(out[0].value() instanceof String[] lines) || lines.length == 0) {
        return new RemoteRecord(
            drive,
            record,
            Optional.ofNullable((DateTime) out[1].value())
                .filter(DateTime::isNotNull)
                .map(DateTime::getJavaInstant));
      }
      for (String line : lines) {
        record.add(
            RecordLine.parse(line)
                .map(RecordLine::version)
                .filter(record::takes)
                .orElseThrow(
                    () ->
                        new IOException(
                            "The bridge is of another version than this command. Use its own.")));
      }
    }
  }

  /** The settings of that version, or with null those that the drive should hold. */
  public Backup backup(@Nullable Integer version) throws IOException {
    ApprovedSet set =
        (version == null ? versions.wanted(drive.family()) : versions.at(version))
            .orElseThrow(
                () ->
                    new IOException(
                        version == null
                            ? "%s has no approved set. 'params approve' makes one."
                                .formatted(drive.name())
                            : "%s has no version %d. 'params history' lists them."
                                .formatted(drive.name(), version)));
    if (!set.isOf(drive.family())) {
      throw new IOException(
          "That set is of a %s, and %s is now a %s, whose numbers mean other things. 'drive replace' converts it."
              .formatted(set.family(), drive.name(), drive.family()));
    }
    return new Backup(set.settings(drive.family()));
  }

  /** Makes words that were just read the approved set, and returns its version. */
  public long approve(ApprovedSet set) throws IOException {
    CallMethodResult result =
        drive.call(
            "Parameters",
            "ApproveWords",
            words(set.words().keySet()),
            words(set.words().values()),
            ushort(set.blockLength()),
            words(set.leftToRecipes()),
            words(set.ignored()));
    StatusCode status = result.getStatusCode();
    if (status.isUncertain()) {
      throw new IOException(
          "The approval is in force, but a restart would forget it, since the bridge's disk has not taken it. Check that disk.");
    } else if (status.value() == StatusCodes.Bad_InvalidState) {
      throw new IOException(
          "Nothing is approved, since a recipe or restore is still being written or put back. Try again after it.");
    } else if (status.value() == StatusCodes.Bad_NotFound) {
      throw new IOException(
          "Nothing is approved, since the drive was lost while it was being read. Try again.");
    } else if (!status.isGood()) {
      throw new IOException("Nothing is approved. " + drive.explain(status));
    }
    return ((UInteger) requireNonNull(requireNonNull(result.getOutputArguments())[0].value()))
        .longValue();
  }

  private static UShort[] words(Collection<Integer> numbers) {
    return numbers.stream().map(Unsigned::ushort).toArray(UShort[]::new);
  }
}
