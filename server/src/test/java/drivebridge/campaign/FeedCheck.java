package drivebridge.campaign;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.family.Quantity;
import drivebridge.front.mqtt.FeedRig;
import drivebridge.front.mqtt.FeedRig.Network;
import drivebridge.front.mqtt.client.Message;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.DriveSnapshot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;

/**
 * A Sparkplug consumer, behind a link that fails. While that is sound, it has the values that the
 * bridge has.
 */
final class FeedCheck {
  /**
   * Less often than the feed's thread would, so that events pile up as they do behind a slow link.
   */
  private static final long STEP = millis(100);

  /** Its longest pause between two attempts, and a few steps. */
  private static final long TIME_TO_RETURN = millis(8500);

  private static final Map<String, Function<DriveSnapshot, Reading<? extends Number>>> STATES =
      Map.of(
          "Status/State",
          now -> now.status().map(word -> word.state().ordinal()),
          "Status/FaultCode",
          DriveSnapshot::faultNumber);
  private static final String FREQUENCY = "Status/OutputFrequency";

  private static final int INTERVAL_MS = 1000;

  private record Held(Double value, long since) {}

  /** The drives that are alive, and their metrics by name. */
  private final Map<String, Map<String, Payload.Metric>> alive = new HashMap<>();

  private final Map<String, Held> frequencies = new HashMap<>();
  private final Site site;
  private final Story story;
  private final FeedRig feed;
  private final boolean atOnce;
  private Network network = Network.SOUND;
  private long changedAt;
  private boolean publishing;
  private long nextSequence = -1;

  FeedCheck(Site site, Random random, Story story, long busyMs) {
    this.site = site;
    this.story = story;
    changedAt = site.clock().nanos();
    atOnce = random.nextBoolean();
    try {
      feed = new FeedRig(site.first.rig, site.registry, atOnce ? 0 : INTERVAL_MS);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    for (long at = 0; (at += random.nextInt(5000)) < busyMs; ) {
      Network fault = Network.values()[1 + random.nextInt(Network.values().length - 1)];
      site.after(millis(at), () -> use(fault));
      at = Math.min(busyMs, at + 1 + random.nextInt(1500));
      site.after(millis(at), () -> use(Network.SOUND));
    }
    site.after(0, this::step);
  }

  boolean publishing() {
    return publishing;
  }

  private void use(Network next) {
    story.add(site.clock().nanos(), "the broker's link is " + next);
    network = next;
    changedAt = site.clock().nanos();
    feed.network(next);
  }

  private void step() {
    publishing = feed.step();
    Referee.require(
        publishing || site.clock().nanos() - changedAt < TIME_TO_RETURN,
        "silent feed",
        "it has not come back to its broker");
    feed.take().forEach(this::receive);
    if (publishing && network == Network.SOUND) {
      alive
          .keySet()
          .forEach(
              name ->
                  require(
                      site.registry.named(name).isPresent(), name + " is alive, though removed"));
      site.registry.all().forEach(drive -> compare(drive.settings().name(), drive.snapshot()));
    }
    site.after(STEP, this::step);
  }

  private void compare(String name, DriveSnapshot now) {
    Map<String, Payload.Metric> has = alive.get(name);
    if (has == null) {
      Referee.require(now.status().value() == null, "silent feed", name + " has not been born");
      return;
    }
    require(!now.link().lost(), name + " is alive, though lost");
    STATES.forEach((metric, read) -> compare(has.get(metric), read.apply(now), true));
    Reading<Double> frequency = now.quantity(Quantity.OUTPUT_FREQUENCY);
    long time = site.clock().nanos();
    Held held =
        frequencies.merge(
            name,
            new Held(frequency.value(), time),
            (old, next) -> Objects.equals(old.value(), next.value()) ? old : next);
    compare(
        has.get(FREQUENCY),
        frequency,
        atOnce || time - Math.max(held.since(), changedAt) > millis(INTERVAL_MS) + 2 * STEP);
  }

  /** A number may wait for the interval, but its quality never does. */
  private static void compare(
      Payload.Metric has, Reading<? extends Number> shown, boolean current) {
    boolean good = !has.getPropertiesOrBuilder().getKeysList().contains("Quality");
    double value = has.hasDoubleValue() ? has.getDoubleValue() : has.getIntValue();
    if (good != (shown.status() == Status.GOOD)
        || (good && current && value != shown.value().doubleValue())) {
      require(
          false, "%s is %s, and not %s".formatted(has.getName(), good ? value : "not good", shown));
    }
  }

  private void receive(Message message) {
    String[] topic = message.topic().split("/", -1);
    if (topic[2].equals("NDEATH")) {
      alive.clear();
      nextSequence = -1;
      return;
    } else if (topic[2].equals("NBIRTH")) {
      alive.clear();
      nextSequence = 0;
    }
    Payload payload = parse(message);
    require(payload.getSeq() == nextSequence, "the sequence has a gap");
    nextSequence = (nextSequence + 1) % 256;
    if (topic[2].equals("DBIRTH")) {
      alive.put(topic[4], new HashMap<>());
    }
    if (topic.length > 4) {
      require(alive.containsKey(topic[4]), "a dead drive has sent something");
      for (Payload.Metric metric : payload.getMetricsList()) {
        alive.get(topic[4]).put(metric.getName(), metric);
        if (metric.getName().equals(FREQUENCY)) {
          // It may have come and gone between two steps.
          frequencies.remove(topic[4]);
        }
      }
    }
    if (topic[2].equals("DDEATH")) {
      alive.remove(topic[4]);
    }
  }

  private static Payload parse(Message message) {
    try {
      return Payload.parseFrom(message.bytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void require(boolean holds, String detail) {
    Referee.require(holds, "wrong value in the feed", detail);
  }
}
