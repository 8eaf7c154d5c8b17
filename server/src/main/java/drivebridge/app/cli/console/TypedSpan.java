package drivebridge.app.cli.console;

import drivebridge.records.export.TimeText;
import drivebridge.support.input.UserText;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The time that a command's --from and --to give. */
public record TypedSpan(Instant start, Instant end) {
  public static final String FROM_HELP =
      "Such as 2026-03-31, 2026-03-31T14:05, or a span before now such as 1h or 7d.";

  public static TypedSpan of(CommandLine command, String from, String to, ZonedDateTime now) {
    Instant start = read(command, "--from", from, text -> TimeText.time(text, false, now));
    Instant end = read(command, "--to", to, text -> TimeText.time(text, true, now));
    if (!start.isBefore(end)) {
      throw new ParameterException(
          command,
          "--from (%s) is not before --to (%s). A span such as 1h counts back from now."
              .formatted(start, end));
    }
    return new TypedSpan(start, end);
  }

  /** {@code reader} is one of {@link TimeText}'s. */
  public static <T> T read(
      CommandLine command, String option, String text, Function<String, T> reader) {
    try {
      return reader.apply(text);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(
          command,
          "%s cannot be '%s'. %s.".formatted(option, UserText.printable(text), e.getMessage()),
          e);
    }
  }
}
