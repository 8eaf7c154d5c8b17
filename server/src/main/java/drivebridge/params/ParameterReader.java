package drivebridge.params;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.Parameter;
import drivebridge.drive.ParameterPurpose;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** Reads many parameters, without putting a running motor at risk. */
public final class ParameterReader {
  /** About a second's worth, so that the progress moves and others get their turns. */
  private static final int AT_ONCE = 10;

  private ParameterReader() {}

  /** In the order given. {@code progress} is told how many are done. */
  public static Map<Parameter, Double> read(
      RemoteDrive drive, List<Parameter> parameters, IntConsumer progress) throws IOException {
    Parameter reaction = drive.family().parameter(ParameterPurpose.ON_BUS_ERROR);
    Double onError = drive.read(List.of(reaction)).get(reaction);
    boolean stopsOnError =
        onError != null && drive.family().setup().stopsOnError(onError.intValue());
    Map<Parameter, Double> values = new LinkedHashMap<>();
    for (int done = 0; done < parameters.size(); done += AT_ONCE) {
      if (stopsOnError && !drive.atRest()) {
        throw new IOException(
            "%s is running, and with %s at %d a read of a parameter that it lacks might stop it. Try again when it is at rest."
                .formatted(drive.name(), reaction.code(), requireNonNull(onError).intValue()));
      }
      int end = Math.min(parameters.size(), done + AT_ONCE);
      values.putAll(drive.read(parameters.subList(done, end)));
      progress.accept(end);
    }
    return values;
  }
}
