package drivebridge.records.audit;

import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import java.io.StringWriter;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonWriteFeature;

/**
 * A line of the file.
 *
 * @param entry the last of those that it stands for
 * @param simulated whether its drive is
 * @param since the time of the first of them
 */
public record AuditLine(AuditEntry entry, boolean simulated, long count, Instant since) {
  // In pure ASCII, no character of a client's can end a line or steer a terminal.
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  AuditLine(AuditEntry entry, boolean simulated) {
    this(entry, simulated, 1, entry.time());
  }

  /** The trail's word on itself. */
  static AuditLine ofTrail(Instant time, String action, Object what) {
    return new AuditLine(
        new AuditEntry(
            time, AuditKind.TRAIL, "", action, "", "", "Bad_DataLost", AuditValues.of(what, "")),
        false);
  }

  /** Nothing if it is damaged, or of a kind that this version does not know. */
  public static Optional<AuditLine> parse(String line) {
    Map<String, Object> fields = new HashMap<>();
    try (JsonParser json = JSON.createParser(ObjectReadContext.empty(), line)) {
      json.nextToken();
      for (String name = json.nextName(); name != null; name = json.nextName()) {
        JsonToken value = json.nextToken();
        fields.put(name, value.isNumeric() ? json.getNumberValue() : json.getString());
        json.skipChildren();
      }
      UnaryOperator<String> text = name -> fields.getOrDefault(name, "").toString();
      var entry =
          new AuditEntry(
              Instant.parse(text.apply("time")),
              AuditKind.valueOf(text.apply("kind").toUpperCase(Locale.ROOT)),
              text.apply("drive"),
              text.apply("action"),
              text.apply("user"),
              text.apply("client"),
              text.apply("result"),
              new AuditValues(fields.get("old"), fields.get("new"), text.apply("unit")),
              text.apply("text"));
      boolean simulated = fields.containsKey("simulated");
      return Optional.of(
          fields.get("count") instanceof Number count
              ? new AuditLine(
                  entry, simulated, count.longValue(), Instant.parse(text.apply("since")))
              : new AuditLine(entry, simulated));
    } catch (JacksonException | DateTimeException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** A test that passes the lines of that drive and of no drive, far quicker than parsing them. */
  public static Predicate<String> mayConcern(String drive) {
    StringWriter name = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(ObjectWriteContext.empty(), name)) {
      json.writeString(drive);
    }
    String key = "\"drive\":";
    String own = key + name;
    return line -> {
      int at = line.indexOf(key);
      return at < 0 || line.startsWith(own, at);
    };
  }

  AuditLine followedBy(AuditLine next) {
    return new AuditLine(next.entry, next.simulated, count + next.count, since);
  }

  String json() {
    Map<String, Object> fields = entry.fields();
    if (count > 1) {
      fields.put("count", count);
      fields.put("since", since.toString());
    }
    StringWriter line = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(ObjectWriteContext.empty(), line)) {
      json.writeStartObject();
      fields.forEach(
          (name, value) -> {
            json.writeName(name);
            if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
              json.writeNumber(number.toString());
            } else {
              json.writeString(value.toString());
            }
          });
      if (simulated) {
        json.writeBooleanProperty("simulated", true);
      }
      json.writeEndObject();
    }
    return line + "\n";
  }
}
