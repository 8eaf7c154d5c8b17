package drivebridge.records.alarms;

import tools.jackson.databind.json.JsonMapper;

/** Conditions as they are stored. What cannot be read throws a {@link JacksonException}. */
public final class ConditionJson {
  static final JsonMapper MAPPER = JsonMapper.builder().build();

  private ConditionJson() {}

  public static String write(Condition condition) {
    return MAPPER.writeValueAsString(condition);
  }

  public static Condition read(String json) {
    return MAPPER.readValue(json, Condition.class);
  }
}
