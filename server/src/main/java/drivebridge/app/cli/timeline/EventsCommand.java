package drivebridge.app.cli.timeline;

import static java.util.Objects.requireNonNullElse;

import drivebridge.app.cli.console.ConfigOption;
import drivebridge.app.cli.console.Output;
import drivebridge.app.cli.console.TypedSpan;
import drivebridge.app.config.Config;
import drivebridge.gateway.model.AuditKind;
import drivebridge.records.audit.AuditEntry;
import drivebridge.records.audit.AuditLine;
import drivebridge.records.timeline.TimelineQuery;
import drivebridge.support.input.Spelling;
import drivebridge.support.input.UserText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command that lists the timeline. */
@Command(
    name = "events",
    description =
        "Lists trips, commands, changes, lost links and logins in local time, whether or not the bridge is running.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class EventsCommand implements Callable<Integer> {
  /** They are sorted in memory. */
  private static final int MOST = 100_000;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", arity = "0..1", description = "A CSV file to write instead.")
  private @Nullable Path file;

  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = TypedSpan.FROM_HELP + " Default: 1d.")
  private String from = "1d";

  @Option(
      names = "--to",
      paramLabel = "TIME",
      description = "The same. A date includes that day. Default: no end.")
  private String to = "9999-01-01";

  @Option(
      names = "--drive",
      paramLabel = "NAME",
      description = "Only this drive, which need not be configured any more.")
  private @Nullable String drive;

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      split = ",",
      description = "Only these, of: ${COMPLETION-CANDIDATES}.")
  private @Nullable Set<AuditKind> kinds;

  @Mixin private Output output;
  @Mixin private ConfigOption configOption;

  @Override
  public Integer call() throws IOException {
    TypedSpan span =
        TypedSpan.of(spec.commandLine(), from, to, ZonedDateTime.now(ZoneId.systemDefault()));
    Config config = configOption.config();
    Path data = config.opcua().data();
    String name = drive == null ? null : Normalizer.normalize(drive, Normalizer.Form.NFC);
    TimelineQuery.Found found =
        new TimelineQuery(
                span.start(),
                span.end(),
                name,
                kinds == null ? EnumSet.allOf(AuditKind.class) : kinds,
                MOST)
            .in(data);
    List<AuditLine> lines = found.lines();
    if (name != null
        && config.drives().stream().noneMatch(each -> each.name().equals(name))
        && lines.stream().noneMatch(line -> line.entry().drive().equals(name))) {
      throw new ParameterException(
          spec.commandLine(),
          "No drive is called %s, in the configuration or in that time. Check the name."
              .formatted(UserText.printable(name)));
    }
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    if (file != null) {
      output.writeCsv(
          file,
          List.of(
              "Time", "Drive", "Kind", "Action", "User", "Client", "Result", "Old", "New", "Unit",
              "Count", "Text"),
          lines.stream().map(EventsCommand::row));
      out.printf(
          "Wrote %d %s to %s.%n", lines.size(), lines.size() == 1 ? "entry" : "entries", file);
    } else if (lines.isEmpty()) {
      out.printf("The timeline in %s has no such entry in that time.%n", data);
    } else {
      print(lines, out);
    }
    if (found.damaged() > 0) {
      err.printf(
          "Lines of the audit trail that cannot be read, and are left out: %d.%n", found.damaged());
    }
    if (found.earlier() > 0) {
      err.printf(
          "These are only the last %d entries, and %d come before them. Ask for a shorter time, a drive or a kind.%n",
          MOST, found.earlier());
    }
    return found.earlier() > 0 ? 1 : 0;
  }

  private static void print(List<AuditLine> lines, PrintWriter out) {
    int drives = lines.stream().mapToInt(line -> line.entry().drive().length()).max().orElse(0);
    int kinds =
        lines.stream().mapToInt(line -> line.entry().kind().name().length()).max().orElse(0);
    for (AuditLine line : lines) {
      AuditEntry entry = line.entry();
      Output.print(
          out,
          Output.local(entry.time())
              + "  "
              + Output.padded(entry.drive(), drives)
              + Output.padded(Spelling.of(entry.kind()), kinds)
              + words(line));
    }
    out.flush();
  }

  private static List<?> row(AuditLine line) {
    AuditEntry entry = line.entry();
    return List.of(
        entry.time(),
        entry.drive(),
        Spelling.of(entry.kind()),
        entry.action(),
        entry.user(),
        entry.client(),
        entry.result(),
        requireNonNullElse(entry.values().before(), ""),
        requireNonNullElse(entry.values().after(), ""),
        entry.values().unit(),
        line.count(),
        words(line));
  }

  private static String words(AuditLine line) {
    return line.entry().words()
        + (line.count() > 1
            ? " (the last of %d since %s)".formatted(line.count(), Output.local(line.since()))
            : "")
        + (line.simulated() ? " (simulated)" : "");
  }
}
