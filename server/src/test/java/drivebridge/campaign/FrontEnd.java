package drivebridge.campaign;

import drivebridge.gateway.model.Role;
import java.time.Instant;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;

/** The way by which clients' requests reach the gateway. */
interface FrontEnd extends AutoCloseable {
  /** One client's connection. */
  interface Session {
    /** The time on a sound clock of this client's, when the bridge's clock reads zero. */
    Instant epoch();

    /**
     * Returns once the bridge has admitted all the requests, with a result for each of their
     * actions. A result is empty unless it is good.
     */
    List<CompletableFuture<OptionalInt>> send(List<Request> requests);

    /** Returns once the bridge has noticed. */
    void close();
  }

  /** Without actions it is a keep-alive. {@code stamp} is null from a client without a clock. */
  record Request(List<Action> actions, Instant stamp, long timeoutMs) {}

  Session open(Role role);

  /** Whether its answers come in virtual time, and it can follow the gateway through a restart. */
  boolean isDirect();

  /** Waits for results that the gateway has given, and that are still on their way. */
  void awaitAnswers();

  @Override
  void close();
}
