package drivebridge.front.mqtt.client;

import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3ConnAckException;
import com.hivemq.client.mqtt.mqtt3.message.connect.connack.Mqtt3ConnAckReturnCode;
import drivebridge.front.mqtt.settings.Broker;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Says why a connection has failed, and what to do. No text of a library or a broker is passed on.
 */
record ConnectionFailure(String text, boolean mayBeARestriction) {
  /** How far a connection has come. */
  enum Stage {
    CONNECTING,
    SUBSCRIBING,
    READY
  }

  static ConnectionFailure of(Throwable error, Broker broker, Stage stage, int longestPacket) {
    var trace = new StringBuilder();
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      if (cause instanceof Mqtt3ConnAckException refusal) {
        return refusal(refusal.getMqttMessage().getReturnCode());
      }
      trace.append(cause).append('\n');
    }
    String plain = plainCause(trace.toString(), broker);
    return plain != null
        ? new ConnectionFailure(plain, false)
        : new ConnectionFailure(hangUp(broker, stage, longestPacket), true);
  }

  private static @Nullable String plainCause(String trace, Broker broker) {
    Predicate<String> has = pattern -> Pattern.compile(pattern).matcher(trace).find();
    if (has.test("UnknownHost|UnresolvedAddress")) {
      return "Its name is unknown. Check it, and this machine's DNS.";
    } else if (has.test("Connection refused")) {
      return "Nothing listens there. Check that the broker runs, and its port.";
    } else if (has.test("ConnectTimeout|NoRouteToHost|unreachable")) {
      return "It cannot be reached. Check the network and the firewall.";
    } else if (has.test("No subject alternative|No name matching")) {
      return "Its certificate is not for "
          + broker.host()
          + ". Give the broker by a name that its certificate has.";
    } else if (has.test("CertificateExpired|CertificateNotYetValid")) {
      return "Its certificate has expired, or is not yet valid. Check it, and this machine's clock.";
    } else if (has.test("PKIX|ValidatorException")) {
      return "Its certificate is not trusted. Name its authority's certificate as caFile.";
    } else if (has.test("fatal alert: (certificate_|bad_certificate|unknown_ca|decrypt_error)")) {
      return "It refuses the bridge's certificate, or wants one. Check certFile and keyFile.";
    } else if (has.test("PING")) {
      return "It has stopped answering. Check the network.";
    } else if (has.test("[Tt]ime(out|d out)")) {
      return "It takes the connection, but does not answer. Check that it is a working MQTT broker.";
    } else if (has.test("packet size|length is impossible")) {
      return "It has sent a packet that is far too long. Check that it is an MQTT broker.";
    }
    return null;
  }

  private static String hangUp(Broker broker, Stage stage, int longestPacket) {
    return switch (stage) {
      case READY ->
          "It has closed the connection. If that goes on, check that no other bridge has the same client id, that its access list lets the bridge publish, and that it takes packets of %d kB."
              .formatted(longestPacket / 1000 + 1);
      case SUBSCRIBING ->
          "It takes the login, and hangs up when the bridge subscribes. Let it subscribe to its command topics in the broker's access list, and check that nothing else has its client id.";
      case CONNECTING ->
          broker.tls()
              ? "It has closed the connection. Check that this port speaks TLS, whether it wants a client certificate, and its limit of connections."
              : "It has closed the connection. Check that it is an MQTT broker, whether it wants mqtts://, and its limit of connections.";
    };
  }

  /** Mosquitto also refuses the client id for a keep-alive that it does not allow. */
  private static ConnectionFailure refusal(Mqtt3ConnAckReturnCode code) {
    return switch (code) {
      case BAD_USER_NAME_OR_PASSWORD, NOT_AUTHORIZED ->
          new ConnectionFailure(
              "It refuses the login. Check username and passwordFile, and the broker's list of users. If it prescribes the client id, give that as clientId.",
              false);
      case IDENTIFIER_REJECTED ->
          new ConnectionFailure(
              "It refuses the client id. Give one that it takes as clientId.", true);
      case UNSUPPORTED_PROTOCOL_VERSION ->
          new ConnectionFailure("It does not speak MQTT 3.1.1. Turn that on in the broker.", false);
      default -> new ConnectionFailure("It says that it is not available. See its log.", true);
    };
  }
}
