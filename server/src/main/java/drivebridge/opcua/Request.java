package drivebridge.opcua;

import static java.util.Objects.requireNonNull;

import drivebridge.time.Clock;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.structured.ApplicationDescription;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.jspecify.annotations.Nullable;

/**
 * The service request that the current thread is serving. Milo does not pass these facts on to our
 * handlers, but it does call them on the same thread.
 */
final class Request {
  /** One of Milo's services. */
  interface Service<T> {
    T serve() throws UaException;
  }

  private static final ThreadLocal<Request> CURRENT = new ThreadLocal<>();

  final long arrivedAt;
  final String address;
  final Refusals refusals;

  /** Who tried to log in, once Milo has found the session. */
  @Nullable ApplicationDescription application;

  Request(ServiceRequestContext context, AuditTrail audit, Clock clock) {
    arrivedAt = clock.nanos() - (System.nanoTime() - context.receivedAtNanos());
    address = context.clientAddress().getHostAddress();
    refusals = new Refusals(audit, address, clock);
  }

  static Request current() {
    return requireNonNull(CURRENT.get());
  }

  <T> T serve(Service<T> service) throws UaException {
    CURRENT.set(this);
    try {
      return service.serve();
    } finally {
      CURRENT.remove();
    }
  }
}
