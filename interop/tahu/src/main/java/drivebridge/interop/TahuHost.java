package drivebridge.interop;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.reflect.Proxy;
import java.util.List;
import org.eclipse.tahu.host.HostApplication;
import org.eclipse.tahu.host.api.MultiHostApplicationEventHandler;
import org.eclipse.tahu.message.SparkplugBPayloadDecoder;
import org.eclipse.tahu.message.model.MessageType;
import org.eclipse.tahu.message.model.Metric;
import org.eclipse.tahu.message.model.MetricDataType;
import org.eclipse.tahu.message.model.SparkplugBPayload;
import org.eclipse.tahu.message.model.Topic;
import org.eclipse.tahu.model.MqttServerDefinition;
import org.eclipse.tahu.mqtt.MqttClientId;
import org.eclipse.tahu.mqtt.MqttServerName;
import org.eclipse.tahu.mqtt.MqttServerUrl;

/**
 * Tahu's host as the primary host Scada. It prints each event, and asks the node that a line of its
 * input names for a rebirth.
 */
public final class TahuHost {
  private TahuHost() {}

  public static void main(String[] args) throws Exception {
    var printer =
        (MultiHostApplicationEventHandler)
            Proxy.newProxyInstance(
                TahuHost.class.getClassLoader(),
                new Class<?>[] {MultiHostApplicationEventHandler.class},
                (proxy, method, given) -> {
                  String metric =
                      given[given.length - 1] instanceof Metric one
                          ? " " + one.getName() + "=" + one.getValue()
                          : "";
                  System.out.println(
                      method.getName() + (given.length > 1 ? " " + given[1] : "") + metric);
                  return null;
                });
    var server =
        new MqttServerDefinition(
            new MqttServerName("broker"),
            new MqttClientId("tahu", false),
            new MqttServerUrl(args[0]),
            null,
            null,
            30,
            null);
    var host =
        new HostApplication(
            printer,
            "Scada",
            List.of("spBv1.0/" + args[1] + "/#"),
            List.of(server),
            null,
            new SparkplugBPayloadDecoder(),
            true);
    host.start(true);
    var input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String node = input.readLine(); node != null; node = input.readLine()) {
      Metric rebirth =
          new Metric.MetricBuilder("Node Control/Rebirth", MetricDataType.Boolean, true)
              .createMetric();
      host.publishCommand(
          new Topic("spBv1.0", args[1], node, MessageType.NCMD),
          new SparkplugBPayload.SparkplugBPayloadBuilder().addMetric(rebirth).createPayload());
    }
    System.exit(0);
  }
}
