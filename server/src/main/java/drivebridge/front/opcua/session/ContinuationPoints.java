package drivebridge.front.opcua.session;

import drivebridge.front.opcua.limits.HeapBudget;
import drivebridge.front.opcua.limits.Limits;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.util.NonceUtil;

/**
 * The reads or browses that sessions have under way. Each point is good for one use. Thread-safe.
 */
public final class ContinuationPoints<T> {

  private record Open<T>(T state, long bytes, Object request) {}

  private final Map<Session, Map<ByteString, Open<T>>> sessions = new HashMap<>();
  private final HeapBudget budget;

  public ContinuationPoints(HeapBudget budget) {
    this.budget = budget;
  }

  /**
   * Past the limits, the points of the session's earlier requests give way, the oldest first (OPC
   * UA Part 4, 7.9). {@code request} stands for the request by its identity, and {@code bytes} is
   * what the state holds beyond the usual.
   */
  @SuppressWarnings("ReferenceEquality")
  public synchronized ByteString keep(Session session, Object request, T state, long bytes)
      throws UaException {
    ByteString point = NonceUtil.generateNonce(16);
    if (!sessions.containsKey(session)) {
      session.addLifecycleListener((closed, subscriptionsToo) -> forget(closed));
    }
    // A request can still end after its session has closed.
    if (Sessions.isOpen(session)) {
      Map<ByteString, Open<T>> own =
          sessions.computeIfAbsent(session, any -> new LinkedHashMap<>());
      long bytesPerSession = budget.continuationPoints() / Limits.SESSIONS_WITH_RESERVE;
      long held = bytes + own.values().stream().mapToLong(Open::bytes).sum();
      for (var oldest = own.values().iterator();
          oldest.hasNext()
              && (own.size() >= Limits.CONTINUATION_POINTS || held > bytesPerSession); ) {
        Open<T> open = oldest.next();
        if (open.request() != request) {
          held -= open.bytes();
          oldest.remove();
        }
      }
      if (own.size() >= Limits.CONTINUATION_POINTS) {
        throw new UaException(StatusCodes.Bad_NoContinuationPoints);
      }
      own.put(point, new Open<>(state, bytes, request));
    }
    return point;
  }

  public synchronized T take(Session session, ByteString point) throws UaException {
    Map<ByteString, Open<T>> own = sessions.get(session);
    Open<T> open = own == null ? null : own.remove(point);
    if (open == null) {
      throw new UaException(StatusCodes.Bad_ContinuationPointInvalid);
    }
    return open.state();
  }

  private synchronized void forget(Session session) {
    sessions.remove(session);
  }
}
