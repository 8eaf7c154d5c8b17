package drivebridge.opcua;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.SessionListener;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.util.NonceUtil;

/** The reads that sessions have under way. Each point is good for one use. Thread-safe. */
final class ContinuationPoints implements SessionListener {
  private record Open(NodeId node, HistorySource.Pages pages) {}

  private final Map<Session, Map<ByteString, Open>> sessions = new HashMap<>();

  /** Past the limit, the session's oldest gives way (OPC UA Part 4, 7.9). */
  synchronized ByteString keep(Session session, NodeId node, HistorySource.Pages pages) {
    ByteString point = NonceUtil.generateNonce(16);
    // A read can still end after its session has closed.
    if (Sessions.isOpen(session)) {
      Map<ByteString, Open> own = sessions.computeIfAbsent(session, any -> new LinkedHashMap<>());
      if (own.size() == Limits.HISTORY_NODES) {
        own.remove(own.keySet().iterator().next());
      }
      own.put(point, new Open(node, pages));
    }
    return point;
  }

  synchronized HistorySource.Pages take(Session session, NodeId node, ByteString point)
      throws UaException {
    Map<ByteString, Open> own = sessions.get(session);
    Open open = own == null ? null : own.remove(point);
    if (open == null || !open.node().equals(node)) {
      throw new UaException(StatusCodes.Bad_ContinuationPointInvalid);
    }
    return open.pages();
  }

  @Override
  public synchronized void onSessionClosed(Session session) {
    sessions.remove(session);
  }
}
