package drivebridge.front.opcua.nodes;

import java.lang.reflect.Field;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.SessionListener;
import org.eclipse.milo.opcua.sdk.server.SessionManager;
import org.eclipse.milo.opcua.sdk.server.diagnostics.objects.SessionsDiagnosticsSummaryObject;

/**
 * Gives the sessions their objects under ServerDiagnostics only while that is switched on. Milo
 * would always build them, which takes most of a second for the first, on the thread that also
 * reports closed sessions.
 */
final class SessionDiagnostics implements SessionListener {
  private final SessionManager sessions;
  private final SessionListener milos;
  private final Set<Session> shown = new HashSet<>();
  private boolean on;

  private SessionDiagnostics(SessionManager sessions) {
    this.sessions = sessions;
    milos = milosListener(sessions);
  }

  /** Takes the place of Milo's listener. */
  static SessionDiagnostics of(SessionManager sessions) {
    var own = new SessionDiagnostics(sessions);
    sessions.removeSessionListener(own.milos);
    sessions.addSessionListener(own);
    return own;
  }

  synchronized void turn(boolean wanted) {
    on = wanted;
    if (on) {
      sessions.getAllSessions().forEach(this::onSessionCreated);
    } else {
      List.copyOf(shown).forEach(this::onSessionClosed);
    }
  }

  @Override
  public synchronized void onSessionCreated(Session session) {
    if (on && shown.add(session)) {
      milos.onSessionCreated(session);
    }
  }

  @Override
  public synchronized void onSessionClosed(Session session) {
    if (shown.remove(session)) {
      milos.onSessionClosed(session);
    }
  }

  /** Milo has no other way to it. */
  private static SessionListener milosListener(SessionManager sessions) {
    try {
      Field listeners = SessionManager.class.getDeclaredField("sessionListeners");
      listeners.setAccessible(true);
      return ((List<?>) listeners.get(sessions))
          .stream()
              .filter(
                  each -> each.getClass().getNestHost() == SessionsDiagnosticsSummaryObject.class)
              .map(SessionListener.class::cast)
              .findAny()
              .orElseThrow();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Milo's session manager has changed.", e);
    }
  }
}
