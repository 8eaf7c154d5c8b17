package drivebridge.drive.family;

import static java.util.stream.Collectors.joining;

import drivebridge.support.input.CsvRow;
import drivebridge.support.input.UserText;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a user names a parameter: by its code or its {@link ParameterName}, and perhaps for one
 * family alone, as in VFD-E/P01.10.
 *
 * @param family null if it states none
 */
public record ParameterKey(@Nullable String family, String parameter) {
  /** More than a family's name and any parameter's. */
  public static final int LONGEST = 64;

  private static final Pattern OF_FAMILY = Pattern.compile("([\\w-]+) */ *(.+)");

  public static ParameterKey of(String text) {
    Matcher parts = OF_FAMILY.matcher(text.strip());
    return parts.matches()
        ? new ParameterKey(parts.group(1), parts.group(2))
        : new ParameterKey(null, text.strip());
  }

  /** The register that the column {@code code} names. Throws if the family has none such. */
  public static int requireAddressIn(CsvRow row, Family family) {
    ParameterKey key = in(row);
    OptionalInt address = key.addressIn(family);
    if (address.isPresent()) {
      return address.getAsInt();
    } else if (!key.suits(family)) {
      throw row.invalid(
          "code",
          "is for another family than the " + family,
          "Choose another drive, or use a name such as RampUpTime");
    } else if (key.isName() || key.parameter.matches("\\p{Alpha}{4}.*")) {
      throw row.invalid(
          "code",
          "is not a name that a " + family + " has",
          "Use a code like %s, or one of %s"
              .formatted(
                  family.addressing().example(),
                  ParameterName.allIn(family).stream()
                      .map(String::valueOf)
                      .collect(joining(", "))));
    }
    return family.addressing().requireAddressIn(row, "a " + family);
  }

  /** That of the column {@code code}. */
  public static ParameterKey in(CsvRow row) {
    return of(UserText.plain(row.text("code")));
  }

  public boolean isName() {
    return ParameterName.find(parameter).isPresent();
  }

  /** Whether it states that family, or none. */
  public boolean suits(Family other) {
    return family == null || family.equalsIgnoreCase(other.name());
  }

  /** Nothing if it is for another family, or names nothing in this one. */
  public OptionalInt addressIn(Family other) {
    if (!suits(other)) {
      return OptionalInt.empty();
    }
    return ParameterName.find(parameter)
        .flatMap(name -> name.in(other))
        .map(row -> OptionalInt.of(row.address()))
        .orElseGet(() -> other.addressing().address(parameter));
  }
}
