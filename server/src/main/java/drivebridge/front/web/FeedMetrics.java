package drivebridge.front.web;

import drivebridge.front.mqtt.Feed;
import drivebridge.front.mqtt.FeedStatus;
import drivebridge.front.mqtt.publish.FeedCounts;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.util.concurrent.atomic.AtomicLong;

/** The MQTT feed in Prometheus' terms. Nothing is reported while it is off. */
final class FeedMetrics {
  private static final String PREFIX = Metrics.PREFIX + "mqtt_";

  private FeedMetrics() {}

  static void register(Feed feed, PrometheusRegistry registry) {
    GaugeWithCallback.builder()
        .name(PREFIX + "state")
        .help("0 connecting, 1 failed, 2 waiting for the primary host, 3 publishing.")
        .callback(
            report -> feed.status().ifPresent(status -> report.call(status.state().ordinal())))
        .register(registry);
    GaugeWithCallback.builder()
        .name(PREFIX + "failure")
        .help("1 while the feed has no connection, with the cause.")
        .labelNames("cause")
        .callback(
            report ->
                feed.status()
                    .filter(status -> status.state() == FeedStatus.State.FAILED)
                    .ifPresent(status -> report.call(1, status.text())))
        .register(registry);
    GaugeWithCallback.builder()
        .name(PREFIX + "replay_from_seconds")
        .help("The oldest time that is still to be replayed.")
        .callback(
            report ->
                feed.status()
                    .map(FeedStatus::replayFrom)
                    .ifPresent(from -> report.call((double) from.getEpochSecond())))
        .register(registry);
    FeedCounts counts = feed.counts();
    counter(
        "connections",
        "Connections that a broker has accepted.",
        counts.connections,
        feed,
        registry);
    counter("rebirths", "Rebirths that a host has asked for.", counts.rebirths, feed, registry);
    counter("messages", "Messages published.", counts.messages, feed, registry);
    counter("bytes", "Bytes of their topics and payloads.", counts.bytes, feed, registry);
    counter(
        "refused_commands",
        "Commands that came over MQTT.",
        counts.refusedCommands,
        feed,
        registry);
  }

  private static void counter(
      String name, String help, AtomicLong count, Feed feed, PrometheusRegistry registry) {
    CounterWithCallback.builder()
        .name(PREFIX + name + "_total")
        .help(help)
        .callback(report -> feed.status().ifPresent(any -> report.call(count.doubleValue())))
        .register(registry);
  }
}
