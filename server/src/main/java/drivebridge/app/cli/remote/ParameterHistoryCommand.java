package drivebridge.app.cli.remote;

import static java.util.stream.Collectors.joining;

import drivebridge.app.cli.console.TextTable;
import drivebridge.drive.family.Family;
import drivebridge.gateway.model.Sighting;
import drivebridge.records.backup.Backup;
import drivebridge.records.parameters.ChangeText;
import drivebridge.records.parameters.DriveRecord;
import drivebridge.records.parameters.ParameterVersion;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "history",
    description = "Lists the versions of a drive's parameters, or the past of some of them.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ParameterHistoryCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "CODE", arity = "0..*", description = "Such as P01.09. Default: all.")
  private List<String> codes = new ArrayList<>();

  @Mixin private DriveOptions options;

  @Override
  public Integer call() throws IOException {
    return options.forEach(
        drive -> {
          DriveRecord record = drive.record();
          if (record.versions().isEmpty()) {
            throw new IOException(
                "%s has no record yet. 'params approve' begins one.".formatted(drive.name()));
          }
          table(record, drive.family()).print(spec.commandLine().getOut());
          return 0;
        });
  }

  private TextTable table(DriveRecord record, Family family) {
    List<Integer> wanted =
        codes.stream().map(code -> Backup.typed(code, family).address()).toList();
    var table = new TextTable("Version", "Time", "What");
    ZoneId zone = ZoneId.systemDefault();
    record.replay(
        (version, set) -> {
          var text = new ChangeText(family, set.words(), zone);
          String what = "";
          if (version instanceof ParameterVersion.Approval approval) {
            what =
                "approved by "
                    + approval.user()
                    + (!set.isOf(family)
                        ? ", as a " + set.family()
                        : wanted.stream()
                            .map(
                                address ->
                                    "; "
                                        + family.code(address)
                                        + ": "
                                        + text.amount(
                                            address,
                                            set.words().getOrDefault(address, Sighting.MISSING)))
                            .collect(joining()));
          } else if (version instanceof ParameterVersion.Change change
              && set.isOf(family)
              && (wanted.isEmpty() || wanted.contains(change.address()))) {
            what = text.of(change);
          }
          if (!what.isEmpty()) {
            table.add(
                String.valueOf(version.number()),
                ChangeText.dayAndTime(version.time(), zone),
                what);
          }
        });
    return table;
  }
}
