package drivebridge.opcua;

import drivebridge.gateway.Act;
import drivebridge.input.Text;
import drivebridge.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;

/** Audits the operations of one request that were refused before they reached the gateway. */
final class Refusals {
  /** Audited for one request. A thousand at a time would push real entries out of the trail. */
  private static final int MOST_REFUSALS = 20;

  private final List<NodeId> audited = new ArrayList<>();
  private final AuditTrail trail;
  private final String address;
  private final Clock clock;
  private int count;

  Refusals(AuditTrail trail, String address, Clock clock) {
    this.trail = trail;
    this.address = address;
    this.clock = clock;
  }

  /** Notes an operation that failed in the gateway, which has audited it itself. */
  void auditedByGateway(NodeId target) {
    audited.add(target);
  }

  /** Without the values: here nobody can tell whether one was meant as a password. */
  void audit(Session session, NodeId target, StatusCode result) {
    if (result.isGood() || audited.remove(target) || ++count > MOST_REFUSALS) {
      return;
    }
    String[] path = Text.printable(target.getIdentifier().toString()).split("\\.", 2);
    boolean ofDrive =
        path.length == 2
            && session.getServer().getAddressSpaceManager().getManagedNode(target).isPresent();
    trail.record(
        new AuditRecord(
            clock.now(),
            AuditRecord.Kind.REQUEST,
            ofDrive ? path[0] : "",
            ofDrive ? path[1] : Text.printable(target.toParseableString()),
            Logins.user(session),
            Sessions.client(session.getClientDescription(), address),
            result,
            Act.Values.NONE));
  }
}
