package drivebridge.front.opcua.nodes;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import drivebridge.front.opcua.events.ConditionFields;
import drivebridge.front.opcua.events.Event;
import drivebridge.front.opcua.events.EventDelivery;
import drivebridge.front.opcua.nodeset.InformationModel;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.ServedDrive;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.alarms.Condition;
import drivebridge.support.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.ModelChangeStructureDataType;

/**
 * Tells subscribers which drives have come and gone (OPC UA Part 3, 9.32), and has their alarm
 * lists follow. The folder has no NodeVersion, since clients take each of its children for a drive.
 */
final class ModelChanges implements DriveRegistry.Follower {
  private static final int NODE_ADDED = 1;
  private static final int NODE_DELETED = 2;
  private static final int REFERENCE_ADDED = 4;
  private static final int REFERENCE_DELETED = 8;

  /** An event waits in many queues. For a larger change it names the folder alone. */
  private static final int MOST_DRIVES_NAMED = 32;

  private final InformationModel model;
  private final NodeId folder;

  private final EventDelivery events;
  private final ConditionFields fields;

  private final Alarms alarms;
  private final Clock clock;
  private final Map<String, Integer> verbs = new LinkedHashMap<>();

  ModelChanges(
      InformationModel model, NodeId folder, EventDelivery events, Alarms alarms, Clock clock) {

    this.model = model;
    this.folder = folder;
    this.events = events;

    this.alarms = alarms;
    this.clock = clock;
    fields = new ConditionFields(model);
  }

  @Override
  public void arrived(ServedDrive drive) {
    verbs.merge(drive.settings().name(), NODE_ADDED, (one, other) -> one | other);
    alarms.withRetained(drive.settings().name(), open -> events.fire(fields.event(open)));
  }

  @Override
  public void left(ServedDrive drive) {
    verbs.put(drive.settings().name(), NODE_DELETED);
    alarms.withRetained(drive.settings().name(), open -> events.fire(withdrawn(open)));
  }

  @Override
  public void settled(List<ServedDrive> all) {
    if (verbs.isEmpty()) {
      return;
    }

    int any = verbs.values().stream().reduce(0, (one, other) -> one | other);
    List<ModelChangeStructureDataType> changes = new ArrayList<>();
    int added = (any & NODE_ADDED) == 0 ? 0 : REFERENCE_ADDED;
    int deleted = (any & NODE_DELETED) == 0 ? 0 : REFERENCE_DELETED;
    changes.add(
        new ModelChangeStructureDataType(folder, NodeIds.FolderType, ubyte(added | deleted)));
    if (verbs.size() <= MOST_DRIVES_NAMED) {
      verbs.forEach(
          (drive, verb) ->
              changes.add(
                  new ModelChangeStructureDataType(
                      model.instance(drive), model.type("DriveType"), ubyte(verb))));
    }
    verbs.clear();
    Map<String, Object> more =
        Map.of("Changes", changes.toArray(ModelChangeStructureDataType[]::new));
    NodeId type = NodeIds.GeneralModelChangeEventType;
    String message = "The drives have changed.";
    events.fire(Event.of(type, NodeIds.Server, "Server", clock.now(), message, 100, more));
  }

  /** Takes the alarm off clients' lists. It stays stored as it is, for the drive's return. */
  private Event withdrawn(Condition open) {
    Event last = fields.event(open);
    String message = open.drive() + " has been taken out of service.";
    int severity = open.alarm().severity();
    Map<String, Object> more = Map.of("Retain", false);
    Event notice =
        Event.of(last.type(), last.source(), open.drive(), clock.now(), message, severity, more);
    return new Event(
        last.type(),
        last.id(),
        last.source(),
        path -> {
          Object own = notice.fields().apply(path);
          return own != null ? own : last.fields().apply(path);
        });
  }
}
