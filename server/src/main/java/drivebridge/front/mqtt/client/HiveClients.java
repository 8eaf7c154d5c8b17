package drivebridge.front.mqtt.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hivemq.client.internal.mqtt.message.connect.MqttConnect;
import com.hivemq.client.internal.mqtt.message.connect.mqtt3.Mqtt3ConnectView;
import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.MqttClientBuilder;
import com.hivemq.client.mqtt.MqttClientExecutorConfig;
import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.MqttClientTransportConfig;
import com.hivemq.client.mqtt.mqtt3.message.connect.Mqtt3Connect;
import com.hivemq.client.mqtt.mqtt3.message.publish.Mqtt3Publish;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.message.auth.Mqtt5SimpleAuth;
import com.hivemq.client.mqtt.mqtt5.message.connect.Mqtt5Connect;
import com.hivemq.client.mqtt.mqtt5.message.connect.Mqtt5ConnectBuilder;
import com.hivemq.client.mqtt.mqtt5.message.connect.Mqtt5ConnectRestrictions;
import drivebridge.front.mqtt.settings.Broker;
import drivebridge.front.mqtt.settings.Credentials;
import drivebridge.front.mqtt.settings.MqttSettings;
import io.netty.channel.EventLoopGroup;
import io.reactivex.schedulers.Schedulers;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Makes the library's clients and their first packets, for one connection's thread. Each method may
 * throw an {@link InputException}.
 */
record HiveClients(Broker broker, MqttSettings settings, String clientId, EventLoopGroup thread) {
  private static final int SOCKET_SECONDS = 5;
  private static final int TERMS_SECONDS = 3;

  /** A broker that asks a directory for the password may take long. */
  static final int ANSWER_SECONDS = 20;

  /** With room for the longest topic of a message that {@link PayloadLimit} has emptied. */
  private static final int LONGEST_PACKET = 2 * PayloadLimit.LONGEST_PACKET;

  MqttClientBuilder builder() {
    Credentials credentials = settings.credentials();
    return MqttClient.builder()
        .identifier(clientId)
        .transportConfig(
            MqttClientTransportConfig.builder()
                .serverHost(broker.host())
                .serverPort(broker.port())
                .socketConnectTimeout(SOCKET_SECONDS, TimeUnit.SECONDS)
                .mqttConnectTimeout(ANSWER_SECONDS, TimeUnit.SECONDS)
                .sslConfig(
                    broker.tls()
                        ? MqttClientSslConfig.builder()
                            .trustManagerFactory(credentials.trust())
                            .keyManagerFactory(credentials.keys())
                            .build()
                        : null)
                .build())
        .executorConfig(
            MqttClientExecutorConfig.builder()
                .nettyExecutor(thread)
                .applicationScheduler(Schedulers.from(Runnable::run))
                .build());
  }

  /** The library limits what comes in only for MQTT 5, but sends the same packet in 3.1.1 too. */
  Mqtt3Connect connect(@Nullable Mqtt3Publish will) {
    var withWill = (Mqtt3ConnectView) Mqtt3Connect.builder().willPublish(will).build();
    return Mqtt3ConnectView.of((MqttConnect) login(withWill.getDelegate().extend()));
  }

  /** It never fails. */
  CompletableFuture<BrokerTerms> askTerms() {
    Mqtt5AsyncClient client = builder().useMqttVersion5().buildAsync();
    return client
        .connect(login(Mqtt5Connect.builder()))
        .thenCompose(answer -> client.disconnect().handle((any, error) -> BrokerTerms.of(answer)))
        .orTimeout(TERMS_SECONDS, TimeUnit.SECONDS)
        .exceptionally(any -> BrokerTerms.UNKNOWN);
  }

  private Mqtt5Connect login(Mqtt5ConnectBuilder connect) {
    Credentials credentials = settings.credentials();
    var user = Mqtt5SimpleAuth.builder().username(credentials.username());
    return connect
        .cleanStart(true)
        .keepAlive(settings.keepAliveSeconds())
        .restrictions(Mqtt5ConnectRestrictions.builder().maximumPacketSize(LONGEST_PACKET).build())
        .simpleAuth(
            credentials.username().isEmpty()
                ? null
                : credentials
                    .password()
                    .map(password -> user.password(password.getBytes(UTF_8)))
                    .orElse(user)
                    .build())
        .build();
  }
}
