package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ulong;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.testing.Client;
import drivebridge.testing.EventWatch;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.identity.IdentityProvider;
import org.eclipse.milo.opcua.sdk.client.identity.SignedIdentityToken;
import org.eclipse.milo.opcua.sdk.client.subscriptions.MonitoredItemSynchronizationException;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.FilterOperator;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.AggregateConfiguration;
import org.eclipse.milo.opcua.stack.core.types.structured.AnonymousIdentityToken;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilterElement;
import org.eclipse.milo.opcua.stack.core.types.structured.ElementOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.FilterOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.FindServersRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.FindServersResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.GetEndpointsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.GetEndpointsResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.LiteralOperand;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemModifyRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadEventDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadProcessedDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.SignatureData;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What real clients leave out, get slightly wrong, or ask for in their own way. */
@EnabledOnOs(OS.LINUX)
class ClientHabitsIT {
  private static Served served;
  private static Client client;

  @BeforeAll
  static void serve(@TempDir Path folder) throws Exception {
    served = new Served(folder, Served.OPEN + ", controlTimeoutMs: 600000");
    client = served.connect();
  }

  @AfterAll
  static void stop() throws Exception {
    client.close();
    served.close();
  }

  @BeforeEach
  void forgetTraffic() {
    served.serial.traffic.clear();
  }

  @ParameterizedTest
  @CsvSource({"1200000, 1200000", "60000, 600000", "0, 600000", "86400000, 3600000"})
  void aSessionLastsUpToAnHourAndNoLessThanTheControlTimeout(int asked, double granted)
      throws Exception {
    try (var logger =
        new Client(
            served.bridge.url(),
            SecurityPolicy.None,
            config -> config.setSessionTimeout(uint(asked)))) {
      assertThat(logger.ua.getSession().getSessionTimeout()).isEqualTo(granted);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "opc.tcp://localhost:14840",
        "opc.tcp://gateway.example:4999",
        "opc.tcp://[::1]:14840"
      })
  void aMappedPortIsAdvertisedAsItWasAsked(String url) throws Exception {
    var endpoints =
        (GetEndpointsResponse)
            client.ua.sendRequest(new GetEndpointsRequest(client.header(), url, null, null));
    var servers =
        (FindServersResponse)
            client.ua.sendRequest(new FindServersRequest(client.header(), url, null, null));

    assertThat(endpoints.getEndpoints())
        .hasSize(4)
        .allMatch(endpoint -> endpoint.getEndpointUrl().equals(url));
    assertThat(servers.getServers()[0].getDiscoveryUrls()).containsExactly(url);
  }

  @Test
  void anyNumberIsTakenThatConvertsWithoutLoss() throws Exception {
    assertThat(
            List.of(
                client.write("Drive1.Control.Setpoint", 30L),
                client.write("Drive1.Control.Setpoint", 12.5f),
                client.write("Drive1.Control.Command", ushort(1)),
                client.write("Drive1.ProcessData.HSW", 1000.0),
                client.write("Drive1.Parameters.P05_00", ubyte(7)),
                client.call("Drive1.Control.Start", 20, 1),
                client.write("Drive1.ProcessData.STW", ulong(1))))
        .containsOnly("Good");
    assertThat(client.call("Drive1.Pkw.ReadParameter", 0x0500)).isEqualTo("Good 02BC");
    assertThat(served.serial.traffic.writes())
        .containsExactly(
            "2001=0BB8",
            "2001=04E2",
            "2000=0001",
            "2001=03E8",
            "0500=02BC",
            "2000=0022,07D0",
            "2000=0001");
  }

  @Test
  void noOtherIs() throws Exception {
    assertThat(
            List.of(
                client.write("Drive1.Control.Command", 2.5),
                client.write("Drive1.Control.Command", (1L << 32) + 2),
                client.write("Drive1.Control.Command", true),
                client.write("Drive1.ProcessData.STW", 0x10012),
                client.write("Drive1.ProcessData.STW", (short) -2),
                client.write("Drive1.ProcessData.HSW", Double.NaN),
                client.write("Drive1.Control.Setpoint", Long.MAX_VALUE)))
        .containsOnly("Bad_TypeMismatch");
    assertThat(client.call("Drive1.Control.Start", 20, 2)).isEqualTo("Bad_InvalidArgument");
    assertThat(client.call("Drive1.Control.Start", 20)).isEqualTo("Bad_ArgumentsMissing");
    assertThat(served.serial.traffic.writes()).isEmpty();
  }

  @Test
  void aCallNeedsNeitherItsObjectNorAnEmptyText() {
    NodeId stop = Client.id("Drive1.Control.Stop");
    assertThat(
            client
                .callAll(
                    List.of(
                        new CallMethodRequest(NodeId.NULL_VALUE, stop, null),
                        new CallMethodRequest(Client.id("Drive1"), stop, null),
                        Client.method("Drive1.Lock.InitLock"),
                        Client.method("Drive1.Lock.ExitLock")))
                .join())
        .containsOnly("Good");
    assertThat(
            client
                .callAll(List.of(new CallMethodRequest(Client.id("Drive1.Lock"), stop, null)))
                .join())
        .containsExactly("Bad_MethodInvalid");
  }

  @Test
  void aLoginNeedNotNameItsPolicyAndAReadMayNameTheEncoding() throws Exception {
    IdentityProvider unnamed =
        (endpoint, nonce) ->
            new SignedIdentityToken(
                new AnonymousIdentityToken(null), new SignatureData(null, null));
    try (var careless =
        new Client(
            served.bridge.url(),
            SecurityPolicy.None,
            config -> config.setIdentityProvider(unnamed))) {
      var read =
          new ReadValueId(
              Client.id("Drive1.Status.State"),
              AttributeId.Value.uid(),
              "",
              new QualifiedName(0, "Default Binary"));
      assertThat(
              careless
                  .ua
                  .read(0, TimestampsToReturn.Both, List.of(read))
                  .getResults()[0]
                  .statusCode()
                  .isGood())
          .isTrue();
    }
  }

  @Test
  void oneAggregateServesAllNodesAndTheMaximumOfASteadyValueIsThatValue() throws Exception {
    served.awaitPolls(5);
    Instant end = Instant.now().minusMillis(100);
    var details =
        new ReadProcessedDetails(
            new DateTime(end.minusMillis(100)),
            new DateTime(end),
            0.0,
            new NodeId[] {NodeIds.AggregateFunction_Maximum2},
            new AggregateConfiguration(false, false, ubyte(0), ubyte(0), false));
    var nodes =
        Stream.of("FaultCode", "Jogging")
            .map(
                name ->
                    new HistoryReadValueId(
                        Client.id("Drive1.Status." + name), null, QualifiedName.NULL_VALUE, null))
            .toList();
    HistoryReadResult[] results =
        client.ua.historyRead(details, TimestampsToReturn.Both, false, nodes).getResults();

    assertThat(client.values(results[0]))
        .singleElement()
        .returns(ushort(0), value -> value.value().value());
    assertThat(Client.name(results[1].getStatusCode())).isEqualTo("Bad_AggregateNotSupported");
  }

  private static ContentFilterElement element(FilterOperator operator, FilterOperand... operands) {
    return new ContentFilterElement(
        operator,
        Stream.of(operands)
            .map(operand -> ExtensionObject.encode(client.ua.getStaticEncodingContext(), operand))
            .toArray(ExtensionObject[]::new));
  }

  private static ElementOperand at(int index) {
    return new ElementOperand(uint(index));
  }

  static Stream<List<ContentFilterElement>> brokenClauses() {
    ContentFilterElement isNull = element(FilterOperator.IsNull, EventWatch.field("Message"));
    return Stream.of(
        List.of(element(FilterOperator.Not, at(7))),
        List.of(element(FilterOperator.Not, at(0))),
        List.of(element(FilterOperator.Not, at(1)), element(FilterOperator.Not, at(0))),
        List.of(element(FilterOperator.Equals, EventWatch.field("Message"))),
        List.of(
            element(
                FilterOperator.BitwiseOr,
                new LiteralOperand(Variant.of(1)),
                new LiteralOperand(Variant.of(2)))),
        Stream.concat(
                IntStream.rangeClosed(1, 60)
                    .mapToObj(next -> element(FilterOperator.And, at(next), at(next))),
                Stream.of(isNull))
            .toList());
  }

  @ParameterizedTest
  @MethodSource("brokenClauses")
  void aWhereClauseThatCannotWorkIsRefusedWhenItIsMadeOrChanged(List<ContentFilterElement> where)
      throws Exception {
    EventFilter sound = EventWatch.filter(null, "Message");
    var broken =
        new EventFilter(
            sound.getSelectClauses(),
            new ContentFilter(where.toArray(ContentFilterElement[]::new)));
    assertThatThrownBy(() -> new EventWatch(client, NodeIds.Server, broken))
        .isInstanceOfSatisfying(
            MonitoredItemSynchronizationException.class,
            refusal ->
                assertThat(refusal.getCreateResults().get(0).operationResult().map(Client::name))
                    .hasValue("Bad_EventFilterInvalid"));

    var watch = new EventWatch(client, NodeIds.Server, sound);
    assertThat(modify(watch, ExtensionObject.encode(client.ua.getStaticEncodingContext(), broken)))
        .isEqualTo("Bad_EventFilterInvalid");
    assertThat(modify(watch, null)).as("without a filter").isEqualTo("Good");
    client.call("Drive1.Control.Stop");
    eventually(() -> watch.texts().stream().anyMatch(text -> text.contains("Control.Stop")));
    assertThat(
            Client.name(
                client
                    .history(
                        "Drive1",
                        new ReadEventDetails(uint(1), DateTime.now(), DateTime.MIN_VALUE, broken),
                        null)
                    .getStatusCode()))
        .isEqualTo("Bad_EventFilterInvalid");

    watch.subscription.delete();
  }

  private static String modify(EventWatch watch, ExtensionObject filter) throws UaException {
    var change =
        new MonitoredItemModifyRequest(
            watch.item.getMonitoredItemId().orElseThrow(),
            new MonitoringParameters(
                watch.item.getClientHandle().orElseThrow(), 0.0, filter, uint(10), true));
    return Client.name(
        client
            .ua
            .modifyMonitoredItems(
                watch.subscription.getSubscriptionId().orElseThrow(),
                TimestampsToReturn.Both,
                List.of(change))
            .getResults()[0]
            .getStatusCode());
  }

  @ParameterizedTest
  @CsvSource({"true, '4.0 overflow, 5.0, 6.0'", "false, '2.0, 3.0, 6.0 overflow'"})
  void theOverflowBitMarksOnlyTheValueAfterTheGap(boolean discardOldest, String expected)
      throws Exception {
    client.write("Drive1.ProcessData.HSW", 100);
    var watch =
        client.watch(
            "Drive1.ProcessData.HSW",
            item -> {
              item.setQueueSize(uint(3));
              item.setDiscardOldest(discardOldest);
            });
    eventually(() -> !watch.reports().isEmpty());
    watch.subscription().setPublishingMode(false);
    watch.reports().clear();
    var witness = client.watch("Drive1.ProcessData.HSW", item -> {});
    for (int value = 200; value <= 600; value += 100) {
      client.write("Drive1.ProcessData.HSW", value);
    }
    eventually(() -> witness.values().contains(ushort(600)));
    served.awaitPolls(2);
    watch.subscription().setPublishingMode(true);

    eventually(() -> watch.reports().size() >= 3);
    assertThat(
            watch.reports().stream()
                .map(
                    value ->
                        ((Number) value.value().value()).intValue() / 100.0
                            + (value.statusCode().isOverflowSet() ? " overflow" : ""))
                .collect(joining(", ")))
        .isEqualTo(expected);
  }
}
