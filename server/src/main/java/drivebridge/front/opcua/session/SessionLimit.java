package drivebridge.front.opcua.session;

import drivebridge.front.opcua.connection.ClientNames;
import drivebridge.front.opcua.limits.Limits;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Ration;
import java.util.List;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.SessionManager;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the limit of sessions, once it is known who asks for one. Thread-safe. */
final class SessionLimit {
  private static final Logger LOG = LoggerFactory.getLogger(SessionLimit.class);

  /** A user's client that holds this many already would use the reserve up as it did the rest. */
  private static final int MOST_FOR_RESERVE = 3;

  private final Sessions sessions;
  private final Clock clock;
  private final Ration full = Ration.oneAMinute();
  private final Ration gaveWay = Ration.oneAMinute();

  SessionLimit(Sessions sessions, Clock clock) {
    this.sessions = sessions;
    this.clock = clock;
  }

  /**
   * For a session that has just had its first activation. Ends it and throws if there is no room.
   */
  synchronized void admit(Session newcomer) throws UaException {
    SessionManager manager = newcomer.getServer().getSessionManager();
    List<Session> others =
        manager.getAllSessions().stream()
            .filter(session -> session.getIdentity() != null && !session.equals(newcomer))
            .toList();
    if (others.size() < Limits.SESSIONS) {
      return;
    }
    Session gone = sessions.longestGone(others).orElse(null);
    if (gone != null) {
      if (gaveWay.tryTake(clock.nanos())) {
        LOG.warn(
            "All {} sessions are taken, so that of {} gives way: its connection is gone.",
            Limits.SESSIONS,
            ClientNames.full(gone));
      }
      manager.killSession(gone.getSessionId(), false);
    } else if (!sessions.mayOperate(newcomer)
        || others.size() >= Limits.SESSIONS_WITH_RESERVE
        || others.stream().map(ClientNames::full).filter(ClientNames.full(newcomer)::equals).count()
            >= MOST_FOR_RESERVE) {
      if (full.tryTake(clock.nanos())) {
        LOG.warn(
            "All {} sessions are taken, so {} is refused. Look for a client that opens sessions and does not close them.",
            Limits.SESSIONS,
            ClientNames.full(newcomer));
      }
      manager.killSession(newcomer.getSessionId(), true);
      throw new UaException(StatusCodes.Bad_TooManySessions);
    }
  }
}
