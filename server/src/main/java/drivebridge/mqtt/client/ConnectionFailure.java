package drivebridge.mqtt.client;

import com.hivemq.client.mqtt.mqtt3.exceptions.Mqtt3ConnAckException;
import com.hivemq.client.mqtt.mqtt3.message.connect.connack.Mqtt3ConnAckReturnCode;
import drivebridge.mqtt.settings.Broker;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Says why a connection has failed, and what to do. No text of a library or a broker is passed on.
 */
final class ConnectionFailure {
  private static final String LOGIN =
      "Check username and passwordFile, and the broker's list of users.";

  private ConnectionFailure() {}

  static String explain(Throwable error, Broker broker, boolean wasReady) {
    var trace = new StringBuilder();
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      if (cause instanceof Mqtt3ConnAckException refusal) {
        return refusal(refusal.getMqttMessage().getReturnCode());
      }
      trace.append(cause).append('\n');
    }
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
    } else if (wasReady) {
      return "It has closed the connection. If that goes on, check that no other bridge has the same group and node.";
    }
    return broker.tls()
        ? "It has closed the connection. Check that this port speaks TLS, and whether it wants a client certificate."
        : "It has closed the connection. Check that it is an MQTT broker, and whether it wants mqtts://.";
  }

  private static String refusal(Mqtt3ConnAckReturnCode code) {
    return switch (code) {
      case BAD_USER_NAME_OR_PASSWORD, NOT_AUTHORIZED -> "It refuses the login. " + LOGIN;
      case IDENTIFIER_REJECTED -> "It refuses the client id. Shorten group and node.";
      case UNSUPPORTED_PROTOCOL_VERSION ->
          "It does not speak MQTT 3.1.1. Turn that on in the broker.";
      default -> "It says that it is not available. See its log.";
    };
  }
}
