package drivebridge.testing;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfigBuilder;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;

/** Milo's client, addressing nodes by their paths. */
public final class Client implements AutoCloseable {
  public final OpcUaClient ua;

  public Client(String url) throws UaException {
    this(url, SecurityPolicy.None, config -> {});
  }

  public Client(String url, SecurityPolicy policy, Consumer<OpcUaClientConfigBuilder> more)
      throws UaException {
    ua =
        OpcUaClient.create(
            url,
            endpoints ->
                endpoints.stream()
                    .filter(e -> e.getSecurityPolicyUri().equals(policy.getUri()))
                    .findFirst(),
            transport -> {},
            config ->
                more.accept(
                    config
                        .setApplicationName(LocalizedText.english("test client"))
                        .setRequestTimeout(uint(60_000))));
    try {
      ua.connect();
    } catch (UaException e) {
      ua.disconnect();
      throw e;
    }
  }

  /** Logs in by name on the insecure endpoint. */
  public Client(String url, String user, String password) throws UaException {
    this(
        url,
        SecurityPolicy.None,
        config -> config.setIdentityProvider(new UsernameProvider(user, password)));
  }

  /**
   * Starts Drive1 at the URL, under the lock if a second argument is given, and waits to be killed.
   */
  public static void main(String[] args) throws Exception {
    try (Client client = new Client(args[0])) {
      if (args.length > 1) {
        client.call("Drive1.Lock.InitLock", args[1]);
      }
      System.out.println("ready " + client.call("Drive1.Control.Start", 30.0, false));
      Thread.sleep(120_000);
    }
  }

  public static NodeId id(String path) {
    return new NodeId(4, path);
  }

  public static CallMethodRequest method(String path, Object... arguments) {
    return new CallMethodRequest(
        id(path.substring(0, path.lastIndexOf('.'))),
        id(path),
        Stream.of(arguments).map(Variant::of).toArray(Variant[]::new));
  }

  public static WriteValue variable(String path, Object value) {
    return new WriteValue(
        id(path), AttributeId.Value.uid(), null, DataValue.valueOnly(Variant.of(value)));
  }

  /** Sends one Write, and gives the name of each result. */
  public CompletableFuture<List<String>> writeAll(List<WriteValue> values) {
    return ua.writeAsync(values)
        .thenApply(response -> Stream.of(response.getResults()).map(Client::name).toList());
  }

  /** Sends one Call, and gives the name of each result. */
  public CompletableFuture<List<String>> callAll(List<CallMethodRequest> calls) {
    return ua.callAsync(calls)
        .thenApply(
            response ->
                Stream.of(response.getResults())
                    .map(result -> name(result.getStatusCode()))
                    .toList());
  }

  /** Such as Good or Bad_OutOfRange. */
  public static String name(StatusCode status) {
    return status.isGood() ? "Good" : StatusCodes.lookup(status.value()).orElseThrow()[0];
  }

  /** For a request that is made by hand. */
  public RequestHeader header() throws UaException {
    return ua.newRequestHeader(ua.getSession().getAuthenticationToken());
  }

  public DataValue read(String path) throws UaException {
    return ua.readValue(0, TimestampsToReturn.Both, id(path));
  }

  public Object value(String path) throws UaException {
    return read(path).value().value();
  }

  public String quality(String path) throws UaException {
    return name(read(path).statusCode());
  }

  public Object attribute(NodeId node, AttributeId attribute) throws UaException {
    var read = new ReadValueId(node, attribute.uid(), null, null);
    return ua.read(0, TimestampsToReturn.Neither, List.of(read)).getResults()[0].value().value();
  }

  public String browseName(NodeId node) {
    var read = new ReadValueId(node, AttributeId.BrowseName.uid(), null, null);
    return ((QualifiedName)
            ua.readAsync(0, TimestampsToReturn.Neither, List.of(read))
                .join()
                .getResults()[0]
                .value()
                .value())
        .name();
  }

  public String write(String path, Object value) throws UaException {
    DataValue data =
        value instanceof DataValue given ? given : DataValue.valueOnly(Variant.of(value));
    return name(ua.writeValues(List.of(id(path)), List.of(data)).get(0));
  }

  /** One page. {@code point} is null for the first. */
  public HistoryReadResult history(String path, HistoryReadDetails details, ByteString point)
      throws UaException {
    var node = new HistoryReadValueId(id(path), null, QualifiedName.NULL_VALUE, point);
    return ua.historyRead(details, TimestampsToReturn.Both, false, List.of(node)).getResults()[0];
  }

  public List<DataValue> values(HistoryReadResult page) {
    return List.of(
        ((HistoryData) page.getHistoryData().decode(ua.getStaticEncodingContext()))
            .getDataValues());
  }

  /** The status, followed by the results if there are any. */
  public String call(String path, Object... arguments) {
    return callAsync(path, id(path), arguments).join();
  }

  public CompletableFuture<String> callAsync(String path, NodeId method, Object... arguments) {
    CallMethodRequest named = method(path, arguments);
    var request = new CallMethodRequest(named.getObjectId(), method, named.getInputArguments());
    return ua.callAsync(List.of(request))
        .thenApply(response -> response.getResults()[0])
        .thenApply(
            result ->
                name(result.getStatusCode())
                    + Stream.of(requireNonNullElse(result.getOutputArguments(), new Variant[0]))
                        .map(word -> " %04X".formatted(((Number) word.value()).intValue()))
                        .collect(joining()));
  }

  /** A monitored item and what it has reported. */
  public record Watch(
      OpcUaSubscription subscription, OpcUaMonitoredItem item, List<DataValue> reports) {
    public List<Object> values() {
      return reports.stream().map(report -> report.value().value()).toList();
    }
  }

  /** Asks for the fastest publishing, and for every change unless {@code setUp} says otherwise. */
  public Watch watch(String path, Consumer<OpcUaMonitoredItem> setUp) throws UaException {
    return watch(path, 1, setUp);
  }

  public Watch watch(String path, double publishingMs, Consumer<OpcUaMonitoredItem> setUp)
      throws UaException {
    var subscription = new OpcUaSubscription(ua, publishingMs);
    subscription.create();
    List<DataValue> reports = new CopyOnWriteArrayList<>();
    OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(id(path));
    item.setSamplingInterval(0.0);
    item.setQueueSize(uint(100));
    item.setDataValueListener((source, value) -> reports.add(value));
    setUp.accept(item);
    subscription.addMonitoredItem(item);
    subscription.synchronizeMonitoredItems();
    return new Watch(subscription, item, reports);
  }

  @Override
  public void close() throws UaException {
    ua.disconnect();
  }
}
