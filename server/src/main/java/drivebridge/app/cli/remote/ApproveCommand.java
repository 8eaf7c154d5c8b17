package drivebridge.app.cli.remote;

import drivebridge.records.backup.ApprovalDialogue;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "approve",
    description =
        "Reads the drive whole, and makes that its approved set. The bridge then watches it for changes.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ApproveCommand implements Callable<Integer> {
  private static final String KEPT = " Without it, the last approval's stay; 'none' ends them.";

  @Spec private CommandSpec spec;

  @Option(
      names = "--recipes",
      paramLabel = "CODE",
      split = ",",
      description = "Parameters that may be changed through the bridge without drift." + KEPT)
  private @Nullable List<String> leftToRecipes;

  @Option(
      names = "--ignore",
      paramLabel = "CODE",
      split = ",",
      description = "Parameters whose changes do not matter." + KEPT)
  private @Nullable List<String> ignored;

  @Option(
      names = "--every-address",
      description = "Searches anew, at every address, which takes minutes.")
  private boolean everyAddress;

  @Option(
      names = "--allow-trip",
      description = "Searches also a drive that a refused read may trip.")
  private boolean allowTrip;

  @Mixin private DriveOptions options;

  @Override
  public Integer call() throws IOException {
    List<String> codes =
        Stream.concat(Stream.ofNullable(leftToRecipes), Stream.ofNullable(ignored))
            .flatMap(List::stream)
            .toList();
    return options.forEach(
        drives -> options.requireOneMeaning(codes, drives),
        drive -> {
          new ApprovalDialogue(drive, new Terminal(spec.commandLine()))
              .run(new ApprovalDialogue.Terms(leftToRecipes, ignored, everyAddress, allowTrip));
          return 0;
        });
  }
}
