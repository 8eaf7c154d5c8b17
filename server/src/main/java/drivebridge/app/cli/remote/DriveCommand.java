package drivebridge.app.cli.remote;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.RegisterText;
import drivebridge.records.backup.Restore;
import drivebridge.records.backup.TripWatch;
import drivebridge.tools.client.BridgeDrive;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The commands that concern the drive itself. */
@Command(
    name = "drive",
    description = "Shows, confirms and replaces the drive that a running bridge is talking to.",
    subcommands = ReplaceCommand.class)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class DriveCommand {
  @Spec private CommandSpec spec;

  @Command(
      description =
          "Says whether the drive fits, and what bars a start. The exit status is 1 if anything does.")
  int show(@Parameters(paramLabel = "NAME") String name, @Mixin LoginOptions login)
      throws IOException {
    try (BridgeDrive drive = login.connect(name)) {

      say(drive.verdict());
      say(drive.runningHours());
      String obstacle = drive.startObstacle();
      if (!obstacle.isEmpty()) {
        say(obstacle);
      }
      return obstacle.isEmpty() ? 0 : 1;
    }
  }

  @Command(
      description =
          "Says that the drive is the one that is meant, and overrules the doubts for good.")
  void confirm(
      @Parameters(paramLabel = "NAME") String name,
      @Option(
              names = "--steps",
              description =
                  "Also says that its frequency, current and voltages agree with the keypad.")
          boolean steps,
      @Mixin LoginOptions login)
      throws IOException {
    try (BridgeDrive drive = login.connect(name)) {

      String before = drive.verdict();
      drive.confirm(steps);
      say("Before: " + before);
      say("Now: " + drive.verdict());
    }
  }

  @Command(
      name = "try",
      description =
          "Reads once the monitors that the bridge leaves alone, since a drive that lacks one may trip. It then reads those that the drive has.")
  void tryMonitors(@Parameters(paramLabel = "NAME") String name, @Mixin LoginOptions login)
      throws IOException {
    try (BridgeDrive drive = login.connect(name);
        var watch = new TripWatch(drive, new Terminal(spec.commandLine()))) {
      Restore.requireAtRest(watch.drive);
      Family family = drive.family();
      List<Integer> unsure =
          IntStream.rangeClosed(0, 0xFFFF).filter(family::mayLack).boxed().toList();
      for (int register : unsure) {
        boolean has = drive.readWord(register).isPresent();
        say("%s: %s".formatted(has ? "Present" : "Missing", RegisterText.name(family, register)));
      }
      if (unsure.isEmpty()) {
        say("There is nothing to try.");
      }
    }
  }

  private void say(String line) {
    spec.commandLine().getOut().println(line);
  }
}
