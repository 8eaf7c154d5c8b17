package drivebridge.opcua;

import drivebridge.gateway.Act;
import drivebridge.time.Clock;
import drivebridge.time.Threads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes audit records from any thread without blocking, and hands them to the file and to events.
 */
final class AuditTrail implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(AuditTrail.class);
  private static final int BACKLOG = 20_000;

  private final AtomicLong dropped = new AtomicLong();
  private final ExecutorService writer = worker("audit file", dropped::incrementAndGet);

  // Many subscribers must not hold the file up, nor a slow disk the events.
  private final ExecutorService announcer = worker("audit events", () -> {});

  private final AuditFile file;
  private final Clock clock;
  private volatile @Nullable AuditEvents events;

  AuditTrail(Path data, Clock clock) throws IOException {
    this.clock = clock;
    file = new AuditFile(data, AuditFile.FILE_SIZE);
  }

  void announceThrough(AuditEvents events) {
    this.events = events;
  }

  void record(AuditRecord.Kind kind, String action, String user, String client, StatusCode result) {
    record(
        new AuditRecord(
            clock.now(), kind, "", action, user, client, result, Act.Values.NONE, Origin.NONE));
  }

  /** For a session's beginning and end, which are events and no entries: the file has its login. */
  void announce(String action, Session session, Origin origin) {
    var entry =
        new AuditRecord(
            clock.now(),
            AuditRecord.Kind.LOGIN,
            "",
            action,
            session.getIdentity() == null ? "" : Logins.user(session),
            Sessions.client(session),
            StatusCode.GOOD,
            Act.Values.NONE,
            origin);
    announcer.execute(() -> announce(entry));
  }

  void login(String user, String client, StatusCode result, Origin origin) {
    record(
        new AuditRecord(
            clock.now(),
            AuditRecord.Kind.LOGIN,
            "",
            "ActivateSession",
            user,
            client,
            result,
            Act.Values.NONE,
            origin));
  }

  void record(AuditRecord entry) {
    writer.execute(() -> write(entry));
    announcer.execute(() -> announce(entry));
  }

  /** Writes what is still queued, unless the disk hangs. */
  @Override
  public void close() {
    announcer.shutdownNow();
    Threads.finish(writer, file::close);
  }

  private void write(AuditRecord entry) {
    file.write(entry);
    long lost = dropped.getAndSet(0);
    if (lost > 0) {
      var overflow = new StatusCode(StatusCodes.Bad_DataLost);
      file.write(
          new AuditRecord(
              clock.now(),
              AuditRecord.Kind.TRAIL,
              "",
              "EntriesLost",
              "",
              "",
              overflow,
              new Act.Values(null, lost, ""),
              Origin.NONE));
    }
  }

  private void announce(AuditRecord entry) {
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

  private static ExecutorService worker(String name, Runnable overflow) {
    return new ThreadPoolExecutor(
        1,
        1,
        0,
        TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(BACKLOG),
        task -> new Thread(task, name),
        (task, pool) -> overflow.run());
  }
}
