package drivebridge.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import drivebridge.app.bridge.Libraries;
import drivebridge.app.bridge.Version;
import drivebridge.app.cli.commissioning.DoctorCommand;
import drivebridge.app.cli.commissioning.FamilyCommand;
import drivebridge.app.cli.commissioning.GsdCommand;
import drivebridge.app.cli.commissioning.ScanCommand;
import drivebridge.app.cli.commissioning.SimulateCommand;
import drivebridge.app.cli.remote.DriveCommand;
import drivebridge.app.cli.remote.ParamsCommand;
import drivebridge.app.cli.timeline.EventsCommand;
import drivebridge.app.cli.timeline.TripsCommand;
import drivebridge.support.input.InputException;
import drivebridge.support.windows.ConsoleText;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point. Exit status 0 is done, 1 failed, 2 wrong usage or configuration. */
@Command(
    name = "drivebridge",
    description = "Connects Delta VFD drives on Modbus to OPC UA clients and a PROFIBUS PLC.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.VersionText.class)
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          ReloadCommand.class,
          CheckCommand.class,
          ScanCommand.class,
          DoctorCommand.class,
          DriveCommand.class,
          ParamsCommand.class,
          EventsCommand.class,
          TripsCommand.class,
          HistoryExportCommand.Parent.class,
          FamilyCommand.class,
          SimulateCommand.class,
          UserCommand.class,
          CertCommand.class,
          SiteCommand.class,
          TagsCommand.class,
          GsdCommand.class,
          ServiceCommand.class,
          CompletionCommand.class,
          HelpCommand.class);

  static final class VersionText implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
      return new String[] {"drivebridge " + Version.number()};
    }
  }

  private Main() {}

  public static void main(String[] args) {
    ConsoleText.install();
    execute(args);
  }

  /** Ends the process. */
  static void execute(String... args) {
    // Digits, letter case and dates must not follow the machine's language.
    Locale.setDefault(Locale.ROOT);
    if (args.length > 0 && args[0].equals("run")) {
      Libraries.startLoading();
    }
    int status = ExitCode.SOFTWARE;
    try {
      // What is printed may be saved as a file, so a service's ASCII locale must not mangle names.
      status =
          commandLine(args.length == 0 ? "" : args[0])
              .setOut(new PrintWriter(System.out, true, UTF_8))
              .setErr(new PrintWriter(System.err, true, UTF_8))
              .execute(args);
      Logs.flush();
    } catch (Error e) {
      e.printStackTrace(System.err);
    } finally {
      // Or a half-started bridge's threads would keep the process, and nothing would restart it.
      System.exit(status);
    }
  }

  public static CommandLine commandLine() {
    return commandLine("help");
  }

  /** Setting all commands up would take longer than most of them run, so only the named one is. */
  private static CommandLine commandLine(String name) {
    var root = new CommandLine(new Main());
    COMMANDS.stream()
        .filter(each -> each != HelpCommand.class && each != CompletionCommand.class)
        .filter(each -> each.getAnnotation(Command.class).name().equals(name))
        .findFirst()
        .<List<Class<?>>>map(List::of)
        .orElse(COMMANDS)
        .forEach(root::addSubcommand);
    return root.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((e, args) -> wrongUsage(e))
        .setExecutionExceptionHandler((e, command, parsed) -> failed(e, command));
  }

  private static int wrongUsage(ParameterException e) {
    CommandLine command = e.getCommandLine();
    command.getErr().println(e.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(e, command.getErr());
    command.getErr().print(command.getHelp().fullSynopsis() + command.getHelp().commandList());
    command.getErr().printf("See '%s --help'.%n", command.getCommandSpec().qualifiedName());
    return ExitCode.USAGE;
  }

  // These two carry messages that were written for users. Anything else is a bug, and shows as one.
  private static int failed(Exception e, CommandLine command) throws Exception {
    if (!(e instanceof InputException || e instanceof IOException)) {
      throw e;
    }
    command.getErr().println(e.getMessage());
    return e instanceof InputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }
}
