package drivebridge.front.opcua.nodes;

import drivebridge.front.opcua.binding.Bindings;
import drivebridge.front.opcua.binding.MethodResult;
import drivebridge.gateway.model.ReplacementReport;
import drivebridge.gateway.model.ReplacementStep;
import drivebridge.gateway.model.Status;
import drivebridge.records.counters.OperationCounters;
import java.util.List;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;

/** Binds the steps of a replacement, and the running time of the drive that is in place now. */
final class ReplacementNodes {

  private ReplacementNodes() {}

  static void bind(Bindings bind, OperationCounters counters) {
    for (ReplacementStep step : ReplacementStep.values()) {
      bind.command(
          step.path(),
          (rights, any) -> rights.isFullEngineerEverywhere(),
          (drive, caller, in) ->
              drive
                  .replacement()
                  .take(
                      caller, step, !in.isEmpty() && in.get(0) instanceof String found ? found : "")
                  .thenApply(ReplacementNodes::answer));
    }
    bind.variableOfDrive(
        "Replacement.OperationDuration",
        (drive, any) -> counters.sinceReplacement(drive).map(own -> (double) own.operationMs()));
  }

  /** A Bad call may have no outputs, so a refusal that gives its reason is Uncertain. */
  private static MethodResult answer(ReplacementReport report) {
    boolean explained = report.status() != Status.GOOD && !report.text().isEmpty();
    return explained
        ? new MethodResult(StatusCode.UNCERTAIN, List.of(report.text()))
        : MethodResult.of(report.status(), report.text());
  }
}
