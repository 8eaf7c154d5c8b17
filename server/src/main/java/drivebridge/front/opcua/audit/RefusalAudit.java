package drivebridge.front.opcua.audit;

import drivebridge.front.opcua.connection.ClientNames;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.support.input.UserText;
import drivebridge.support.time.Clock;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;

/** Audits the operations of one request that were refused before they reached the gateway. */
public final class RefusalAudit {
  /** Audited for one request. Each is an event too. */
  private static final int MOST_REFUSALS = 20;

  private final AtomicInteger count = new AtomicInteger();
  private final AuditTrail trail;
  private final Session session;
  private final Clock clock;

  public RefusalAudit(AuditTrail trail, Session session, Clock clock) {
    this.trail = trail;
    this.session = session;
    this.clock = clock;
  }

  /** The file gets no values: here nobody can tell whether one was meant as a password. */
  public void audit(NodeId target, StatusCode result, AuditOrigin origin) {
    if (result.isGood() || count.incrementAndGet() > MOST_REFUSALS) {
      return;
    }
    String[] path = UserText.printable(target.getIdentifier().toString()).split("\\.", 2);
    boolean ofDrive =
        path.length == 2
            && session.getServer().getAddressSpaceManager().getManagedNode(target).isPresent();
    trail.record(
        new UaAuditEntry(
            clock.now(),
            AuditKind.REQUEST,
            ofDrive ? path[0] : "",
            ofDrive ? path[1] : UserText.printable(target.toParseableString()),
            ClientNames.user(session),
            ClientNames.client(session),
            result,
            AuditValues.NONE,
            origin));
  }
}
