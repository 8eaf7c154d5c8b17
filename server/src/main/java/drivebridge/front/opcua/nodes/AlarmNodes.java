package drivebridge.front.opcua.nodes;

import static java.util.Objects.requireNonNullElse;

import drivebridge.front.opcua.audit.AuditOrigin;
import drivebridge.front.opcua.audit.AuditTrail;
import drivebridge.front.opcua.audit.UaAuditEntry;
import drivebridge.front.opcua.binding.Bindings;
import drivebridge.front.opcua.binding.MethodResult;
import drivebridge.front.opcua.events.ConditionFields;
import drivebridge.front.opcua.nodeset.InformationModel;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.records.alarms.Alarm;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.alarms.Comment;
import drivebridge.records.alarms.Condition;
import drivebridge.records.alarms.DeviceHealth;
import drivebridge.support.input.UserText;
import drivebridge.support.time.Clock;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.util.ExecutionQueue;

/** Binds a drive's conditions, their methods, and the health that follows from them. */
final class AlarmNodes {
  private interface Action {
    Alarms.Answer on(String drive, Caller caller, List<Object> arguments);
  }

  private final ConditionFields fields;
  private final Alarms alarms;
  private final AuditTrail audit;
  private final Clock clock;

  /** A method raises events, which may take too long for the thread of a channel. */
  private final Executor inTurn;

  AlarmNodes(
      InformationModel model,
      ConditionFields fields,
      Alarms alarms,
      AuditTrail audit,
      Clock clock) {

    this.fields = fields;
    this.alarms = alarms;
    this.audit = audit;
    this.clock = clock;
    inTurn = new ExecutionQueue(model.context().getServer().getExecutorService())::submit;
  }

  void bind(Bindings bind) {
    bind.variableOfDrive("DeviceHealth", (drive, now) -> health(drive, now).map(Enum::ordinal));
    for (Alarm alarm : Alarm.values()) {
      String member = ConditionFields.member(alarm);
      bind.model().link(bind.object(), NodeIds.HasCondition, bind.node(member).getNodeId());
      for (var field : fields.all().entrySet()) {
        String path = member + "." + field.getKey();
        if (bind.has(path)) {
          bind.describe(path, field.getValue().description());
          bind.variableOfDrive(
              path,
              (drive, now) ->
                  read(field.getValue(), alarms.condition(drive.settings().name(), alarm)));
        }
      }
      method(
          bind,
          member + ".Acknowledge",
          "Says that the alarm has been seen.",
          Alarms.TO_ACKNOWLEDGE,
          (drive, caller, in) ->
              alarms.acknowledge(caller, drive, alarm, eventId(in), comment(in)));
      method(
          bind,
          member + ".AddComment",
          "Replaces the alarm's comment.",
          Alarms.TO_ACKNOWLEDGE,
          (drive, caller, in) -> alarms.comment(caller, drive, alarm, eventId(in), comment(in)));
      method(
          bind,
          member + ".Enable",
          "Lets the alarm be raised again.",
          Alarms.TO_DISABLE,
          (drive, caller, in) -> alarms.enable(caller, drive, alarm, true));
      method(
          bind,
          member + ".Disable",
          "Silences the alarm, also across restarts.",
          Alarms.TO_DISABLE,
          (drive, caller, in) -> alarms.enable(caller, drive, alarm, false));
    }
  }

  private Reading<DeviceHealth> health(ServedDrive drive, DriveSnapshot now) {
    String name = drive.settings().name();
    return now.link().lost()
        ? Reading.good(DeviceHealth.FAILURE, now.link().since())
        : now.faultNumber().map(fault -> fault == 0 ? alarms.health(name) : DeviceHealth.FAILURE);
  }

  private static Reading<Object> read(ConditionFields.Field field, Condition condition) {
    return field.always() || condition.enabled().on()
        ? new Reading<>(field.read().apply(condition), Status.GOOD, condition.time())
        : Reading.bad(Status.DISABLED, condition.enabled().since());
  }

  private void method(Bindings bind, String member, String description, Role role, Action act) {
    bind.describe(member, description);
    if (bind.has(member + ".InputArguments")) {
      bind.describe(member + ".InputArguments", "The event that this is about, and a comment.");
    }
    bind.method(
        member,
        role,
        (drive, caller, in) ->
            CompletableFuture.supplyAsync(
                () -> {
                  StatusCode result = code(act.on(drive.settings().name(), caller, in));
                  AuditValues values =
                      in.isEmpty() || comment(in).text().isEmpty()
                          ? AuditValues.NONE
                          : new AuditValues(null, UserText.printable(comment(in).text()), "");
                  audit.record(
                      new UaAuditEntry(
                          clock.now(),
                          AuditKind.ALARM,
                          drive.settings().name(),
                          member,
                          caller.controller().user(),
                          caller.controller().client(),
                          result,
                          values,
                          origin(caller, in)));
                  return new MethodResult(result, List.of());
                },
                inTurn));
  }

  private static byte[] eventId(List<Object> arguments) {
    return ((ByteString) arguments.get(0)).bytesOrEmpty();
  }

  private static Comment comment(List<Object> arguments) {
    var given = (LocalizedText) arguments.get(1);
    return new Comment(
        requireNonNullElse(given.text(), ""), requireNonNullElse(given.locale(), ""));
  }

  private static AuditOrigin origin(Caller caller, List<Object> arguments) {
    AuditOrigin origin = AuditOrigin.of(caller.audited());
    List<String> fields = List.of("ConditionEventId", "Comment");
    for (int i = 0; i < arguments.size(); i++) {
      Object value = AuditOrigin.bounded(Variant.of(arguments.get(i))).value();
      origin = value == null ? origin : origin.with(fields.get(i), value);
    }
    return origin;
  }

  private static StatusCode code(Alarms.Answer answer) {
    return new StatusCode(
        switch (answer) {
          case DONE -> StatusCode.GOOD.value();
          case ACCESS_DENIED -> StatusCodes.Bad_UserAccessDenied;
          case REMOVED -> StatusCodes.Bad_NodeIdUnknown;
          case UNKNOWN_EVENT -> StatusCodes.Bad_EventIdUnknown;
          case ALREADY_ACKNOWLEDGED -> StatusCodes.Bad_ConditionBranchAlreadyAcked;
          case DISABLED -> StatusCodes.Bad_ConditionDisabled;
          case ALREADY_DISABLED -> StatusCodes.Bad_ConditionAlreadyDisabled;
          case ALREADY_ENABLED -> StatusCodes.Bad_ConditionAlreadyEnabled;
          case COMMENT_TOO_LONG, NO_COMMENT -> StatusCodes.Bad_InvalidArgument;
        });
  }
}
