package drivebridge.benchmark;

import com.fazecast.jSerialComm.SerialPort;
import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.facade.ModbusSerialMaster;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import com.ghgande.j2mod.modbus.util.SerialParameters;
import drivebridge.drive.family.Parameter;
import drivebridge.front.opcua.settings.OpcUaSettings;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.server.EndpointConfig;
import org.eclipse.milo.opcua.sdk.server.ManagedNamespaceWithLifecycle;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfig;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilters;
import org.eclipse.milo.opcua.sdk.server.util.SubscriptionModel;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransport;
import org.eclipse.milo.opcua.stack.transport.server.tcp.OpcTcpServerTransportConfig;
import org.slf4j.LoggerFactory;

/**
 * The bridge that one would write first: j2mod's stock master, one request at a time in the order
 * of arrival, behind Milo's sampled subscriptions. It has only the nodes that the benchmark uses.
 * The arguments are the TCP port, the baud rate, the cycle, and each line's serial port.
 */
public final class Baseline extends ManagedNamespaceWithLifecycle {
  private final SubscriptionModel sampling;

  private Baseline(OpcUaServer server) {
    super(server, OpcUaSettings.DRIVES_NAMESPACE);
    sampling = new SubscriptionModel(server, this);
    getLifecycleManager().addLifecycle(sampling);
  }

  /** Serves until it is killed. */
  public static void main(String[] args) throws Exception {
    ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger("ROOT"))
        .setLevel(ch.qos.logback.classic.Level.OFF);
    var endpoint =
        EndpointConfig.newBuilder()
            .setBindAddress("127.0.0.1")
            .setHostname("127.0.0.1")
            .setBindPort(Integer.parseInt(args[0]))
            .addTokenPolicy(OpcUaServerConfig.USER_TOKEN_POLICY_ANONYMOUS)
            .build();
    var server =
        new OpcUaServer(
            OpcUaServerConfig.builder()
                .setEndpoints(Set.of(endpoint))
                .setCertificateManager(
                    new DefaultCertificateManager(new MemoryCertificateQuarantine()))
                .build(),
            profile -> new OpcTcpServerTransport(OpcTcpServerTransportConfig.newBuilder().build()));
    // So that the drives' namespace has the product's index.
    List.of("urn:a", "urn:b").forEach(server.getNamespaceTable()::add);
    var baseline = new Baseline(server);
    baseline.startup();
    for (int n = 3; n < args.length; n++) {
      baseline.serve(
          "Drive" + (n - 2), args[n], Integer.parseInt(args[1]), Integer.parseInt(args[2]));
    }
    server.startup().join();
    System.out.println("ready opc.tcp://127.0.0.1:" + args[0]);
    Thread.currentThread().join();
  }

  private void serve(String drive, String port, int baud, int cycleMs) throws Exception {
    var parameters = new SerialParameters();
    parameters.setPortName(port);
    parameters.setBaudRate(baud);
    parameters.setStopbits(SerialPort.TWO_STOP_BITS);
    parameters.setEncoding(Modbus.SERIAL_ENCODING_RTU);
    var master = new ModbusSerialMaster(parameters, 100, 10);
    master.connect();
    ScheduledExecutorService line = Executors.newSingleThreadScheduledExecutor();
    UaVariableNode frequency = variable(drive + ".Status.OutputFrequency", NodeIds.Double);
    line.scheduleAtFixedRate(
        () -> {
          try {
            frequency.setValue(
                new DataValue(
                    Variant.of(
                        master.readMultipleRegisters(1, 0x2100, 5)[3].toUnsignedShort() / 100.0)));
          } catch (ModbusException e) {
            frequency.setValue(new DataValue(StatusCodes.Bad_NoCommunication));
          }
        },
        0,
        cycleMs,
        TimeUnit.MILLISECONDS);
    Map.of("STW", 0x2000, "HSW", 0x2001)
        .forEach(
            (word, register) ->
                variable(drive + ".ProcessData." + word, NodeIds.UInt16)
                    .getFilterChain()
                    .addLast(
                        AttributeFilters.setValue(
                            (context, value) ->
                                inTurn(
                                    line,
                                    () ->
                                        master.writeSingleRegister(
                                            1,
                                            register,
                                            new SimpleRegister(
                                                ((UShort) value.value().value()).intValue()))))));
    // Only the measured drive needs them.
    for (Parameter parameter :
        drive.equals("Drive1") ? LineBenchmark.PARAMETERS : List.<Parameter>of()) {
      Callable<Integer> read =
          () -> master.readMultipleRegisters(1, parameter.address(), 1)[0].toUnsignedShort();
      variable(drive + ".Parameters." + parameter.nodeName(), NodeIds.Double)
          .getFilterChain()
          .addLast(
              AttributeFilters.getValue(
                  context ->
                      new DataValue(Variant.of(parameter.scale().toValue(inTurn(line, read))))));
    }
  }

  private static int inTurn(ExecutorService line, Callable<Integer> request) {
    try {
      return line.submit(request).get();
    } catch (InterruptedException | ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }

  private UaVariableNode variable(String path, NodeId type) {
    UaVariableNode node =
        new UaVariableNode.UaVariableNodeBuilder(getNodeContext())
            .setNodeId(newNodeId(path))
            .setBrowseName(newQualifiedName(path))
            .setDisplayName(LocalizedText.english(path))
            .setDataType(type)
            .setMinimumSamplingInterval(10.0)
            .setAccessLevel(AccessLevel.READ_WRITE)
            .setUserAccessLevel(AccessLevel.READ_WRITE)
            .build();
    getNodeManager().addNode(node);
    return node;
  }

  @Override
  public void onDataItemsCreated(List<DataItem> items) {
    sampling.onDataItemsCreated(items);
  }

  @Override
  public void onDataItemsModified(List<DataItem> items) {
    sampling.onDataItemsModified(items);
  }

  @Override
  public void onDataItemsDeleted(List<DataItem> items) {
    sampling.onDataItemsDeleted(items);
  }

  @Override
  public void onMonitoringModeChanged(List<MonitoredItem> items) {
    sampling.onMonitoringModeChanged(items);
  }
}
