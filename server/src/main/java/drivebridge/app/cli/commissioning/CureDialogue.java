package drivebridge.app.cli.commissioning;

import drivebridge.app.bridge.Ports;
import drivebridge.app.cli.console.Confirmation;
import drivebridge.app.config.Config;
import drivebridge.app.config.LineConfig;
import drivebridge.app.config.Port;
import drivebridge.support.files.DataFolder;
import drivebridge.support.time.Clock;
import drivebridge.tools.commissioning.DoctorRemark;
import drivebridge.tools.cures.CurePlan;
import drivebridge.tools.cures.LineCures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** Shows the cures of all lines, asks once, and says what was written. */
final class CureDialogue {
  /** How it ended. */
  enum Outcome {
    NOTHING_TO_WRITE,
    WRITTEN,
    FAILED
  }

  private record Task(LineConfig line, LineCures cures, CurePlan plan) {}

  private final List<LineCures> open = new ArrayList<>();
  private final List<Task> tasks = new ArrayList<>();
  private final Config config;
  private final CommandLine command;

  CureDialogue(Config config, CommandLine command) {
    this.config = config;
    this.command = command;
  }

  /** A serial port keeps a second master out by itself, but a device server lets it in. */
  void requireNoBridge() throws IOException {
    Path data = config.opcua().data();
    if (DataFolder.isInUse(data)) {
      throw new IOException(
          "A bridge is running with the data folder %s, so nothing is written. Stop it first."
              .formatted(data));
    }
    if (DataFolder.hidesItsUse(data)
        && config.lines().stream().anyMatch(line -> line.port() instanceof Port.Network)) {
      throw new IOException(
          "This user cannot see in %s whether a bridge is running, so nothing is written. Run the command as the bridge's user."
              .formatted(data));
    }
  }

  Outcome run(boolean yes) throws IOException {
    try {
      config.lines().forEach(this::plan);
      if (tasks.isEmpty()) {
        say("There is nothing that --fix can write.");
        return Outcome.NOTHING_TO_WRITE;
      }
      if (tasks.stream().anyMatch(task -> task.plan().movesRunSource())) {
        say("A drive whose run source moves gets a stop, and no longer obeys its run terminals.");
      }
      if (!yes) {
        Confirmation.require(command, "Write these?");
      }
      boolean whole = true;
      for (Task task : tasks) {
        requireNoBridge();
        whole &= apply(task);
      }
      return whole ? Outcome.WRITTEN : Outcome.FAILED;
    } finally {
      open.forEach(LineCures::close);
    }
  }

  private void plan(LineConfig line) {
    Clock clock = Clock.system();
    try {
      var cures = new LineCures(line.settings(), Ports.of(line, clock), clock);
      open.add(cures);
      for (CurePlan plan : cures.plan()) {
        String drive = plan.drive().name();
        plan.cures().forEach(cure -> say("write    %s: %s".formatted(drive, cure)));
        plan.leftAlone().forEach(reason -> say("skip     %s: %s".formatted(drive, reason)));
        if (!plan.cures().isEmpty()) {
          tasks.add(new Task(line, cures, plan));
        }
      }
    } catch (IOException e) {
      say("skip     " + portFailed(line, e));
    }
  }

  private boolean apply(Task task) {
    try {
      return task.cures().apply(task.plan(), this::say);
    } catch (IOException e) {
      say("FAILED   " + portFailed(task.line(), e));
      return false;
    }
  }

  private static String portFailed(LineConfig line, IOException failure) {
    var remark = DoctorRemark.portFailed(line.settings().name(), line.port().toString(), failure);
    return remark.subject() + ": " + remark.text();
  }

  private void say(String line) {
    command.getOut().println(line);
  }
}
