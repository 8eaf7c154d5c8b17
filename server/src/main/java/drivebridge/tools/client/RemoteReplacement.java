package drivebridge.tools.client;

import static java.util.Objects.requireNonNull;

import drivebridge.gateway.model.ReplacementStep;
import drivebridge.support.input.UserText;
import drivebridge.tools.backup.Replacement;
import java.io.IOException;
import java.util.Locale;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;

/** The steps of a replacement, as a running bridge takes them. */
public record RemoteReplacement(BridgeDrive drive) implements Replacement.Steps {

  /** On a full line, a search waits for many rounds of polls. */
  private static final long PATIENCE_MS = 900_000;

  @Override
  public String take(ReplacementStep step, String found) throws IOException {
    Object[] arguments = step == ReplacementStep.CONNECT ? new Object[] {found} : new Object[0];
    CallMethodResult result = drive.callWithin(PATIENCE_MS, "Replacement", step.method, arguments);
    if (result.getStatusCode().isBad()) {
      throw new IOException(drive.explain(result.getStatusCode()));
    }
    String report = String.valueOf(requireNonNull(result.getOutputArguments())[0].value());
    if (!result.getStatusCode().isGood()) {
      throw new IOException(UserText.printable(report));
    }
    return report;
  }

  /** The machine's running hours and the present drive's, as a sentence. */
  public String runningHours() throws IOException {
    return String.format(
        Locale.ROOT,
        "The machine has run for %.1f h, and this drive for %.1f h.",
        hours("OperationCounters.OperationDuration"),
        hours("Replacement.OperationDuration"));
  }

  private double hours(String member) throws IOException {
    return (Double) drive.value(member) / 3_600_000;
  }
}
