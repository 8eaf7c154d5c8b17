package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.app.bridge.Bridge;
import drivebridge.app.config.Config;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.EventWatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.FilterOperator;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.AggregateConfiguration;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilterElement;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.FilterOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryEvent;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.LiteralOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadEventDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadProcessedDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** History and alarms as Milo's client sees them. Drive2 always has a SetupWarning. */
class HistoryAndAlarmsIT {
  private static final DateTime LONG_AGO = new DateTime(Instant.parse("2001-01-01T00:00:00Z"));
  private static final String START = NodeIds.RefreshStartEventType.getIdentifier() + " null null";
  private static final String END = NodeIds.RefreshEndEventType.getIdentifier() + " null null";

  private static Path config;
  private static Bridge bridge;
  private static Client client;

  @BeforeAll
  static void serve(@TempDir Path folder) throws Exception {
    config = configure(folder, "");
    bridge = start(config);
    client = new Client(bridge.url());
    for (String drive : List.of("Drive1", "Drive2")) {
      eventually(() -> client.write(drive + ".Parameters.P09_03", 0.0).equals("Good"));
      eventually(() -> client.value(drive + ".Alarms.SetupWarning.Retain").equals(true));
    }
  }

  @AfterAll
  static void stop() throws Exception {
    client.close();
    bridge.shutDown();
  }

  @Test
  void theAddressSpaceSaysWhatHasAHistory() throws Exception {
    for (String path :
        List.of(
            "ProcessData.STW",
            "Status.FaultText",
            "Leds.NET",
            "Diagnostics.SpStatus",
            "Diagnostics.Polls",
            "Control.Setpoint")) {
      NodeId node = Client.id("Drive1." + path);
      boolean recorded = !path.matches(".*(Polls|Setpoint)");
      assertThat(client.attribute(node, AttributeId.Historizing)).isEqualTo(recorded);
      assertThat(((UByte) client.attribute(node, AttributeId.UserAccessLevel)).intValue() & 4)
          .isEqualTo(recorded ? 4 : 0);
      assertThat(status(client.history("Drive1." + path, raw(0), null)))
          .isEqualTo(recorded ? "Good" : "Bad_HistoryOperationUnsupported");
    }
    assertThat(client.value("Drives.HA Configuration.Stepped")).isEqualTo(true);
    assertThat(
            client.attribute(
                NodeIds.HistoryServerCapabilities_AccessHistoryEventsCapability, AttributeId.Value))
        .isEqualTo(true);
    assertThat(
            client.attribute(
                NodeIds.HistoryServerCapabilities_InsertDataCapability, AttributeId.Value))
        .isEqualTo(false);
    assertThat(client.attribute(Client.id("Drive1"), AttributeId.EventNotifier))
        .isEqualTo(ubyte(5));
  }

  @Test
  void withHistoryOffNothingClaimsOneAndNoFileIsMade(@TempDir Path folder) throws Exception {
    Bridge without = start(configure(folder, "history: {enabled: false}"));
    try (var other = new Client(without.url())) {
      assertThat(other.attribute(Client.id("Drive1.Status.State"), AttributeId.Historizing))
          .isEqualTo(false);
      assertThat(
              other.attribute(
                  NodeIds.HistoryServerCapabilities_AccessHistoryDataCapability, AttributeId.Value))
          .isEqualTo(false);
      assertThat(other.attribute(NodeIds.Server, AttributeId.EventNotifier)).isEqualTo(ubyte(1));
      assertThat(status(other.history("Drive1.Status.State", raw(0), null)))
          .isEqualTo("Bad_HistoryOperationUnsupported");
    } finally {
      without.shutDown();
    }
    assertThat(folder.resolve("data/history.db")).doesNotExist();
  }

  @Test
  void aValueThatWasJustPushedIsInTheHistoryWithTheSameTimestampAndType() throws Exception {
    var pushed = client.watch("Drive1.ProcessData.HSW", item -> {});
    client.write("Drive1.ProcessData.HSW", ushort(1234));
    eventually(() -> pushed.values().contains(ushort(1234)));
    DataValue live = client.read("Drive1.ProcessData.HSW");

    var newest =
        new ReadRawModifiedDetails(false, DateTime.MIN_VALUE, DateTime.now(), uint(1), false);
    HistoryReadResult result = client.history("Drive1.ProcessData.HSW", newest, null);

    assertThat(client.values(result))
        .singleElement()
        .returns(live.value(), DataValue::value)
        .returns(live.sourceTime(), DataValue::sourceTime);
    assertThat(result.getContinuationPoint().isNull()).isTrue();
  }

  @Test
  void aContinuationPointServesOnceAndOnlyItsOwnSessionAndNode() throws Exception {
    String path = "Drive1.Status.RunFromBus";
    Callable<ByteString> point = () -> client.history(path, raw(1), null).getContinuationPoint();
    ByteString used = point.call();
    try (var other = new Client(bridge.url())) {
      assertThat(status(other.history(path, raw(1), used)))
          .isEqualTo("Bad_ContinuationPointInvalid");
    }
    assertThat(client.values(client.history(path, raw(1), used)).get(0).value().value())
        .isEqualTo(true);
    ByteString released = point.call();
    client.ua.historyRead(
        raw(1),
        TimestampsToReturn.Both,
        true,
        List.of(new HistoryReadValueId(Client.id(path), null, QualifiedName.NULL_VALUE, released)));

    for (ByteString stale : List.of(used, released, ByteString.of(new byte[] {1}))) {
      assertThat(status(client.history(path, raw(1), stale)))
          .isEqualTo("Bad_ContinuationPointInvalid");
    }
    assertThat(status(client.history("Drive1.Status.State", raw(1), point.call())))
        .isEqualTo("Bad_ContinuationPointInvalid");
  }

  @Test
  void aHugeRangeComesInPages() throws Exception {
    HistoryReadResult result =
        client.history("Drive1.Status.State", processed(1, NodeIds.AggregateFunction_Count), null);

    assertThat(client.values(result))
        .hasSize(20_000)
        .allMatch(value -> value.statusCode().value() == StatusCodes.Bad_NoData);
    assertThat(result.getContinuationPoint().isNull()).isFalse();
  }

  @Test
  void anAggregateHasItsOwnTypeAndTheHistoriansBits() throws Exception {
    DataValue count =
        client
            .values(
                client.history(
                    "Drive2.Status.RunFromBus",
                    processed(0, NodeIds.AggregateFunction_Count),
                    null))
            .get(0);

    assertThat(count.value().value()).isEqualTo(1);
    assertThat(count.statusCode().value()).isEqualTo(StatusCodes.Uncertain_DataSubNormal | 0x405);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        Arguments.of(
            "Status.State",
            processed(0, NodeIds.AggregateFunction_Total),
            "Bad_AggregateNotSupported"),
        Arguments.of(
            "Status.FaultText",
            processed(0, NodeIds.AggregateFunction_Average),
            "Bad_AggregateNotSupported"),
        Arguments.of("Status.State", processed(0), "Bad_AggregateListMismatch"),
        Arguments.of(
            "Status.State",
            processed(Double.NaN, NodeIds.AggregateFunction_End),
            "Bad_InvalidArgument"),
        Arguments.of(
            "Status.State",
            new ReadRawModifiedDetails(true, LONG_AGO, DateTime.now(), uint(0), false),
            "Bad_HistoryOperationUnsupported"),
        Arguments.of(
            "Status.State",
            new ReadRawModifiedDetails(false, LONG_AGO, DateTime.MIN_VALUE, uint(0), false),
            "Bad_InvalidTimestampArgument"),
        Arguments.of("Status.Nothing", raw(0), "Bad_NodeIdUnknown"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void whatCannotBeAnsweredGetsTheStandardStatus(
      String path, HistoryReadDetails details, String expected) throws Exception {
    assertThat(status(client.history("Drive1." + path, details, null))).isEqualTo(expected);
  }

  @Test
  void aTripReachesItsDriveAndTheServerAndIsAcknowledgedByAnOperator() throws Exception {
    var faults =
        where(
            FilterOperator.Equals,
            EventWatch.field("ConditionName"),
            new LiteralOperand(Variant.of("DriveFault")));
    EventFilter filter =
        EventWatch.filter(
            faults,
            "EventId",
            "ConditionId",
            "ActiveState.Id",
            "AckedState.Id",
            "Retain",
            "ClientUserId",
            "NoSuchField");
    var server = new EventWatch(client, NodeIds.Server, filter);
    var own = new EventWatch(client, Client.id("Drive1"), filter);
    var neighbour = new EventWatch(client, Client.id("Drive2"), filter);
    var acked = client.watch("Drive1.Alarms.DriveFault.AckedState.Id", item -> {});

    client.call("Drive1.Control.TripExternalFault");
    eventually(() -> !own.events.isEmpty());
    assertThat(client.value("Drive1.Alarms.DriveFault.FaultText")).isEqualTo("EF: external fault");
    assertThat(client.value("Drive1.DeviceHealth")).isEqualTo(1);
    for (String role : List.of("observer", "operator")) {
      Served.command(
          config, "top secret\n", "user", "add", role, "--role", role, "--password-stdin");
      try (var user = new Client(bridge.url(), role, "top secret")) {
        assertThat(
                user.callAsync(
                        "Drive1.Alarms.DriveFault.Acknowledge",
                        NodeIds.AcknowledgeableConditionType_Acknowledge,
                        own.events.get(0)[0].value(),
                        LocalizedText.english("seen"))
                    .join())
            .isEqualTo(role.equals("operator") ? "Good" : "Bad_UserAccessDenied");
        assertThat(
                user.callAsync("Drive1.Alarms.DriveFault.Disable", NodeIds.ConditionType_Disable)
                    .join())
            .isEqualTo("Bad_UserAccessDenied");
        assertThat(status(user.history("Drive1.Status.State", raw(0), null))).isEqualTo("Good");
      }
    }
    client.call("Drive1.Control.ResetFault");

    List<String> story =
        List.of(
            "Drive1.Alarms.DriveFault true false true  null",
            "Drive1.Alarms.DriveFault true true true operator null",
            "Drive1.Alarms.DriveFault false true false operator null");
    eventually(() -> own.events.size() == 3 && server.events.size() == 3);
    assertThat(own.texts()).isEqualTo(story).isEqualTo(server.texts());
    assertThat(neighbour.events).isEmpty();
    assertThat(acked.values()).containsExactly(true, false, true);
    assertThat(pastEvents("Drive1", LONG_AGO, DateTime.now(), filter)).isEqualTo(story);
    assertThat(pastEvents("Drive1", DateTime.now(), LONG_AGO, filter))
        .containsExactly(story.get(2), story.get(1), story.get(0));
    assertThat(pastEvents("Drive2", LONG_AGO, DateTime.now(), filter)).isEmpty();
    assertThat(config.resolveSibling("data/audit.jsonl"))
        .content()
        .contains(
            "\"kind\":\"alarm\",\"drive\":\"Drive1\",\"action\":\"Alarms.DriveFault.Acknowledge\",\"user\":\"operator\"");
  }

  @Test
  void aRefreshReplaysToItsCallerAloneWhateverItsWhereClause() throws Exception {
    var alarmsOnly =
        where(FilterOperator.OfType, new LiteralOperand(Variant.of(NodeIds.AlarmConditionType)));
    EventFilter filter = EventWatch.filter(alarmsOnly, "EventType", "ConditionId", "Retain");
    var caller = new EventWatch(client, Client.id("Drive2"), filter);
    var bystander = new EventWatch(client, Client.id("Drive2"), filter);
    UInteger id = caller.subscription.getSubscriptionId().orElseThrow();
    try (var other = new Client(bridge.url())) {
      assertThat(refresh(other, id)).isEqualTo("Bad_UserAccessDenied");
    }
    assertThat(refresh(client, uint(99_999))).isEqualTo("Bad_SubscriptionIdInvalid");

    assertThat(refresh(client, id)).isEqualTo("Good");
    assertThat(client.call("Drive2.Alarms.SetupWarning.Disable")).isEqualTo("Good");
    assertThat(client.quality("Drive2.Alarms.SetupWarning.ActiveState"))
        .isEqualTo("Bad_ConditionDisabled");
    assertThat(client.value("Drive2.DeviceHealth")).isEqualTo(0);
    refresh(client, id, caller.item.getMonitoredItemId().orElseThrow());
    assertThat(client.call("Drive2.Alarms.SetupWarning.Enable")).isEqualTo("Good");

    String listed = "2915 Drive2.Alarms.SetupWarning true";
    String unlisted = "2915 Drive2.Alarms.SetupWarning false";
    eventually(() -> caller.events.size() == 7 && bystander.events.size() == 2);
    assertThat(caller.texts()).containsExactly(START, listed, END, unlisted, START, END, listed);
    assertThat(bystander.texts()).containsExactly(unlisted, listed);
    assertThat(client.value("Drive2.DeviceHealth")).isEqualTo(4);
  }

  private static Path configure(Path folder, String more) throws IOException {
    return Files.writeString(
        folder.resolve("bridge.yaml"),
        """
        opcua: {bind: 127.0.0.1, port: %d, %s}
        lines: [{name: A, port: sim, drives: [{name: Drive1}]}, {name: B, port: sim, drives: [{name: Drive2}]}]
        %s
        """
            .formatted(Child.freePort(), Served.OPEN, more));
  }

  private static Bridge start(Path file) throws IOException {
    var started = Bridge.of(Config.read(file), Clock.system());
    started.start(() -> {});
    return started;
  }

  private static ReadRawModifiedDetails raw(int count) {
    return new ReadRawModifiedDetails(
        false, LONG_AGO, new DateTime(Long.MAX_VALUE), uint(count), false);
  }

  private static ReadProcessedDetails processed(double interval, NodeId... aggregates) {
    return new ReadProcessedDetails(
        LONG_AGO,
        DateTime.now(),
        interval,
        aggregates,
        new AggregateConfiguration(true, false, ubyte(0), ubyte(0), false));
  }

  private static String status(HistoryReadResult result) {
    return Client.name(result.getStatusCode());
  }

  private static ContentFilterElement where(FilterOperator operator, FilterOperand... operands) {
    return new ContentFilterElement(
        operator,
        Stream.of(operands)
            .map(operand -> ExtensionObject.encode(client.ua.getStaticEncodingContext(), operand))
            .toArray(ExtensionObject[]::new));
  }

  private static String refresh(Client caller, UInteger... ids) throws UaException {
    var call =
        new CallMethodRequest(
            NodeIds.ConditionType,
            ids.length == 1
                ? NodeIds.ConditionType_ConditionRefresh
                : NodeIds.ConditionType_ConditionRefresh2,
            Stream.of(ids).map(Variant::of).toArray(Variant[]::new));
    return Client.name(caller.ua.call(List.of(call)).getResults()[0].getStatusCode());
  }

  /** In pages of two. */
  private static List<String> pastEvents(
      String drive, DateTime start, DateTime end, EventFilter filter) throws UaException {
    List<String> events = new ArrayList<>();
    ByteString point = null;
    do {
      HistoryReadResult result =
          client.history(drive, new ReadEventDetails(uint(2), start, end, filter), point);
      var page =
          (HistoryEvent) result.getHistoryData().decode(client.ua.getStaticEncodingContext());
      Stream.of(page.getEvents())
          .forEach(event -> events.add(EventWatch.text(event.getEventFields())));
      point = result.getContinuationPoint();
    } while (!point.isNull());
    return events;
  }
}
