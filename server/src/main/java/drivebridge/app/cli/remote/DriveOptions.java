package drivebridge.app.cli.remote;

import drivebridge.app.service.ClassArchive;
import drivebridge.support.input.InputException;
import drivebridge.tools.client.BridgeDrive;
import drivebridge.tools.client.BridgeSession;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * Says which drives of which running bridge a command is for, and runs it for each with one login.
 */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class DriveOptions {
  /** A command's work on one drive. It returns the exit status. */
  interface Work {
    int on(BridgeDrive drive) throws IOException;
  }

  /** Looks at all of the drives before anything is done to one. */
  interface Check {
    void of(List<BridgeDrive> drives) throws IOException;
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(names = "--drive", paramLabel = "NAME", description = "The drive. Repeat it for several.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--all", description = "Every drive of the bridge.")
  private boolean all;

  @Mixin LoginOptions login;

  boolean several() {
    return all || names.size() > 1;
  }

  void requireChoice() {
    if (all == !names.isEmpty()) {
      throw login.usage("Give either --drive NAME or --all.");
    }
  }

  List<String> names(BridgeSession session) throws IOException {
    return all ? session.names() : names.stream().distinct().toList();
  }

  int forEach(Work work) throws IOException {
    return forEach(drives -> {}, work);
  }

  /** Of several drives, one that fails does not keep the others from their turn. */
  int forEach(Check check, Work work) throws IOException {
    requireChoice();
    try (BridgeSession session = BridgeSession.open(login.login())) {
      List<BridgeDrive> drives = new ArrayList<>();
      for (String name : names(session)) {
        drives.add(session.drive(name));
      }
      check.of(drives);
      ClassArchive.makeIfMissing();
      if (!several()) {
        return work.on(drives.get(0));
      }
      int status = 0;
      for (BridgeDrive drive : drives) {
        spec.commandLine().getOut().println("== " + drive.name());
        try {
          status = Math.max(status, work.on(drive));
        } catch (IOException | InputException e) {
          spec.commandLine().getErr().println(drive.name() + ": " + e.getMessage());
          status = Math.max(status, e instanceof InputException ? 2 : 1);
        }
      }
      return status;
    }
  }

  void requireOneMeaning(List<String> codes, List<BridgeDrive> drives) {
    if (drives.stream()
        .anyMatch(
            drive ->
                codes.stream()
                    .anyMatch(code -> drive.family().addressing().address(code).isPresent()))) {
      requireOneFamily(drives);
    }
  }

  /** A parameter's number means another thing in another family. */
  void requireOneFamily(List<BridgeDrive> drives) {
    List<String> families = drives.stream().map(drive -> drive.family().name()).distinct().toList();
    if (families.size() > 1) {
      throw login.usage(
          "These drives are of several families (%s), in which a number means different things. Name drives of one family."
              .formatted(String.join(", ", families)));
    }
  }
}
