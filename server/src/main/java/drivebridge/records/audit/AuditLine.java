package drivebridge.records.audit;

import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import java.io.StringWriter;
import java.time.Instant;
import java.util.Map;
import tools.jackson.core.JsonGenerator;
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
record AuditLine(AuditEntry entry, boolean simulated, long count, Instant since) {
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
