package drivebridge.front.opcua.events;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.front.opcua.encoding.Statuses;
import drivebridge.front.opcua.nodeset.InformationModel;
import drivebridge.gateway.model.Status;
import drivebridge.records.alarms.Alarm;
import drivebridge.records.alarms.AlarmReason;
import drivebridge.records.alarms.Condition;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/** A condition's fields (OPC UA Part 9), for its events and its variables alike. */
public final class ConditionFields {
  /** {@code always}: whether it has a value while the condition is disabled. */
  public record Field(
      String description, boolean always, Function<Condition, @Nullable Object> read) {}

  private final Map<String, Field> fields = new LinkedHashMap<>();
  private final InformationModel model;

  public ConditionFields(InformationModel model) {
    this.model = model;
    // spotless:off
    always("EventId", "Identifies the last event.", alarm -> ByteString.of(alarm.eventId()));
    always("EventType", "The condition's type.", this::type);
    always("SourceNode", "The drive.", alarm -> model.instance(alarm.drive()));
    always("SourceName", "The drive's name.", Condition::drive);
    always("Time", "When the last event happened.", alarm -> new DateTime(alarm.time()));
    always("ReceiveTime", "The same as Time.", alarm -> new DateTime(alarm.time()));
    always("ConditionName", "The alarm's name.", alarm -> alarm.alarm().label());
    always("Retain", "Whether it is active or unacknowledged, and so belongs in an alarm list.",
        Condition::retained);
    field("Message", "What happened, and what to do.",
        alarm -> LocalizedText.english(alarm.message()));
    field("Severity", "From 1 to 1000.", alarm -> ushort(alarm.alarm().severity()));
    field("ConditionClassId", "The kind of condition.",
        alarm -> conditionClass(alarm.alarm()).getKey());
    field("ConditionClassName", "The kind of condition, by name.",
        alarm -> LocalizedText.english(conditionClass(alarm.alarm()).getValue()));
    field("BranchId", "Null: there are no branches.", alarm -> NodeId.NULL_VALUE);
    field("InputNode", "Null: it does not follow from one variable.", alarm -> NodeId.NULL_VALUE);
    field("SuppressedOrShelved", "Always false.", alarm -> false);
    field("ClientUserId", "Who last acknowledged or commented.", alarm -> alarm.remark().user());
    stamped("Comment", "The last comment.",
        ConditionFields::comment, alarm -> alarm.remark().time());
    stamped("LastSeverity", "Always 0, since the severity never changes.",
        alarm -> ushort(0), alarm -> alarm.active().since());
    stamped("Quality", "Bad while the drive does not say whether an active alarm's cause is still there.",
        alarm -> Statuses.code(alarm.confirmed().on() ? Status.GOOD : Status.NO_COMMUNICATION),
        alarm -> alarm.confirmed().since());
    state("EnabledState", "Enabled", "Disabled", Condition::enabled);
    state("ActiveState", "Active", "Inactive", Condition::active);
    state("AckedState", "Acknowledged", "Unacknowledged", Condition::acknowledged);
    trip("FaultCode", trip -> ushort(trip.faultCode()));
    trip("FaultText", AlarmReason.Trip::faultText);
    trip("OutputFrequency", AlarmReason.Trip::outputFrequency);
    trip("OutputCurrent", AlarmReason.Trip::outputCurrent);
    trip("DcBusVoltage", AlarmReason.Trip::dcBusVoltage);
    // spotless:on
  }

  public static String member(Alarm alarm) {
    return "Alarms." + alarm.label();
  }

  public Map<String, Field> all() {
    return fields;
  }

  public Event event(Condition condition) {
    return new Event(
        type(condition),
        model.instance(condition.drive() + "." + member(condition.alarm())),
        model.instance(condition.drive()),
        path -> {
          Field field = fields.get(path);
          return field == null ? null : field.read().apply(condition);
        });
  }

  private static LocalizedText comment(Condition condition) {
    Condition.Remark remark = condition.remark();
    String locale = remark.locale().isEmpty() ? null : remark.locale();
    return (locale == null && remark.text().isEmpty())
        ? LocalizedText.NULL_VALUE
        : new LocalizedText(locale, remark.text());
  }

  private NodeId type(Condition condition) {
    return condition.alarm() == Alarm.DRIVE_FAULT
        ? model.type("DriveFaultAlarmType")
        : NodeIds.AlarmConditionType;
  }

  private static Map.Entry<NodeId, String> conditionClass(Alarm alarm) {
    return switch (alarm.concern()) {
      case PROCESS -> Map.entry(NodeIds.ProcessConditionClassType, "ProcessConditionClassType");
      case SYSTEM -> Map.entry(NodeIds.SystemConditionClassType, "SystemConditionClassType");
      case MAINTENANCE ->
          Map.entry(NodeIds.MaintenanceConditionClassType, "MaintenanceConditionClassType");
    };
  }

  private void state(
      String name, String yes, String no, Function<Condition, Condition.State> state) {
    boolean always = name.equals("EnabledState");
    fields.put(
        name,
        new Field(
            yes + " or " + no + ".",
            always,
            alarm -> LocalizedText.english(state.apply(alarm).on() ? yes : no)));
    fields.put(
        name + ".Id", new Field("True if " + yes + ".", always, alarm -> state.apply(alarm).on()));
    fields.put(
        name + ".TransitionTime",
        new Field(
            "When it last changed.", always, alarm -> new DateTime(state.apply(alarm).since())));
  }

  private void stamped(
      String name,
      String description,
      Function<Condition, @Nullable Object> read,
      Function<Condition, Instant> time) {
    field(name, description, read);
    field(
        name + ".SourceTimestamp",
        "When it last changed.",
        alarm -> new DateTime(time.apply(alarm)));
  }

  /** The nodeset describes these. */
  private void trip(String name, Function<AlarmReason.Trip, @Nullable Object> read) {
    field(
        name,
        "",
        alarm -> alarm.finding().trip() == null ? null : read.apply(alarm.finding().trip()));
  }

  private void always(String path, String description, Function<Condition, @Nullable Object> read) {
    fields.put(path, new Field(description, true, read));
  }

  private void field(String path, String description, Function<Condition, @Nullable Object> read) {
    fields.put(path, new Field(description, false, read));
  }
}
