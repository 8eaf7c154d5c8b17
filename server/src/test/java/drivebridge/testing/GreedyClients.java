package drivebridge.testing;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.support.time.Threads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MonitoringMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringParameters;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadAtTimeDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ViewDescription;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransport;

/**
 * Observers that use every limit of docs/security.md to the full at once, and go on doing so until
 * they are closed. They leave no session free. The bridge must have a drive named Drive1.
 */
public final class GreedyClients implements AutoCloseable {
  private static final String CHANGING = "Drive1.Diagnostics.Polls";

  private final String url;
  private final List<Client> clients = new ArrayList<>();
  private final List<Thread> threads = new ArrayList<>();
  private volatile boolean closed;

  public long items;
  public long subscriptions;
  public final LongAdder requests = new LongAdder();

  private interface Habit {
    void repeat() throws Exception;
  }

  public GreedyClients(String url) throws Exception {
    this.url = url;
    neverAcknowledge(connect());
    for (int i = 0; i < 2; i++) {
      neverCollectEvents(connect());
      askWithoutPause(connect(), connect(), connect());
    }
    neverRead(connect());
    // Five sessions reach the limit of items, and ten that of subscriptions.
    for (int i = 0; i < 5; i++) {
      neverCollect(connect());
    }
    for (int i = 0; i < 11; i++) {
      Client client = connect();
      untilRefused(() -> subscribe(client, 10));
    }
    untilRefused(
        () -> {
          Client client = connect();
          monitor(
              client,
              subscribe(client, 10),
              Collections.nCopies(300, item(Client.id(CHANGING), null)));
        });
    threads.forEach(Thread::start);
  }

  public int sessions() {
    return clients.size();
  }

  @Override
  public void close() {
    closed = true;
    threads.forEach(Thread::interrupt);
    clients.forEach(client -> client.ua.getTransport().disconnect());
  }

  private Client connect() throws UaException {
    var client =
        new Client(
            url,
            SecurityPolicy.None,
            config ->
                config.setSessionTimeout(uint(3_600_000)).setKeepAliveInterval(uint(3_600_000)));
    clients.add(client);
    return client;
  }

  private void neverCollect(Client client) throws UaException {
    UInteger subscription = subscribe(client, 10);
    for (int i = 0; i < 5; i++) {
      monitor(client, subscription, Collections.nCopies(5000, item(Client.id(CHANGING), null)));
    }
  }

  /** Its own refused calls are the events. */
  private void neverCollectEvents(Client client) throws UaException {
    EventFilter filter =
        EventWatch.filter(null, Collections.nCopies(30, "Message").toArray(String[]::new));
    monitor(
        client,
        subscribe(client, 10),
        Collections.nCopies(
            100,
            item(
                NodeIds.Server,
                ExtensionObject.encode(client.ua.getStaticEncodingContext(), filter))));
    repeat(100, () -> client.call("Drive1.Control.Stop"));
  }

  private void neverAcknowledge(Client client) throws UaException {
    UInteger subscription = subscribe(client, 10);
    monitor(
        client, subscription, Collections.nCopies(100, item(Client.id("Drive1.Catalogue"), null)));
    var resend =
        new CallMethodRequest(
            NodeIds.Server, NodeIds.Server_ResendData, new Variant[] {Variant.of(subscription)});
    repeat(
        20,
        () -> {
          client.ua.call(List.of(resend));
          client.ua.publish(List.of());
        });
  }

  private void askWithoutPause(Client reader, Client browser, Client historian) {
    List<NodeId> nodes = Collections.nCopies(10_000, Client.id(CHANGING));
    repeat(200, () -> overlap(() -> reader.ua.readValuesAsync(0, TimestampsToReturn.Both, nodes)));

    var everything =
        new BrowseDescription(
            NodeIds.PropertyType, BrowseDirection.Both, NodeId.NULL_VALUE, true, uint(0), uint(63));
    repeat(
        200,
        () ->
            browser.ua.browse(
                new ViewDescription(NodeId.NULL_VALUE, DateTime.MIN_VALUE, uint(0)),
                uint(1),
                Collections.nCopies(1000, everything)));

    var series =
        new HistoryReadValueId(
            Client.id("Drive1.Status.State"), null, QualifiedName.NULL_VALUE, null);
    var times =
        new ReadAtTimeDetails(
            Collections.nCopies(10_000, DateTime.now()).toArray(DateTime[]::new), false);
    repeat(
        200,
        () ->
            historian.ua.historyRead(
                times, TimestampsToReturn.Both, false, Collections.nCopies(250, series)));
  }

  /** The bridge closes its connection sooner or later, and it comes back. */
  private void neverRead(Client client) {
    List<NodeId> large = Collections.nCopies(40, Client.id("Drive1.Catalogue"));
    repeat(
        200,
        () -> {
          ((OpcTcpClientTransport) client.ua.getTransport())
              .getChannelFsm()
              .getChannel()
              .join()
              .config()
              .setAutoRead(false);
          client.ua.readValuesAsync(0, TimestampsToReturn.Both, large);
        });
  }

  private static void overlap(Supplier<CompletableFuture<?>> request) {
    CompletableFuture.allOf(Stream.generate(request).limit(10).toArray(CompletableFuture<?>[]::new))
        .join();
  }

  private UInteger subscribe(Client client, double publishingMs) throws UaException {
    UInteger id =
        client
            .ua
            .createSubscription(publishingMs, UInteger.MAX, uint(100), uint(0), true, ubyte(0))
            .getSubscriptionId();
    subscriptions++;
    return id;
  }

  private void monitor(
      Client client, UInteger subscription, List<MonitoredItemCreateRequest> wanted)
      throws UaException {
    items +=
        Stream.of(
                client
                    .ua
                    .createMonitoredItems(subscription, TimestampsToReturn.Both, wanted)
                    .getResults())
            .filter(result -> result.getStatusCode().isGood())
            .count();
  }

  private static MonitoredItemCreateRequest item(NodeId node, ExtensionObject filter) {
    return new MonitoredItemCreateRequest(
        new ReadValueId(
            node,
            (filter == null ? AttributeId.Value : AttributeId.EventNotifier).uid(),
            null,
            null),
        MonitoringMode.Reporting,
        new MonitoringParameters(uint(1), 0.0, filter, uint(1000), true));
  }

  private static void untilRefused(Habit step) {
    assertThatThrownBy(
            () -> {
              for (int i = 0; i <= 100; i++) {
                step.repeat();
              }
            })
        .hasMessageContaining("Bad_TooMany");
  }

  private void repeat(long pauseMs, Habit habit) {
    threads.add(
        Threads.daemon(
            "greedy client",
            () -> {
              while (!closed) {
                // Refusals are expected, and teach it nothing.
                catchThrowable(habit::repeat);
                requests.increment();
                LockSupport.parkNanos(millis(pauseMs));
              }
            }));
  }
}
