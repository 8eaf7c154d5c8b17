package drivebridge.records.parameters;

import drivebridge.drive.family.Family;
import drivebridge.drive.writeorder.ParameterValues;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Sighting;
import drivebridge.records.parameters.ParameterVersion.Change;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;

/** Puts a drive's changes into words. {@code words} say in which steps a parameter counts. */
public record ChangeText(Family family, Map<Integer, Integer> words, ZoneId zone) {
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT);
  private static final DateTimeFormatter DAY_AND_TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

  /** Such as "01.09: 5.0 s to 0.5 s, not through the bridge, between 02:00 and 02:04". */
  public String of(Change change) {
    return "%s: %s to %s, %s"
        .formatted(
            family.code(change.address()),
            amount(change.address(), change.from()),
            amount(change.address(), change.to()),
            origin(change));
  }

  public String origin(Change change) {
    if (change.throughBridge()) {
      return "through the bridge";
    }
    // Rounded outwards, so that it stays true.
    ZonedDateTime after = change.after().atZone(zone);
    ZonedDateTime before = change.time().plusSeconds(60).minusNanos(1).atZone(zone);
    DateTimeFormatter format =
        after.toLocalDate().equals(before.toLocalDate()) ? TIME : DAY_AND_TIME;
    return "not through the bridge, between %s and %s"
        .formatted(format.format(after), format.format(before));
  }

  public String amount(int address, int word) {
    return word == Sighting.MISSING
        ? "missing"
        : ParameterValues.at(address, family).amount(value(address, word));
  }

  AuditValues values(Change change) {
    int address = change.address();
    return new AuditValues(
        value(address, change.from()),
        change.to() == Sighting.MISSING ? "missing" : (Object) value(address, change.to()),
        ParameterValues.at(address, family).unit());
  }

  private double value(int address, int word) {
    return family
        .scale(
            ParameterValues.at(address, family),
            ParameterValues.addedDecimals(address, words, family))
        .toValue(word);
  }

  public static String dayAndTime(Instant time, ZoneId zone) {
    return DAY_AND_TIME.format(time.atZone(zone));
  }
}
