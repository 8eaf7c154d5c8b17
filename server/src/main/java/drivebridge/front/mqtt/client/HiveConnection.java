package drivebridge.front.mqtt.client;

import static java.util.Objects.requireNonNull;

import com.hivemq.client.internal.mqtt.MqttClientConnectionConfig;
import com.hivemq.client.internal.mqtt.codec.decoder.MqttDecoder;
import com.hivemq.client.mqtt.MqttClientConfig;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3SubAckException;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import drivebridge.front.mqtt.settings.Broker;
import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.support.input.InputException;
import drivebridge.support.time.Threads;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.handler.ssl.SslHandler;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;

/**
 * A connection by HiveMQ's client in MQTT 3.1.1. Its own reconnection is not used, since that would
 * drop or repeat the will.
 */
public final class HiveConnection implements BrokerConnection {

  /** A thread for each connection, since ending it is the only way to cut one that is frozen. */
  private final EventLoopGroup thread =
      new NioEventLoopGroup(1, (ThreadFactory) task -> Threads.daemon("mqtt socket", task));

  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable String> failure = new AtomicReference<>();
  private final List<String> refusedFilters = new CopyOnWriteArrayList<>();
  private final HiveClients clients;
  private final Greeting greeting;
  private final AtomicBoolean failed = new AtomicBoolean();
  private final AtomicInteger longestPacket = new AtomicInteger();
  private @Nullable Mqtt3AsyncClient client;
  private volatile ConnectionFailure.Stage stage = ConnectionFailure.Stage.CONNECTING;
  private volatile TlsCertificates certificates = TlsCertificates.NONE;

  public HiveConnection(Broker broker, MqttSettings settings, Greeting greeting) {
    this.greeting = greeting;
    clients = new HiveClients(broker, settings, greeting.clientId(), thread);
    try {
      connect();
    } catch (InputException e) {
      failure.set(e.getMessage());
    }
  }

  /** By a second connection with the same id, which ends this one. */
  public CompletableFuture<BrokerTerms> terms() {
    try {
      return clients.askTerms();
    } catch (InputException e) {
      return CompletableFuture.completedFuture(BrokerTerms.UNKNOWN);
    }
  }

  @Override
  public TlsCertificates certificates() {
    return certificates;
  }

  @Override
  public boolean ready() {
    return stage == ConnectionFailure.Stage.READY;
  }

  @Override
  public @Nullable String failure() {
    return failure.get();
  }

  @Override
  public List<String> refusedFilters() {
    return refusedFilters;
  }

  @Override
  public int unfinished() {
    return unfinished.get();
  }

  @Override
  public void publish(Message message) {
    unfinished.incrementAndGet();
    longestPacket.accumulateAndGet(message.length(), Math::max);
    var unused =
        requireNonNull(client)
            .publish(publishOf(message))
            .whenComplete(
                (any, error) -> {
                  if (error == null) {
                    unfinished.decrementAndGet();
                    greeting.changed().run();
                  }
                });
  }

  @Override
  public CompletableFuture<?> roundTrip(String filter) {
    return requireNonNull(client)
        .unsubscribeWith()
        .topicFilter(filter)
        .send()
        .whenComplete((any, error) -> greeting.changed().run());
  }

  @Override
  public void close(boolean cancelWill) {
    failed.set(true);
    CompletableFuture<?> said =
        cancelWill && client != null
            ? client.disconnect()
            : CompletableFuture.completedFuture(null);
    var unused = said.orTimeout(1, TimeUnit.SECONDS).whenComplete((any, error) -> endThread());
  }

  private void endThread() {
    var unused = thread.shutdownGracefully(100, 500, TimeUnit.MILLISECONDS);
  }

  private void connect() {
    Mqtt3AsyncClient made =
        clients
            .builder()
            .useMqttVersion3()
            .addConnectedListener(context -> connected(context.getClientConfig()))
            .addDisconnectedListener(context -> fail(context.getCause()))
            .buildAsync();
    client = made;
    made.publishes(MqttGlobalPublishFilter.ALL, got -> greeting.received().accept(messageOf(got)));
    var unused =
        made.connect(clients.connect(greeting.will() == null ? null : publishOf(greeting.will())))
            .thenCompose(
                any ->
                    CompletableFuture.allOf(
                            greeting.filters().stream()
                                .map(filter -> subscribe(made, filter))
                                .toArray(CompletableFuture<?>[]::new))
                        .orTimeout(HiveClients.ANSWER_SECONDS, TimeUnit.SECONDS))
            .whenComplete(
                (any, error) -> {
                  if (error == null) {
                    stage = ConnectionFailure.Stage.READY;
                    greeting.changed().run();
                  } else {
                    fail(error);
                  }
                });
  }

  /**
   * On the connection's thread, before anything is subscribed to. The library has no public way to
   * its channel.
   */
  private void connected(MqttClientConfig config) {
    stage = ConnectionFailure.Stage.SUBSCRIBING;
    ChannelPipeline pipeline =
        ((MqttClientConnectionConfig) config.getConnectionConfig().orElseThrow())
            .getChannel()
            .pipeline();
    pipeline.addBefore(MqttDecoder.NAME, "payload limit", new PayloadLimit());
    SslHandler tls = pipeline.get(SslHandler.class);
    try {
      if (tls != null) {
        certificates =
            TlsCertificates.of(
                tls.engine().getSession(),
                config.getSslConfig().orElseThrow().getTrustManagerFactory().orElse(null));
      }
    } catch (SSLPeerUnverifiedException e) {
      // It would not have connected.
    }
  }

  private CompletableFuture<?> subscribe(Mqtt3AsyncClient connected, String filter) {
    return connected
        .subscribeWith()
        .topicFilter(filter)
        .qos(MqttQos.AT_LEAST_ONCE)
        .send()
        .exceptionallyCompose(
            error -> {
              if (!(error instanceof Mqtt3SubAckException)) {
                return CompletableFuture.failedFuture(error);
              }
              refusedFilters.add(filter);
              return CompletableFuture.completedFuture(null);
            });
  }

  private void fail(Throwable cause) {
    if (failed.getAndSet(true)) {
      return;
    }
    var seen = ConnectionFailure.of(cause, clients.broker(), stage, longestPacket.get());
    CompletableFuture<BrokerTerms> asked =
        seen.mayBeARestriction() ? terms() : CompletableFuture.completedFuture(BrokerTerms.UNKNOWN);
    var unused = asked.thenAccept(terms -> explain(seen, terms));
  }

  private void explain(ConnectionFailure seen, BrokerTerms terms) {
    Optional<String> refusal =
        terms
            .refusal(clients.settings())
            .filter(any -> stage == ConnectionFailure.Stage.CONNECTING);
    Optional<String> objection = terms.objection(clients.settings(), longestPacket.get());
    failure.set(objection.or(() -> refusal).orElse(seen.text()));
    greeting.changed().run();
  }

  private static Mqtt3Publish publishOf(Message message) {
    return Mqtt3Publish.builder()
        .topic(message.topic())
        .payload(message.payload().duplicate())
        .qos(message.acknowledged() ? MqttQos.AT_LEAST_ONCE : MqttQos.AT_MOST_ONCE)
        .retain(message.retained())
        .build();
  }

  private static Message messageOf(Mqtt3Publish publish) {
    return new Message(
        publish.getTopic().toString(), publish.getPayloadAsBytes(), false, publish.isRetain());
  }
}
