package drivebridge.front.opcua.connection;

import drivebridge.front.opcua.limits.ConcurrencyLimit;
import drivebridge.front.opcua.limits.Limits;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.util.AttributeKey;
import java.net.InetSocketAddress;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.util.ExecutionQueue;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.jspecify.annotations.Nullable;

/** One client's TCP connection. It sits in front of Milo's handlers, and only looks on. */
public final class ClientConnection extends ChannelInboundHandlerAdapter {
  private static final AttributeKey<ClientConnection> KEY =
      AttributeKey.valueOf("drivebridge.connection");

  /** Enough that reads which wait for a drive leave room for a keep-alive. */
  private static final int SMALL_REQUESTS_AT_ONCE = 16;

  public final MessageSizes sizes = new MessageSizes();
  final ConcurrencyLimit small;
  final ConcurrencyLimit large;

  /** Runs its calls of Milo's own methods, one at a time. */
  public final Executor calls;

  /** The heap that its open requests are reckoned to hold, apart from Publishes, and those. */
  final AtomicLong requestBytes = new AtomicLong();

  final AtomicLong publishBytes = new AtomicLong();

  private final Channel channel;
  private volatile long secureChannelId = -1;

  ClientConnection(Channel channel, Executor executor) {
    this.channel = channel;
    small = new ConcurrencyLimit(SMALL_REQUESTS_AT_ONCE, executor);
    large = new ConcurrencyLimit(1, executor);
    calls = new ExecutionQueue(executor)::submit;
    channel.attr(KEY).set(this);
  }

  public static ClientConnection of(ServiceRequestContext context) {
    ClientConnection connection = context.getChannel().attr(KEY).get();
    connection.secureChannelId = context.getSecureChannel().getChannelId();
    return connection;
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (message instanceof ByteBuf bytes) {
      sizes.accept(bytes);
    }
    context.fireChannelRead(message);
  }

  /** -1 until its first request. */
  long secureChannelId() {
    return secureChannelId;
  }

  /** The most bytes that a response may have. {@code session} is null for a request without one. */
  public int largestResponse(@Nullable Session session) {
    long asked = session == null ? 0 : session.getMaxResponseMessageSize().longValue();
    return (int)
        Math.min(
            Math.min(Limits.LARGEST_RESPONSE, sizes.largestResponse()),
            asked == 0 ? Long.MAX_VALUE : asked);
  }

  /** What the client has half sent, and what it has not read. */
  long bufferedBytes() {
    // Netty answers with the largest number once it has begun to close the channel.
    long unread = channel.bytesBeforeWritable();
    return sizes.unfinished() + (unread == Long.MAX_VALUE ? 0 : unread);
  }

  boolean isOpen() {
    return channel.isOpen();
  }

  String address() {
    return channel.remoteAddress() instanceof InetSocketAddress remote
        ? remote.getHostString()
        : "an unknown address";
  }

  void close() {
    var unused = channel.close();
  }
}
