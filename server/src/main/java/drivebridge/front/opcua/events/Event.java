package drivebridge.front.opcua.events;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/**
 * An event as plain values.
 *
 * @param id the ConditionId, or null if it is no condition's event
 * @param fields by browse path, with dots between its names; null for one that the event lacks
 */
public record Event(
    NodeId type, @Nullable NodeId id, NodeId source, Function<String, @Nullable Object> fields) {
  /** One that is not a condition's. */
  public static Event of(
      NodeId type,
      NodeId source,
      String sourceName,
      Instant time,
      String message,
      int severity,
      Map<String, Object> more) {
    byte[] id = new byte[16];
    ThreadLocalRandom.current().nextBytes(id);
    Map<String, Object> fields = new HashMap<>(more);
    fields.put("EventId", ByteString.of(id));
    fields.put("EventType", type);
    fields.put("SourceNode", source);
    fields.put("SourceName", sourceName);
    fields.put("Time", new DateTime(time));
    fields.put("ReceiveTime", DateTime.now());
    fields.put("Message", LocalizedText.english(message));
    fields.put("Severity", ushort(severity));
    return new Event(type, null, source, fields::get);
  }
}
