package drivebridge.front.opcua.audit;

import drivebridge.front.opcua.connection.ClientNames;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.records.audit.AuditWriter;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes audit records from any thread without blocking, and hands them to the file and to events.
 */
public final class AuditTrail implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(AuditTrail.class);

  // Many subscribers must not hold the file up, nor a slow disk the events.
  private final ExecutorService announcer =
      Threads.queue("audit events", AuditWriter.BACKLOG, () -> {});

  private final AuditWriter writer;
  private final Clock clock;
  private volatile @Nullable AuditEvents events;

  /** What the bridge observes reaches the writer by other ways, and becomes an event here. */
  public AuditTrail(AuditWriter writer, Clock clock) {
    this.clock = clock;
    this.writer = writer;
    writer.listen(
        entry -> {
          // An alarm has its condition's own event.
          if (entry.isObserved() && entry.kind() != AuditKind.ALARM) {
            announcer.execute(() -> fire(target -> target.fireObserved(entry)));
          }
        });
  }

  /** Records what is done to the drive. */
  public void follow(ServedDrive drive) {

    drive.audit(action -> record(UaAuditEntry.of(action)));
  }

  public void announceThrough(AuditEvents events) {
    this.events = events;
  }

  public void record(AuditKind kind, String action, String user, String client, StatusCode result) {
    record(
        new UaAuditEntry(
            clock.now(),
            kind,
            "",
            action,
            user,
            client,
            result,
            AuditValues.NONE,
            AuditOrigin.NONE));
  }

  /** For a session's beginning and end, which are events and no entries: the file has its login. */
  public void announce(String action, Session session, AuditOrigin origin) {
    var entry =
        new UaAuditEntry(
            clock.now(),
            AuditKind.LOGIN,
            "",
            action,
            session.getIdentity() == null ? "" : ClientNames.user(session),
            ClientNames.client(session),
            StatusCode.GOOD,
            AuditValues.NONE,
            origin);
    announcer.execute(() -> fire(target -> target.fire(entry)));
  }

  public void login(String user, String client, StatusCode result, AuditOrigin origin) {
    record(
        new UaAuditEntry(
            clock.now(),
            AuditKind.LOGIN,
            "",
            "ActivateSession",
            user,
            client,
            result,
            AuditValues.NONE,
            origin));
  }

  public void record(UaAuditEntry entry) {
    writer.record(entry.forFile());
    announcer.execute(() -> fire(target -> target.fire(entry)));
  }

  @Override
  public void close() {
    announcer.shutdownNow();
  }

  private void fire(Consumer<AuditEvents> event) {
    AuditEvents target = events;
    try {
      if (target != null) {
        event.accept(target);
      }
    } catch (RuntimeException e) {
      if (!announcer.isShutdown()) {
        LOG.warn("Could not raise an audit event.", e);
      }
    }
  }
}
