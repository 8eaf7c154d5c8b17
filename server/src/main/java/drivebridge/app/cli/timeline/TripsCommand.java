package drivebridge.app.cli.timeline;

import drivebridge.app.cli.console.ConfigOption;
import drivebridge.app.cli.console.Output;
import drivebridge.records.trips.TripFiles;
import drivebridge.records.trips.TripRecord;
import drivebridge.support.input.UserText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command that lists and prints the records of trips. */
@Command(
    name = "trips",
    description =
        "Lists the records of trips, or prints one, whether or not the bridge is running.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class TripsCommand implements Callable<Integer> {

  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "NUMBER",
      arity = "0..1",
      description = "The trip to print.")
  private @Nullable String first;

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      arity = "0..1",
      description = "A CSV file for all the trip's polls, or without a number for the list.")
  private @Nullable Path second;

  @Option(
      names = "--drive",
      paramLabel = "NAME",
      description = "Only this drive, which need not be configured any more.")
  private @Nullable String drive;

  @Mixin private Output output;
  @Mixin private ConfigOption configOption;

  @Override
  public Integer call() throws IOException {
    Long number = first != null && first.matches("\\d{1,18}") ? Long.valueOf(first) : null;
    if (first != null
        && number == null
        && (second != null || !first.toLowerCase(Locale.ROOT).endsWith(".csv"))) {
      throw new ParameterException(
          spec.commandLine(),
          "'%s' is neither a trip's number nor a .csv file. For one drive's trips, use --drive NAME."
              .formatted(UserText.printable(first)));
    }
    Path file = first != null && number == null ? Path.of(first) : second;
    Path data = configOption.config().opcua().data();
    TripFiles.Listing found =
        new TripFiles(data)
            .read(drive == null ? null : Normalizer.normalize(drive, Normalizer.Form.NFC), number);
    found.damage().forEach(spec.commandLine().getErr()::println);
    PrintWriter out = spec.commandLine().getOut();
    if (number == null) {
      list(found.trips(), file, data);
    } else if (found.trips().isEmpty() && found.damage().isEmpty()) {
      throw new IOException(
          "%s has no such record of a trip. Leave the number out to list them.".formatted(data));
    } else if (!found.trips().isEmpty()) {
      show(found.trips().get(0), file, data);
    }
    out.flush();
    return found.damage().isEmpty() ? 0 : 1;
  }

  private void list(List<TripRecord> trips, @Nullable Path file, Path data) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (file != null) {
      output.writeCsv(
          file,
          List.of("Number", "Time", "Drive", "Fault", "Text"),
          trips.stream()
              .map(
                  trip ->
                      List.of(
                          trip.number(),
                          trip.time(),
                          trip.drive(),
                          trip.fault(),
                          trip.faultInWords())));
      out.printf("Wrote the list of trips to %s.%n", file);
    } else if (trips.isEmpty()) {
      out.printf(
          "%s has no record of a trip%s.%n",
          data, drive == null ? "" : " of a drive with that name");
    } else {
      TripText.list(trips).forEach(line -> Output.print(out, line));
    }
  }

  private void show(TripRecord trip, @Nullable Path file, Path data) throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    if (file != null) {
      output.writeCsv(
          file,
          TripText.headings(trip),
          trip.polls().stream().map(poll -> TripText.cells(trip, poll)));
      out.printf(
          "Wrote the %d polls of trip %d to %s.%n", trip.polls().size(), trip.number(), file);
      return;
    }
    TripText.whole(trip, new TripFiles(data).noticedLater(trip))
        .forEach(line -> Output.print(out, line));
  }
}
