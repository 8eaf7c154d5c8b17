package drivebridge.app.cli.remote;

import drivebridge.app.cli.console.Output;
import drivebridge.app.cli.console.OutputFile;
import drivebridge.app.cli.console.TextTable;
import drivebridge.drive.family.Family;
import drivebridge.drive.writeorder.ParameterValues;
import drivebridge.records.parameters.ApprovedSet;
import drivebridge.records.parameters.ChangeText;
import drivebridge.records.parameters.DriveRecord;
import drivebridge.records.parameters.ParameterVersion;
import drivebridge.support.time.Clock;
import drivebridge.tools.client.BridgeDrive;
import drivebridge.tools.client.BridgeSession;
import drivebridge.tools.client.Login;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description =
        "Lists where drives differ from their approved sets. The exit status is 1 if one does, or if that cannot be told.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class DriftCommand implements Callable<Integer> {
  /** Longer than a pass over the fullest line. */
  private static final Duration OVERDUE = Duration.ofHours(12);

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE.csv", arity = "0..1", description = "Writes the table there too.")
  private @Nullable Path file;

  @Mixin private DriveOptions options;
  @Mixin private Output output;

  private final TextTable table =
      new TextTable(
          "Bridge", "Drive", "State", "Checked", "Parameter", "Approved", "Now", "Changed");
  private final ZoneId zone = ZoneId.systemDefault();

  @Override
  public Integer call() throws IOException {
    options.requireChoice();
    if (file != null) {
      OutputFile.requireReplaceable(file, ".csv");
    }
    List<Login> logins = options.login.logins();
    boolean sound = true;
    for (Login login : logins) {
      String bridge = logins.size() > 1 ? login.url() : "";
      try (BridgeSession session = BridgeSession.open(login)) {
        for (String name : options.names(session)) {
          sound &= add(bridge, session.drive(name));
        }
      } catch (IOException e) {
        if (logins.size() == 1) {
          throw e;
        }
        spec.commandLine().getErr().println(e.getMessage());
        table.add(bridge, "", "not reached", "", "", "", "", "");
        sound = false;
      }
    }
    table.print(spec.commandLine().getOut());
    if (file != null) {
      table.write(file, output);
    }
    return sound ? 0 : 1;
  }

  /** Returns whether nothing calls for attention. */
  private boolean add(String bridge, BridgeDrive drive) throws IOException {
    String name = drive.name();
    Family family = drive.family();
    Instant checkedAt = drive.checkedAt().orElse(null);
    DriveRecord record = drive.record();
    ApprovedSet set = record.wanted(family).orElse(null);

    if (set == null || checkedAt == null) {
      table.add(
          bridge,
          name,
          set == null ? "not approved" : "approved as a " + set.family(),
          "",
          "",
          "",
          "",
          "");
      return set == null;
    }
    String checked = ChangeText.dayAndTime(checkedAt, zone);
    var approved = new ChangeText(family, set.words(), zone);
    var now = new ChangeText(family, record.words(), zone);
    for (ParameterVersion.Change change : record.drift()) {
      int address = change.address();
      table.add(
          bridge,
          name,
          "DRIFT",
          checked,
          ParameterValues.at(address, family).title(),
          approved.amount(address, record.expected(address)),
          now.amount(address, change.to()),
          ChangeText.dayAndTime(change.time(), zone) + ", " + now.origin(change));
    }
    boolean overdue = checkedAt.plus(OVERDUE).isBefore(Clock.system().now());
    if (record.drift().isEmpty()) {
      table.add(bridge, name, overdue ? "not read lately" : "as approved", checked, "", "", "", "");
    }
    return record.drift().isEmpty() && !overdue;
  }
}
