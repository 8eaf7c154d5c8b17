package drivebridge.front.opcua.connection;

import drivebridge.front.opcua.limits.ConcurrencyLimit;
import drivebridge.front.opcua.limits.HeapBudget;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseNextRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSessionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishRequest;

/** Bounds the heap and the threads that open requests hold. Thread-safe. */
public final class RequestBudget {
  /** What a request and its response take in the heap, for each byte on the wire and in all. */
  private static final int HEAP_PER_BYTE = 20;

  private static final int HEAP_PER_REQUEST = 1024;

  /** What each connection may hold whatever the others do. */
  private static final long OWN = 64 * 1024;

  /** About a hundred, which are smaller than they are reckoned. */
  private static final long OWN_PUBLISHES = 384 * 1024;

  /** Bytes on the wire, from which a request takes turns with other large ones. */
  private static final int LARGE = 8 * 1024;

  /**
   * A session keeps the texts of the requests that make it. This leaves room for a long chain of
   * certificates.
   */
  private static final int LARGEST_LOGIN = 64 * 1024;

  private static final int LARGE_AT_ONCE = 2;

  private final HeapBudget budget;
  private final AtomicLong held = new AtomicLong();
  private final ConcurrencyLimit large;
  private final ConcurrencyLimit history;

  public RequestBudget(HeapBudget budget, Executor executor) {
    this.budget = budget;
    large = new ConcurrencyLimit(LARGE_AT_ONCE, executor);
    history = new ConcurrencyLimit(LARGE_AT_ONCE, executor);
  }

  /** One connection may take half of what is free, or a single request of any size. */
  public boolean hasRoom(ClientConnection connection, long bytes) {
    long own = connection.requestBytes.get();
    long free = budget.requests() - held.get();
    return own + cost(bytes) <= OWN || (free > 0 && own <= OWN) || own + 2 * cost(bytes) <= free;
  }

  /** Counts a request that is served already, until it is answered. */
  public <T> CompletableFuture<T> hold(
      ClientConnection connection, long bytes, CompletableFuture<T> response) {
    return count(held, cost(bytes), count(connection.requestBytes, cost(bytes), response));
  }

  /** Serves the request when it has its turn, or refuses it. */
  public <T> CompletableFuture<T> serve(
      ClientConnection connection,
      UaRequestMessageType request,
      long bytes,
      Supplier<CompletableFuture<T>> service) {
    if (request instanceof PublishRequest) {

      return connection.publishBytes.get() + cost(bytes) > OWN_PUBLISHES
          ? refuse(StatusCodes.Bad_TooManyPublishRequests)
          : count(connection.publishBytes, cost(bytes), service.get());
    }
    boolean login =
        request instanceof CreateSessionRequest || request instanceof ActivateSessionRequest;
    if (login && bytes > LARGEST_LOGIN) {
      return refuse(StatusCodes.Bad_RequestTooLarge);
    } else if (!hasRoom(connection, bytes) && !(login && connection.requestBytes.get() <= OWN)) {
      return refuse(StatusCodes.Bad_ServerTooBusy);
    }
    Supplier<CompletableFuture<T>> ifWanted =
        () -> connection.isOpen() ? service.get() : refuse(StatusCodes.Bad_SecureChannelClosed);
    // A few bytes can ask for many references or samples.
    ConcurrencyLimit shared =
        request instanceof HistoryReadRequest
            ? history
            : (request instanceof BrowseRequest
                    || request instanceof BrowseNextRequest
                    || (bytes > LARGE && !login))
                ? large
                : null;
    return hold(
        connection,
        bytes,
        shared == null
            ? connection.small.take(ifWanted)
            : connection.large.take(() -> shared.take(ifWanted)));
  }

  private static long cost(long bytes) {
    return HEAP_PER_REQUEST + HEAP_PER_BYTE * bytes;
  }

  private static <T> CompletableFuture<T> count(
      AtomicLong sum, long cost, CompletableFuture<T> response) {
    sum.addAndGet(cost);
    return response.whenComplete((result, failure) -> sum.addAndGet(-cost));
  }

  private static <T> CompletableFuture<T> refuse(long status) {
    return CompletableFuture.failedFuture(new UaException(status));
  }
}
