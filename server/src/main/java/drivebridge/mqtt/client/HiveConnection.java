package drivebridge.mqtt.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.hivemq.client.mqtt.MqttClientExecutorConfig;
import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.MqttClientTransportConfig;
import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import com.hivemq.client.mqtt.mqtt3.Mqtt3Client;
import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3SubAckException;
import com.hivemq.client.mqtt.mqtt3.message.auth.Mqtt3SimpleAuth;
import com.hivemq.client.mqtt.mqtt3.message.connect.Mqtt3Connect;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import drivebridge.input.InputException;
import drivebridge.mqtt.settings.Broker;
import drivebridge.mqtt.settings.Credentials;
import drivebridge.time.Threads;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.reactivex.schedulers.Schedulers;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A connection by HiveMQ's client in MQTT 3.1.1. Its own reconnection is not used, since that would
 * drop or repeat the will.
 */
public final class HiveConnection implements BrokerConnection {
  private static final int CONNECT_SECONDS = 5;

  /** A thread for each connection, since ending it is the only way to cut one that is frozen. */
  private final EventLoopGroup thread =
      new NioEventLoopGroup(1, (ThreadFactory) task -> Threads.daemon("mqtt socket", task));

  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable String> failure = new AtomicReference<>();
  private final List<String> refusedFilters = new CopyOnWriteArrayList<>();
  private final Broker broker;
  private final Greeting greeting;
  private @Nullable Mqtt3AsyncClient client;
  private volatile boolean ready;

  public HiveConnection(
      Broker broker, Credentials credentials, int keepAliveSeconds, Greeting greeting) {
    this.broker = broker;
    this.greeting = greeting;
    try {
      connect(credentials, keepAliveSeconds);
    } catch (InputException e) {
      failure.set(e.getMessage());
    }
  }

  @Override
  public boolean ready() {
    return ready;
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
    CompletableFuture<?> said =
        cancelWill && client != null
            ? client.disconnect()
            : CompletableFuture.completedFuture(null);
    var unused = said.orTimeout(1, TimeUnit.SECONDS).whenComplete((any, error) -> endThread());
  }

  private void endThread() {
    var unused = thread.shutdownGracefully(100, 500, TimeUnit.MILLISECONDS);
  }

  private void connect(Credentials credentials, int keepAliveSeconds) {
    var transport =
        MqttClientTransportConfig.builder()
            .serverHost(broker.host())
            .serverPort(broker.port())
            .socketConnectTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
            .mqttConnectTimeout(CONNECT_SECONDS, TimeUnit.SECONDS)
            .sslConfig(
                broker.tls()
                    ? MqttClientSslConfig.builder()
                        .trustManagerFactory(credentials.trust())
                        .keyManagerFactory(credentials.keys())
                        .build()
                    : null);
    var connect =
        Mqtt3Connect.builder()
            .cleanSession(true)
            .keepAlive(keepAliveSeconds)
            .willPublish(greeting.will() == null ? null : publishOf(greeting.will()));
    if (!credentials.username().isEmpty()) {
      var login = Mqtt3SimpleAuth.builder().username(credentials.username());
      connect =
          connect.simpleAuth(
              credentials
                  .password()
                  .map(password -> login.password(password.getBytes(UTF_8)))
                  .orElse(login)
                  .build());
    }
    Mqtt3AsyncClient made =
        Mqtt3Client.builder()
            .identifier(greeting.clientId())
            .transportConfig(transport.build())
            .executorConfig(
                MqttClientExecutorConfig.builder()
                    .nettyExecutor(thread)
                    .applicationScheduler(Schedulers.from(Runnable::run))
                    .build())
            .addDisconnectedListener(context -> fail(context.getCause()))
            .buildAsync();
    client = made;
    made.publishes(
        MqttGlobalPublishFilter.ALL,
        publish ->
            greeting
                .received()
                .accept(
                    new Message(
                        publish.getTopic().toString(),
                        publish.getPayloadAsBytes(),
                        false,
                        publish.isRetain())));
    var unused =
        made.connect(connect.build())
            .thenCompose(
                any ->
                    CompletableFuture.allOf(
                            greeting.filters().stream()
                                .map(filter -> subscribe(made, filter))
                                .toArray(CompletableFuture<?>[]::new))
                        .orTimeout(CONNECT_SECONDS, TimeUnit.SECONDS))
            .whenComplete(
                (any, error) -> {
                  if (error == null) {
                    ready = true;
                    greeting.changed().run();
                  } else {
                    fail(error);
                  }
                });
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
    failure.compareAndSet(null, ConnectionFailure.explain(cause, broker, ready));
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
}
