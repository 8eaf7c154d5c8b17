package drivebridge.records.parameters;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import drivebridge.support.files.StoredJson;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/**
 * A version of a drive's record as one line of JSON, in the file and on its way to a command. The
 * components' names are stored.
 */
public record RecordLine(
    String drive,
    boolean simulated,
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
        @JsonSubTypes({
          @JsonSubTypes.Type(value = ParameterVersion.Approval.class, name = "approval"),
          @JsonSubTypes.Type(value = ParameterVersion.Change.class, name = "change")
        })
        ParameterVersion version) {
  private static final JsonMapper JSON = StoredJson.strictMapper();

  /** Nothing for a line that is damaged. */
  public static Optional<RecordLine> parse(String line) {
    try {
      return Optional.ofNullable(JSON.readValue(line, RecordLine.class));
    } catch (JacksonException e) {
      return Optional.empty();
    }
  }

  public String json() {
    return JSON.writeValueAsString(this);
  }
}
