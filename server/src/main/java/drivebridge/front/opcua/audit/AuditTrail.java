package drivebridge.front.opcua.audit;

import drivebridge.front.opcua.connection.ClientNames;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.records.audit.AuditSettings;
import drivebridge.records.audit.AuditWriter;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.util.concurrent.ExecutorService;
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

  public AuditTrail(AuditSettings settings, Clock clock) {
    this.clock = clock;
    writer = new AuditWriter(settings, clock);
  }

  /** Records what is done to the drive. */
  public void follow(ServedDrive drive) {
    writer.markSimulated(drive.settings().name(), drive.settings().simulated());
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
    announcer.execute(() -> announce(entry));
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
    announcer.execute(() -> announce(entry));
  }

  /** Writes what is still queued, unless the disk hangs. */
  @Override
  public void close() {
    announcer.shutdownNow();
    writer.close();
  }

  private void announce(UaAuditEntry entry) {
    AuditEvents target = events;
    try {
      if (target != null) {
        target.fire(entry);
      }
    } catch (RuntimeException e) {
      if (!announcer.isShutdown()) {
        LOG.warn("Could not raise an audit event.", e);
      }
    }
  }
}
