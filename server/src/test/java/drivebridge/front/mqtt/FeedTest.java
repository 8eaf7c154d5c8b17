package drivebridge.front.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.family.Quantity;
import drivebridge.front.mqtt.client.BrokerTerms;
import drivebridge.front.mqtt.client.Message;
import drivebridge.front.mqtt.publish.FeedLedger;
import drivebridge.front.mqtt.settings.Broker;
import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.gateway.Rig;
import drivebridge.gateway.ServedDrive;
import drivebridge.records.history.queries.ChangePage;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.samples.TimeSpan;
import drivebridge.testing.LogCapture;
import drivebridge.testing.VirtualClock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FeedTest {
  private static final String STATE = "spBv1.0/STATE/Scada";

  @TempDir Path data;

  private FeedRig feed;

  @AfterEach
  void close() {
    Optional.ofNullable(feed).ifPresent(FeedRig::close);
  }

  private List<Message> start(String keys) throws IOException {
    feed = new FeedRig(data, keys);
    return feed.run(100).take();
  }

  private static Payload payload(Message message) {
    try {
      return Payload.parseFrom(message.bytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> kinds(List<Message> messages) {
    return messages.stream()
        .map(message -> message.topic().replaceAll("spBv1.0/G/|/N(?=/|$)", ""))
        .filter(kind -> !kind.startsWith("DDATA"))
        .toList();
  }

  private static List<Payload.Metric> metrics(List<Message> messages, String drive, String name) {
    return messages.stream()
        .filter(message -> message.topic().endsWith("/" + drive))
        .flatMap(message -> payload(message).getMetricsList().stream())
        .filter(metric -> metric.getName().equals(name))
        .toList();
  }

  private static long bdSeq(Message message) {
    return payload(message).getMetrics(0).getLongValue();
  }

  private static byte[] command(String name) {
    return Payload.newBuilder()
        .addMetrics(Payload.Metric.newBuilder().setName(name).setBooleanValue(true))
        .build()
        .toByteArray();
  }

  private List<String> hostSays(boolean online, int time) {
    feed.receive(
        STATE, "{\"online\": %b, \"timestamp\": %d}".formatted(online, time).getBytes(UTF_8));
    return kinds(feed.run(3000).take());
  }

  @Test
  void birthsComeFirstAndOneSequenceRunsThroughAll() throws IOException {
    List<Message> all = new ArrayList<>(start("intervalMs: 0"));
    all.addAll(feed.run(25_000).take());

    assertThat(kinds(all.subList(0, 3))).containsExactly("NBIRTH", "DBIRTH/D", "DBIRTH/E");
    assertThat(all)
        .hasSizeGreaterThan(256)
        .noneMatch(message -> message.retained() || message.acknowledged());
    assertThat(IntStream.range(0, all.size()))
        .allMatch(i -> payload(all.get(i)).getSeq() == i % 256);
    assertThat(metrics(all, "D", "Status/OutputFrequency"))
        .isSortedAccordingTo(Comparator.comparingLong(Payload.Metric::getTimestamp))
        .first()
        .matches(
            birth ->
                birth
                    .getProperties()
                    .getKeysList()
                    .equals(List.of("engUnit", "engLow", "engHigh")));
    Message will = feed.connection.greeting.will();
    assertThat(will.acknowledged() && !payload(will).hasSeq() && bdSeq(will) == bdSeq(all.get(0)))
        .isTrue();
  }

  @Test
  void valuesKeepToTheIntervalAndStatesAndAlarmsDoNot() throws IOException {
    start("intervalMs: 5000");
    assertThat(metrics(feed.run(21_000).take(), "D", "Status/OutputFrequency")).hasSize(4);

    feed.rig.sims.get(1).trip(2);
    List<Message> soon = feed.run(150).take();

    assertThat(metrics(soon, "E", "Status/FaultText"))
        .map(Payload.Metric::getStringValue)
        .containsExactly("ov: over-voltage");
    assertThat(metrics(soon, "E", "Alarms/DriveFault/Active"))
        .map(Payload.Metric::getBooleanValue)
        .containsExactly(true);
  }

  @Test
  void aLostOrRemovedDriveDiesAndSendsNothingUntilItsBirth() throws IOException {
    start("");
    feed.rig.sim.power(false);
    List<Message> loss = feed.run(1500).take();
    assertThat(kinds(loss)).containsExactly("DDEATH/D");
    assertThat(metrics(loss, "D", "Alarms/LinkLost/Active")).hasSize(1);
    assertThat(feed.run(15_000).take()).noneMatch(message -> message.topic().endsWith("/D"));

    feed.rig.sim.power(true);
    List<Message> back = feed.run(6000).take();
    assertThat(kinds(back)).containsExactly("DBIRTH/D");
    assertThat(metrics(back, "D", "Status/DcBusVoltage").get(0))
        .matches(
            unread -> unread.getIsNull() && unread.getProperties().getKeys(0).equals("Quality"));

    Rig.change(feed.registry, List.of(feed.rig.drive));
    assertThat(kinds(feed.run(100).take())).containsExactly("DDEATH/E");
  }

  @Test
  void rebirthsAreMergedAndEveryOtherCommandIsRefused() throws IOException {
    long session = bdSeq(start("").get(0));
    try (var log = new LogCapture()) {
      for (int i = 0; i < 100; i++) {
        feed.receive("spBv1.0/G/NCMD/N", command("Node Control/Rebirth"));
        feed.receive("spBv1.0/G/DCMD/N/E", i == 0 ? new byte[] {-1} : command("Control/Start"));
      }

      List<Message> answer = feed.run(3000).take();

      assertThat(kinds(answer)).containsExactly("NBIRTH", "DBIRTH/D", "DBIRTH/E");
      assertThat(bdSeq(answer.get(0))).isEqualTo(session);
      assertThat(log.warnings())
          .singleElement()
          .asString()
          .contains("DCMD/N/E is refused", "100 in all");
      assertThat(feed.rig.traffic.writes()).isEmpty();
    }
  }

  @Test
  void aRebirthBehindABacklogHasThePresentValues() throws IOException {
    start("intervalMs: 0");
    feed.network(FeedRig.Network.SLOW);
    feed.run(10_000).rig.sim.power(false);
    feed.run(2000).receive("spBv1.0/G/NCMD/N", command("Node Control/Rebirth"));
    feed.network(FeedRig.Network.SOUND);

    assertThat(kinds(feed.run(200).take())).containsExactly("DDEATH/D", "NBIRTH", "DBIRTH/E");
  }

  @Test
  void noDataFollowsARequestForTheBirthsEvenWhileThatHasToWait() throws IOException {
    start("intervalMs: 0");
    feed.run(3000).take();
    for (int request = 0; request < 3; request++) {
      feed.receive("spBv1.0/G/NCMD/N", command("Node Control/Rebirth"));
      List<Message> next = List.of();
      while (next.isEmpty()) {
        next = feed.run(100).take();
      }
      assertThat(next.get(0).topic()).endsWith("NBIRTH/N");
    }
  }

  @Test
  void aHostWhoseClockHasBeenSetBackIsNamedAndBelievedAfterAReload() throws IOException {
    start("primaryHost: Scada");
    hostSays(true, 100);
    hostSays(false, 100);

    assertThat(hostSays(true, 50)).isEmpty();
    assertThat(feed.session.status().text()).contains("older time", "reload");
    feed.session.forgetHostsTime();
    assertThat(kinds(feed.run(300).take())).startsWith("NBIRTH");
  }

  @Test
  void noStateIsRetainedAndEachComesAgainForALateReader() throws IOException {
    List<Message> births = start("format: json");
    feed.rig.sims.get(1).power(false);
    List<Message> early = feed.run(5000).take();

    assertThat(Stream.concat(births.stream(), early.stream()))
        .filteredOn(message -> message.topic().endsWith("/state") && message.retained())
        .isNotEmpty()
        .allMatch(cleared -> cleared.bytes().length == 0);
    assertThat(feed.run(13_000).take()).anyMatch(message -> message.topic().equals("G/N/E/state"));
  }

  @ParameterizedTest
  @EnumSource
  void anUncertainValueHasNoNumberInSparkplugAndNoBirthIsLongerThanIsSaid(
      MqttSettings.Format format) throws IOException {
    Rig rig =
        Rig.of(
            "lines: [{name: L, port: sim, drives: [{name: D, family: VFD-M}, {name: E, unit: 2, family: C2000}]}]");
    rig.run(5000);
    feed = new FeedRig(rig, Rig.registry(rig.drives), "format: " + format);
    List<Message> births = feed.run(100).take();

    assertThat(births.stream().mapToInt(Message::length).max().orElseThrow())
        .isBetween(BrokerTerms.LONGEST_BIRTH / 2, BrokerTerms.LONGEST_BIRTH);
    if (format == MqttSettings.Format.SPARKPLUG) {
      Payload.Metric assumed = metrics(births, "D", "Status/OutputFrequency").get(0);
      assertThat(assumed.getIsNull()).isTrue();
      assertThat(assumed.getProperties().getValues(0).getIntValue()).isEqualTo(500);
    }
  }

  @Test
  void aHyphenInTheGroupDoesNotGiveTwoBridgesOneId() {
    assertThat(MqttSettings.defaultClientId("A", "B-C"))
        .isEqualTo("drivebridge-A-B-C")
        .isNotEqualTo(MqttSettings.defaultClientId("A-B", "C"));
  }

  @Test
  void itFollowsThePrimaryHostAndIgnoresItsOldWill() throws IOException {
    assertThat(start("primaryHost: Scada")).isEmpty();
    assertThat(feed.session.status().text()).startsWith("Waiting for the primary host Scada");

    assertThat(hostSays(true, 100)).startsWith("NBIRTH");
    assertThat(hostSays(false, 99)).isEmpty();
    assertThat(hostSays(false, 100)).containsExactly("NDEATH");
    assertThat(hostSays(true, 101)).startsWith("NBIRTH");
    assertThat(bdSeq(feed.connection.greeting.will())).isEqualTo(1);
  }

  @Test
  void brokersAreTriedInTurnWithoutFloodingThemOrTheLog() throws IOException {
    start("broker: ['mqtt://a', 'mqtts://b']");
    try (var log = new LogCapture()) {
      feed.network(FeedRig.Network.DOWN);
      feed.run(120_000);

      assertThat(feed.tried)
          .hasSizeBetween(20, 40)
          .map(Broker::toString)
          .startsWith("mqtt://a:1883", "mqtts://b:8883", "mqtt://a:1883");
      assertThat(log.warnings()).hasSize(3);
      assertThat(feed.session.status().text()).endsWith("Nothing listens there.");
    }
  }

  @Test
  void aSlowBrokerIsGivenNoMoreThanItTakesAndEndsUpWithThePresent() throws IOException {
    start("intervalMs: 0");
    feed.network(FeedRig.Network.SLOW);
    feed.run(200_000);
    assertThat(feed.connection.unfinished()).isEqualTo(32);

    feed.network(FeedRig.Network.SOUND);
    List<Payload.Metric> sent = metrics(feed.run(200).take(), "D", "Status/OutputFrequency");

    assertThat(sent)
        .hasSizeLessThan(50)
        .last()
        .returns(
            feed.rig.now().quantity(Quantity.OUTPUT_FREQUENCY).value(),
            Payload.Metric::getDoubleValue);
  }

  @ParameterizedTest
  @CsvSource({
    "DOWN, 60, false",
    "FROZEN, 60, false",
    "FROZEN, 4, false",
    "FROZEN, 60, true",
    "SOUND, 10, true",
    "SLOW, 200, false"
  })
  void everyRecordedSampleArrivesAfterAnOutage(FeedRig.Network outage, int seconds, boolean crash)
      throws IOException {
    start("intervalMs: 0, replay: true");
    long from = Ticks.of(feed.run(20_000).rig.clock.now());
    feed.network(outage);
    feed.run(500L * seconds).rig.sims.get(1).trip(1);
    feed.run(1000);
    if (crash) {
      feed.crash();
    }
    feed.run(500L * seconds).network(FeedRig.Network.SOUND);
    // A second outage cuts the replay off.
    feed.run(9000).network(FeedRig.Network.FROZEN);
    feed.run(3000).network(FeedRig.Network.SOUND);
    var span = new TimeSpan(from, Ticks.of(feed.run(10_000).rig.clock.now()));
    List<Message> all = feed.run(10_000).take();

    assertEverySampleArrived(span, all);
    assertThat(metrics(all, "E", "Alarms/DriveFault/Active"))
        .anyMatch(event -> event.getBooleanValue() && event.getIsHistorical());
  }

  @Test
  void whatTheBrokerDropsOfAReplayComesAgainAfterTheHostsRebirth() throws IOException {
    TimeSpan span = outage();
    feed.rig.runUntil(() -> feed.step() && feed.take().stream().anyMatch(FeedTest::isHistorical));
    assertThat(feed.run(6000).take()).anyMatch(FeedTest::isHistorical);
    feed.receive("spBv1.0/G/NCMD/N", command("Node Control/Rebirth"));

    assertEverySampleArrived(span, feed.run(30_000).take());
  }

  @Test
  void aDriveThatAReloadRenewsAsTheFeedReconnectsKeepsItsBacklog() throws IOException {
    TimeSpan span = outage();
    List<ServedDrive> all = feed.registry.all();
    Rig.remove(feed.registry, all.get(0));
    feed.rig.runUntil(feed::step);
    Rig.change(feed.registry, all);

    assertEverySampleArrived(span, feed.run(30_000).take());
  }

  @Test
  void anOutageIsNotBlamedOnTheLastMessageOfAnEarlierReplay() throws IOException {
    outage();

    assertThat(feed.run(30_000).take())
        .filteredOn(FeedTest::isHistorical)
        .anyMatch(message -> payload(message).getMetricsCount() > 200);
  }

  private TimeSpan outage() throws IOException {
    start("replay: true");
    feed.run(60_000).network(FeedRig.Network.DOWN);
    long from = Ticks.of(feed.rig.clock.now());
    feed.run(60_000).take();
    feed.network(FeedRig.Network.SOUND);
    return new TimeSpan(from, Ticks.of(feed.rig.clock.now()));
  }

  private static boolean isHistorical(Message message) {
    return payload(message).getMetricsList().stream().anyMatch(Payload.Metric::getIsHistorical);
  }

  private void assertEverySampleArrived(TimeSpan span, List<Message> all) {
    assertThat(feed.session.status().replayFrom()).isNull();
    List<ChangePage.Change> recorded =
        feed.history
            .read(view -> ChangePage.read(view, "D", view.paths("D"), span, 1_000_000))
            .changes();
    Set<String> arrived =
        all.stream()
            .filter(message -> message.topic().endsWith("/D"))
            .flatMap(message -> payload(message).getMetricsList().stream())
            .map(metric -> metric.getName() + metric.getTimestamp())
            .collect(Collectors.toSet());
    assertThat(recorded)
        .hasSizeGreaterThan(500)
        .filteredOn(
            change ->
                !arrived.contains(
                    change.path().replace('.', '/') + change.sample().time() / Ticks.MILLISECOND))
        .isEmpty();
  }

  @Test
  void aLongReplayHasEachSampleOnceAndInOrderAcrossItsPages() throws IOException {
    start("replay: true");
    feed.network(FeedRig.Network.DOWN);
    feed.run(900_000).take();
    feed.network(FeedRig.Network.SOUND);

    List<Long> times =
        metrics(feed.run(30_000).take(), "D", "Status/OutputFrequency").stream()
            .filter(Payload.Metric::getIsHistorical)
            .map(Payload.Metric::getTimestamp)
            .toList();
    assertThat(feed.session.status().replayFrom()).isNull();
    var span =
        new TimeSpan(
            times.get(0) * Ticks.MILLISECOND,
            (times.get(times.size() - 1) + 1) * Ticks.MILLISECOND);
    List<ChangePage.Change> recorded =
        feed.history
            .read(view -> ChangePage.read(view, "D", view.paths("D"), span, 1_000_000))
            .changes();
    assertThat(recorded).hasSizeGreaterThan(20_000);
    assertThat(times)
        .isEqualTo(
            recorded.stream()
                .filter(change -> change.path().equals("Status.OutputFrequency"))
                .map(change -> change.sample().time() / Ticks.MILLISECOND)
                .toList());
  }

  @Test
  void thePlaceIsStoredOnceAMinuteWhileDrivesChangeAndNotAtAllAtRest() throws IOException {
    start("replay: true, keepAliveSeconds: 1");
    feed.run(30_000).fileWrites = 0;
    assertThat(feed.run(125_000).fileWrites).isEqualTo(2);

    feed.rig.sims.forEach(sim -> sim.power(false));
    feed.run(130_000).fileWrites = 0;
    assertThat(feed.run(300_000).fileWrites).isZero();

    feed.network(FeedRig.Network.FROZEN);
    feed.rig.sims.get(1).power(true);
    feed.run(5000).rig.sims.get(1).trip(1);
    feed.run(1000).crash();
    feed.take();
    feed.network(FeedRig.Network.SOUND);
    assertThat(metrics(feed.run(20_000).take(), "E", "Alarms/DriveFault/Active"))
        .anyMatch(event -> event.getBooleanValue() && event.getIsHistorical());
  }

  @Test
  void failingConnectionsRarelyWriteTheFileAndACrashRepeatsNoneOfTheirNumbers() throws IOException {
    start("");
    feed.network(FeedRig.Network.DOWN);
    feed.fileWrites = 0;
    feed.run(400_000);
    assertThat(feed.tried).hasSizeGreaterThan(50);
    assertThat(feed.fileWrites).isLessThan(5);
    long last = bdSeq(feed.connection.greeting.will());

    feed.crash();
    assertThat(bdSeq(feed.run(100).connection.greeting.will())).isGreaterThan(last);
  }

  @Test
  void jsonShowsNothingOfALostDriveOrAStoppedBridgeAndClearsWhatIsGone() throws IOException {
    Files.copy(
        Path.of("src/test/resources/compatibility/mqtt-1/mqtt.json"), data.resolve("mqtt.json"));
    Map<String, String> latest = new HashMap<>(Map.of("G/N/Gone/state", "old"));
    Consumer<List<Message>> keep =
        messages ->
            messages.stream()
                .forEach(
                    message -> latest.put(message.topic(), new String(message.bytes(), UTF_8)));
    List<Message> births = start("format: json");
    keep.accept(births);
    assertThat(births)
        .map(Message::topic)
        .containsSubsequence("G/N/Gone/state", "G/N/D/state", "G/N/E/state", "G/N/status");
    assertThat(latest).containsEntry("G/N/Gone/state", "");
    assertThat(latest.get("G/N/E/state"))
        .contains("\"online\":true", "\"Status/OutputFrequency\":0.0");
    assertThat(latest.get("G/N/E/info"))
        .contains(
            "\"Status/OutputFrequency\":{\"type\":\"double\",\"unit\":\"Hz\",\"low\":0.0,\"high\":600.0}");

    feed.rig.sims.get(1).power(false);
    keep.accept(feed.run(2000).take());
    assertThat(latest.get("G/N/E/state"))
        .contains(
            "\"online\":false",
            "\"Status/OutputFrequency\":null",
            "\"Alarms/LinkLost/Active\":true");

    feed.session.close();
    keep.accept(feed.run(100).take());
    assertThat(latest.get("G/N/D/state")).contains("\"Status/OutputFrequency\":null");
    assertThat(latest).containsEntry("G/N/status", "{\"online\":false}");
  }

  @Test
  void formatOneOpensWhole() throws IOException {
    Files.copy(
        Path.of("src/test/resources/compatibility/mqtt-1/mqtt.json"), data.resolve("mqtt.json"));
    var ledger = new FeedLedger(data, task -> {}, new VirtualClock());

    assertThat(List.of(ledger.takeBdSeq(), ledger.takeBdSeq())).containsExactly(255, 0);
    assertThat(ledger.owed())
        .containsExactly(
            Map.entry("D", new TimeSpan(17_672_250_000_000_000L, 17_672_251_000_000_000L)));
    assertThat(ledger.otherDrives(List.of("D"))).containsExactly("Gone");
  }

  @ParameterizedTest
  @EnumSource
  void theRangesAreThoseOfTheNodeset(Quantity quantity) throws IOException {
    String nodeset = Files.readString(Path.of("../nodeset/drivebridge.NodeSet2.xml"));
    Matcher range =
        Pattern.compile(
                "(?s)NodeId=\"ns=1;s=StatusType\\.%s\\.EURange\".*?Low>(.*?)<.*?High>(.*?)<"
                    .formatted(quantity.label()))
            .matcher(nodeset);

    assertThat(range.find()).isTrue();
    assertThat(List.of(Double.valueOf(range.group(1)), Double.valueOf(range.group(2))))
        .containsExactly(quantity.usualRange().low(), quantity.usualRange().high());
  }
}
