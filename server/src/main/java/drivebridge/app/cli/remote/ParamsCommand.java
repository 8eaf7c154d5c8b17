package drivebridge.app.cli.remote;

import static java.util.Objects.requireNonNull;

import drivebridge.app.cli.console.OutputFile;
import drivebridge.app.cli.console.PasswordInput;
import drivebridge.drive.family.CatalogueRow;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.family.SetupParameters;
import drivebridge.drive.writeorder.Difference;
import drivebridge.drive.writeorder.WritePlan;
import drivebridge.records.backup.Backup;
import drivebridge.records.backup.BackupDialogue;
import drivebridge.records.backup.ParameterChange;
import drivebridge.records.backup.ParameterReader;
import drivebridge.records.backup.RestoreDialogue;
import drivebridge.records.backup.TripWatch;
import drivebridge.support.files.AtomicFile;
import drivebridge.support.input.CsvRow;
import drivebridge.tools.client.BridgeDrive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The commands for parameters. */
@Command(
    name = "params",
    description =
        "Reads, writes, backs up, approves and restores drives' parameters, through a running bridge.",
    subcommands = {
      ApproveCommand.class,
      DriftCommand.class,
      ParameterHistoryCommand.class,
      ConvertCommand.class
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class ParamsCommand {
  private static final String CODE =
      "Such as RampUpTime, P01.10, 01.10, 01-10, Pr.01.10 or 0x010A.";

  private static final String FILE = "A CSV file, or a folder with one for each drive.";

  @Spec private CommandSpec spec;

  @Command(description = "Prints parameters as the drive holds them now.")
  int get(
      @Parameters(paramLabel = "CODE", arity = "1..*", description = CODE) List<String> codes,
      @Mixin DriveOptions options)
      throws IOException {
    return options.forEach(
        drive -> {
          for (Parameter parameter :
              codes.stream().map(code -> Backup.typed(code, drive.family())).toList()) {
            Map<Parameter, Double> held =
                drive.read(
                    Stream.concat(
                            WritePlan.stepSwitch(parameter, drive.family()).stream(),
                            Stream.of(parameter))
                        .toList());
            Double value = held.get(parameter);
            if (value == null) {
              throw new IOException(
                  "%s does not have %s.".formatted(drive.name(), parameter.title()));
            }
            say(
                parameter.title()
                    + ": "
                    + parameter.amount(value)
                    + (new WritePlan(Map.of(), held, drive.family()).isBelied(parameter)
                        ? " (uncertain: its row in the catalogue calls that impossible)"
                        : ""));
          }
          return 0;
        });
  }

  @Command(description = "Writes one parameter in engineering units, and reads it back.")
  int set(
      @Parameters(paramLabel = "CODE", description = CODE) String code,
      @Parameters(
              paramLabel = "VALUE",
              arity = "0..1",
              description = "Leave it out for the drive's password, which is asked for.")
          @Nullable String given,
      @Option(
              names = "--raw",
              description = "VALUE is the register's word, whatever the catalogue says.")
          boolean raw,
      @Mixin DriveOptions options)
      throws IOException {
    return options.forEach(
        drives -> options.requireOneMeaning(List.of(code), drives),
        drive -> {
          SetupParameters setup = drive.family().setup();

          Parameter parameter =
              raw
                  ? CatalogueRow.raw(
                      drive.family().addressing(), Backup.typed(code, drive.family()).address())
                  : Backup.parameter(CsvRow.ofCommandLine(code, ""), drive.family());
          double value =
              setup.isPassword(parameter.address())
                  ? password(parameter, given, setup, options.login.passwords())
                  : Backup.value(
                      CsvRow.ofCommandLine(code, required(given)), parameter, drive.family());
          say(new ParameterChange(drive, parameter, value).write());
          return 0;
        });
  }

  @Command(
      description =
          "Finds every parameter that the drive has, and saves them as CSV. The exit status is 1 if the backup is not whole.")
  int backup(
      @Parameters(paramLabel = "FILE", description = FILE) Path file,
      @Option(
              names = "--every-address",
              description = "Tries every address of every group, which takes minutes.")
          boolean everyAddress,
      @Option(
              names = "--allow-trip",
              description = "Searches also a drive that a refused read may trip.")
          boolean allowTrip,
      @Mixin DriveOptions options)
      throws IOException {
    if (options.several()) {
      AtomicFile.makeFolder(file);
    } else {
      OutputFile.requireWritable(file);
    }
    return options.forEach(
        drive ->
            new BackupDialogue(drive, terminal())
                    .run(
                        backup -> save(backup, drive, fileOf(drive, file)), everyAddress, allowTrip)
                ? 0
                : 1);
  }

  private String save(Backup backup, BridgeDrive drive, Path file) throws IOException {
    // The one that is there may be whole.
    Path target =
        backup.gaps().isEmpty() || Files.notExists(file)
            ? file
            : file.resolveSibling(
                String.valueOf(file.getFileName())
                    .replaceFirst("(?i)(\\.csv)?$", ".incomplete.csv"));
    OutputFile.requireWritable(target);
    backup.write(target, drive.family());
    if (!target.equals(file)) {
      terminal().warn(file + " is left as it was.");
    }
    return target.toString();
  }

  @Command(
      description = "Lists where the drive differs from a backup. The exit status is 1 if it does.")
  int diff(
      @Parameters(paramLabel = "FILE", description = FILE) Path file, @Mixin DriveOptions options)
      throws IOException {
    return options.forEach(
        drive -> {
          try (var watch = new TripWatch(drive, terminal())) {
            Backup backup = Backup.read(fileOf(drive, file), drive.family());
            backup.gaps().forEach(gap -> say("The backup is not whole. " + gap));
            backup.notes().forEach(this::say);
            List<Difference> differences =
                Difference.between(
                    backup.values(),
                    ParameterReader.read(
                        watch.drive, List.copyOf(backup.values().keySet()), terminal()));
            differences.forEach(
                each ->
                    say(
                        each
                            + (each.counts(drive.family())
                                ? ""
                                : " (not a setting, so not counted)")));
            long count = differences.stream().filter(each -> each.counts(drive.family())).count();
            say(
                "%s of %d parameters %s."
                    .formatted(
                        count == 0 ? "None" : count,
                        backup.values().size(),
                        count > 1 ? "differ" : "differs"));
            return count == 0 ? 0 : 1;
          }
        });
  }

  @Command(description = "Writes the parameters that differ from a backup, to a drive at rest.")
  int restore(
      @Parameters(paramLabel = "FILE", arity = "0..1", description = FILE) @Nullable Path file,
      @Option(names = "--approved", description = "Takes the approved set in place of a file.")
          boolean approved,
      @Option(
              names = "--to-version",
              paramLabel = "NUMBER",
              description = "Takes that version of 'params history'.")
          @Nullable Integer version,
      @Option(names = "--yes", description = "Does not ask before writing.") boolean yes,
      @Option(
              names = "--ignore-limits",
              description = "Leaves values outside the catalogue's limits for the drive to judge.")
          boolean ignoreLimits,
      @Option(
              names = "--same-model",
              description =
                  "Restores raw words though the file or the drive does not say its model.")
          boolean sameModel,
      @Mixin DriveOptions options)
      throws IOException {
    if (Stream.of(file != null, approved, version != null).filter(given -> given).count() != 1) {
      throw options.login.usage("Give one of FILE, --approved and --to-version.");
    } else if (version != null && options.several()) {
      throw options.login.usage(
          "Each drive counts its own versions, so give --to-version one drive.");
    }
    DriveOptions.Check oneMeaning =
        drives -> {
          if (file != null && !Files.isDirectory(file)) {
            options.requireOneFamily(drives);
          }
        };
    return options.forEach(
        oneMeaning,
        drive -> {
          Backup backup =
              file != null
                  ? Backup.read(fileOf(drive, file), drive.family())
                  : Backup.of(drive, version);
          var person =
              new Terminal(
                  spec.commandLine(), yes ? Terminal.Questions.ANSWERED : Terminal.Questions.ASKED);
          new RestoreDialogue(drive, person).restore(backup, ignoreLimits, sameModel);
          return 0;
        });
  }

  @Command(
      name = "give-up",
      description =
          "Leaves what a failed recipe or restore has changed as it is, so that the motor may start.")
  int giveUp(@Mixin DriveOptions options) throws IOException {
    return options.forEach(
        drive -> {
          drive.giveUpPutBack();
          say(
              drive.name()
                  + " keeps its parameters as they are. 'params diff' compares them with a backup.");
          return 0;
        });
  }

  /**
   * In a folder, a drive's file has its name, with what no file name may have in per cent signs.
   */
  private static Path fileOf(BridgeDrive drive, Path given) {
    String name =
        Pattern.compile("[%/\\\\:*?\"<>|]")
            .matcher(drive.name())
            .replaceAll(barred -> "%%%02X".formatted((int) barred.group().charAt(0)));
    return Files.isDirectory(given) ? given.resolve(name + ".csv") : given;
  }

  private double password(
      Parameter parameter, @Nullable String given, SetupParameters setup, PasswordInput input)
      throws IOException {
    if (given != null) {
      throw usage(
          parameter.safeCode()
              + " is the drive's password, and others can see a command line. Leave the value out, and it is asked for.");
    }
    String typed = input.ofDrive(setup.is(parameter.address(), ParameterPurpose.PASSWORD));
    if (!typed.matches("\\d{1,5}") || Integer.parseInt(typed) > 0xFFFF) {
      throw usage("A drive's password is a whole number from 0 to 65535.");
    }
    return Integer.parseInt(typed);
  }

  private String required(@Nullable String value) {
    if (value == null) {
      throw usage("Give the VALUE to write.");
    }
    return value;
  }

  private ParameterException usage(String message) {
    return new ParameterException(requireNonNull(spec.subcommands().get("set")), message);
  }

  private Terminal terminal() {
    return new Terminal(spec.commandLine());
  }

  private void say(String line) {
    spec.commandLine().getOut().println(line);
  }
}
