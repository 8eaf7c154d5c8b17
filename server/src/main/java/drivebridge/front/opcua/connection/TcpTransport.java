package drivebridge.front.opcua.connection;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.nio.NioChannelOption;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import jdk.net.ExtendedSocketOptions;
import org.eclipse.milo.opcua.stack.transport.server.ServerApplicationContext;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;

/** Puts our intake before Milo, and keeps the reason for which it could not bind. */
public final class TcpTransport extends OpcTcpServerTransport {
  /**
   * A connection whose other end has vanished is noticed after a minute, and its session can give
   * way.
   */
  private static final int IDLE_SECONDS = 30;

  private static final int PROBE_SECONDS = 10;
  private static final int PROBES = 3;

  private final UnaryOperator<ServerApplicationContext> intake;
  private final Consumer<Exception> failed;

  public TcpTransport(
      Consumer<Channel> connected,
      UnaryOperator<ServerApplicationContext> intake,
      Consumer<Exception> failed) {
    super(
        OpcTcpServerTransportConfig.newBuilder()
            .setBootstrapCustomizer(
                bootstrap -> bootstrap.childOption(ChannelOption.SO_KEEPALIVE, true))
            .setChannelPipelineCustomizer(
                pipeline -> {
                  probeSoon(pipeline.channel());
                  connected.accept(pipeline.channel());
                })
            .build());
    this.intake = intake;
    this.failed = failed;
  }

  @Override
  public synchronized void bind(ServerApplicationContext context, InetSocketAddress address)
      throws Exception {
    try {
      super.bind(intake.apply(context), address);
    } catch (Exception e) {
      failed.accept(e);
      throw e;
    }
  }

  /** Where the system lacks these options, they are left as they are. */
  private static void probeSoon(Channel channel) {
    var config = channel.config();
    config.setOption(NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPIDLE), IDLE_SECONDS);
    config.setOption(NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPINTERVAL), PROBE_SECONDS);
    config.setOption(NioChannelOption.of(ExtendedSocketOptions.TCP_KEEPCOUNT), PROBES);
  }
}
