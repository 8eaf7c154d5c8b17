package drivebridge.front.opcua.session;

import static java.util.Objects.requireNonNull;

import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.structured.ApplicationDescription;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.jspecify.annotations.Nullable;

/**
 * The ActivateSession that the current thread is serving. Milo does not pass these facts on to our
 * handlers, but it does call them on the same thread.
 */
final class LoginAttempt {
  /** One of Milo's services. */
  interface Service<T> {
    T serve() throws UaException;
  }

  private static final ThreadLocal<LoginAttempt> CURRENT = new ThreadLocal<>();

  final String address;

  /** Who tried to log in, once Milo has found the session. */
  @Nullable ApplicationDescription application;

  LoginAttempt(ServiceRequestContext context) {
    address = context.clientAddress().getHostAddress();
  }

  static LoginAttempt current() {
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
