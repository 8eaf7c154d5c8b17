package drivebridge.front.opcua.connection;

import drivebridge.front.opcua.limits.HeapBudget;
import drivebridge.front.opcua.limits.Limits;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Ration;
import io.netty.channel.Channel;
import java.util.Collections;
import java.util.Comparator;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The open connections, whose number and buffers are bounded. Thread-safe. */
public final class Connections {
  private static final Logger LOG = LoggerFactory.getLogger(Connections.class);

  /** The oldest first. */
  private final Queue<ClientConnection> open = new ConcurrentLinkedQueue<>();

  private final Semaphore arrivals = new Semaphore(0);
  private final long bufferBudget;
  private final Clock clock;
  private final Ration tooMany = Ration.oneAMinute();

  public Connections(HeapBudget budget, Clock clock) {
    bufferBudget = budget.socketBuffers();
    this.clock = clock;
  }

  /** At the limit, the oldest connection that carries no session gives way. */
  public void add(Channel channel, OpcUaServer server) {
    var connection = new ClientConnection(channel, server.getExecutorService());
    channel.pipeline().addFirst(connection);
    open.add(connection);
    arrivals.release();
    var unused = channel.closeFuture().addListener(closed -> open.remove(connection));
    if (open.size() > Limits.CONNECTIONS) {
      Set<Long> used =
          server.getSessionManager().getAllSessions().stream()
              .filter(session -> session.getIdentity() != null)
              .map(Session::getSecureChannelId)
              .collect(Collectors.toSet());
      ClientConnection idle =
          open.stream()
              .filter(each -> !used.contains(each.secureChannelId()))
              .findFirst()
              .orElse(connection);
      if (tooMany.tryTake(clock.nanos())) {
        LOG.warn(
            "There are {} OPC UA connections, so the oldest without a session is closed. It is from {}.",
            Limits.CONNECTIONS,
            idle.address());
      }
      close(idle);
    }
  }

  /** Returns once there is a connection, or after that time. */
  public void awaitAny(long milliseconds) {
    arrivals.drainPermits();
    try {
      var unused = !open.isEmpty() || arrivals.tryAcquire(milliseconds, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Null if the session's connection is gone. */
  public @Nullable ClientConnection of(Session session) {
    long id = session.getSecureChannelId();
    return open.stream()
        .filter(connection -> connection.secureChannelId() == id)
        .findAny()
        .orElse(null);
  }

  public Set<Long> secureChannelIds() {
    return open.stream().map(ClientConnection::secureChannelId).collect(Collectors.toSet());
  }

  public int largestResponse(Session session) {
    ClientConnection connection = of(session);
    return connection == null ? Limits.LARGEST_RESPONSE : connection.largestResponse(session);
  }

  /** To be called often. Closes the connections that hold most, while all hold too much. */
  public void checkBuffers() {
    while (open.stream().mapToLong(ClientConnection::bufferedBytes).sum() > bufferBudget) {
      ClientConnection heaviest =
          Collections.max(open, Comparator.comparingLong(ClientConnection::bufferedBytes));
      LOG.warn(
          "Closing the connection from {}: it leaves {} kB unread or unfinished, and the buffers are full.",
          heaviest.address(),
          heaviest.bufferedBytes() / 1000);
      close(heaviest);
    }
  }

  private void close(ClientConnection connection) {
    open.remove(connection);
    connection.close();
  }
}
