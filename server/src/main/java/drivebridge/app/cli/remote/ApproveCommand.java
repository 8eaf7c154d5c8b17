package drivebridge.app.cli.remote;

import static java.util.stream.Collectors.joining;

import drivebridge.app.cli.console.ProgressDisplay;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.writeorder.Difference;
import drivebridge.records.parameters.ApprovedSet;
import drivebridge.records.parameters.ParameterVersion;
import drivebridge.support.input.CsvRow;
import drivebridge.tools.backup.Backup;
import drivebridge.tools.backup.ParameterSearch;
import drivebridge.tools.backup.RemoteDrive;
import drivebridge.tools.client.BridgeDrive;
import drivebridge.tools.client.RemoteRecord;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  ApproveCommand() {}

  /** For another command, which approves as this does without options. */
  ApproveCommand(CommandSpec spec) {
    this.spec = spec;
  }

  @Override
  public Integer call() throws IOException {
    List<String> codes =
        Stream.concat(Stream.ofNullable(leftToRecipes), Stream.ofNullable(ignored))
            .flatMap(List::stream)
            .toList();
    return options.forEach(
        drives -> options.requireOneMeaning(codes, drives),
        drive -> {
          approve(drive);
          return 0;
        });
  }

  void approve(BridgeDrive drive) throws IOException {
    try (var watch = new TripWatch(drive, spec.commandLine())) {
      approve(drive, watch.drive);
    }
  }

  private void approve(BridgeDrive drive, RemoteDrive read) throws IOException {
    Family family = drive.family();
    RemoteRecord record = drive.record();
    Optional<ApprovedSet> before = record.versions().wanted(family).filter(set -> set.isOf(family));
    Collection<Integer> left =
        addresses(leftToRecipes, family, before.map(ApprovedSet::leftToRecipes));
    Collection<Integer> unwatched = addresses(ignored, family, before.map(ApprovedSet::ignored));
    ParameterSearch.Found found;
    try (var progress = new ProgressDisplay("Reading", spec.commandLine().getErr())) {
      found = ParameterSearch.whole(read, everyAddress, allowTrip, progress::share);
    }
    if (!found.backup().gaps().isEmpty()) {
      throw new IOException(
          "Nothing is approved, since the drive could not be read whole. "
              + String.join(" ", found.backup().gaps()));
    }
    if (drive.record().versions().versions().stream()
        .anyMatch(
            version ->
                version.number() >= record.versions().nextNumber()
                    && version instanceof ParameterVersion.Change change
                    && change.throughBridge())) {
      throw new IOException(
          "Nothing is approved, since a parameter was written while the drive was being read. Try again.");
    }
    ApprovedSet set = ApprovedSet.of(family, found.words(), found.blockLength(), left, unwatched);
    long version = record.approve(set);
    Map<Parameter, Double> settings = set.settings(family);
    for (Difference each :
        Difference.between(settings, before.map(old -> old.settings(family)).orElse(settings))) {
      Parameter row = each.parameter();
      say(
          "%s: %s, where %s was approved"
              .formatted(
                  row.title(),
                  row.amount(each.wanted()),
                  each.held() == null ? "nothing" : row.amount(each.held())));
    }
    say(
        "Approved %d parameters of %s as version %d."
            .formatted(set.words().size(), drive.name(), version));
    if (!set.leftToRecipes().isEmpty()) {
      say(
          "Left to recipes: "
              + set.leftToRecipes().stream().map(family::code).collect(joining(", "))
              + ".");
    }
    if (!set.ignored().isEmpty()) {
      say("Ignored: " + set.ignored().stream().map(family::code).collect(joining(", ")) + ".");
    }
  }

  private static Collection<Integer> addresses(
      @Nullable List<String> codes, Family family, Optional<? extends Collection<Integer>> before) {
    if (codes == null) {
      return before.isPresent() ? before.get() : List.of();
    }
    return codes.stream()
        .filter(code -> !code.equalsIgnoreCase("none"))
        .map(code -> Backup.anyParameter(CsvRow.ofCommandLine(code, ""), family).address())
        .toList();
  }

  private void say(String line) {
    spec.commandLine().getOut().println(line);
  }
}
