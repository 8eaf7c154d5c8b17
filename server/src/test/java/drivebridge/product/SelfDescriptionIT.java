package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.app.bridge.Version;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.familyfile.Families;
import drivebridge.testing.Client;
import drivebridge.testing.EventWatch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.NodeClass;
import org.eclipse.milo.opcua.stack.core.types.enumerated.ServerState;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.EnumValueType;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What the server says of itself, and of what is done through it. */
@EnabledOnOs(OS.LINUX)
class SelfDescriptionIT {
  private static final String ALARM = "Drive1.Alarms.SetupWarning";

  private static Served served;
  private static Client client;

  @BeforeAll
  static void serve(@TempDir Path folder) throws Exception {
    served = new Served(folder, Served.OPEN);
    client = served.connect();
    served.raiseSetupWarning(client);
  }

  @AfterAll
  static void stop() throws Exception {
    client.close();
    served.close();
  }

  private static Object value(NodeId node) throws UaException {
    return client.attribute(node, AttributeId.Value);
  }

  /** Collects the variables without a value, and the methods. */
  private static void walk(NodeId node, Set<NodeId> seen, List<String> found) throws UaException {
    var browse =
        new BrowseDescription(
            node, BrowseDirection.Forward, NodeIds.HierarchicalReferences, true, uint(0), uint(63));
    for (ReferenceDescription child : client.ua.browse(browse).getReferences()) {
      NodeId id = child.getNodeId().toNodeId(client.ua.getNamespaceTable()).orElseThrow();
      if (id.equals(Client.id("Drive1"))
          || id.equals(NodeIds.Server_ServerDiagnostics)
          || !seen.add(id)) {
        continue;
      }
      if (child.getNodeClass() == NodeClass.Method
          || (child.getNodeClass() == NodeClass.Variable && value(id) == null)) {
        found.add(child.getBrowseName().name());
      }
      walk(id, seen, found);
    }
  }

  @Test
  void everyVariableOfTheServerHasAValueAndEveryMethodIsOneThatWorks() throws Exception {
    List<String> found = new ArrayList<>();
    walk(NodeIds.ObjectsFolder, new HashSet<>(), found);

    assertThat(found)
        .containsExactlyInAnyOrder(
            "GetMonitoredItems",
            "ResendData",
            "CreateSigningRequest",
            "UpdateCertificate",
            "ApplyChanges",
            "GetRejectedList",
            "Open",
            "OpenWithMasks",
            "Read",
            "Write",
            "GetPosition",
            "SetPosition",
            "Close",
            "CloseAndUpdate",
            "AddCertificate",
            "RemoveCertificate");
    assertThat(
            Stream.of(
                NodeIds.ServerConfiguration_CertificateGroups_DefaultHttpsGroup,
                NodeIds.UserManagement,
                NodeIds.PublishSubscribe,
                NodeIds.ServerLog))
        .allSatisfy(gone -> assertThat(client.attribute(gone, AttributeId.BrowseName)).isNull());
    assertThat((String[]) value(NodeIds.Server_ServerCapabilities_ServerProfileArray))
        .isNotEmpty()
        .noneMatch(profile -> profile.contains("StandardUA"));
    assertThat(((DateTime) value(NodeIds.Server_ServerStatus_BuildInfo_BuildDate)).getJavaInstant())
        .isEqualTo(Version.builtAt());
    assertThat(value(NodeIds.Server_ServerCapabilities_MaxSessions)).isEqualTo(uint(100));
  }

  @Test
  void anEngineerTurnsTheDiagnosticsOn() throws Exception {
    List<NodeId> flag = List.of(NodeIds.Server_ServerDiagnostics_EnabledFlag);
    NodeId count = NodeIds.Server_ServerDiagnostics_ServerDiagnosticsSummary_CurrentSessionCount;
    List<DataValue> on = List.of(DataValue.valueOnly(Variant.of(true)));
    try (Client operator = served.logIn("operator")) {
      assertThat(Client.name(operator.ua.writeValues(flag, on).get(0)))
          .isEqualTo("Bad_UserAccessDenied");
      assertThat(value(count)).isNull();
      assertThat(sessionObjects()).isZero();

      assertThat(Client.name(client.ua.writeValues(flag, on).get(0))).isEqualTo("Good");
      assertThat(value(count)).isEqualTo(uint(2));
      assertThat(sessionObjects()).isEqualTo(2);
      assertThat(
              operator.attribute(
                  NodeIds
                      .Server_ServerDiagnostics_SessionsDiagnosticsSummary_SessionSecurityDiagnosticsArray,
                  AttributeId.Value))
          .isNull();
    }
    eventually(() -> served.audit().toString().matches(".*server.*Diagnostics.*on.*"));
    eventually(() -> sessionObjects() == 1);
  }

  private static long sessionObjects() throws UaException {
    return client
        .ua
        .getAddressSpace()
        .browse(NodeIds.Server_ServerDiagnostics_SessionsDiagnosticsSummary)
        .stream()
        .filter(child -> child.getNodeClass() == NodeClass.Object)
        .count();
  }

  @Test
  void subscribersSeeTheStateShutdown(@TempDir Path folder) throws Exception {
    List<Object> states = new CopyOnWriteArrayList<>();
    Client watcher;
    try (var ending = new Served(folder, Served.OPEN)) {
      watcher = ending.connect();
      var subscription = new OpcUaSubscription(watcher.ua, 100.0);
      subscription.create();
      var item = OpcUaMonitoredItem.newDataItem(NodeIds.Server_ServerStatus_State);
      item.setSamplingInterval(60_000.0);
      item.setDataValueListener((source, value) -> states.add(value.value().value()));
      subscription.addMonitoredItem(item);
      subscription.synchronizeMonitoredItems();
      eventually(() -> !states.isEmpty());
    }

    eventually(
        () ->
            states.equals(
                List.of(ServerState.Running.getValue(), ServerState.Shutdown.getValue())));
    watcher.ua.disconnectAsync();
  }

  @Test
  void aParameterSaysHowOftenItIsReadAndWhatItsChoicesMean() throws Exception {
    String source = "Drive1.Parameters.P02_01";
    assertThat(client.attribute(Client.id(source), AttributeId.MinimumSamplingInterval))
        .isEqualTo(1000.0);
    assertThat(client.watch(source, item -> {}).item().getRevisedSamplingInterval())
        .hasValue(1000.0);
    assertThat(client.attribute(Client.id(source), AttributeId.DataType)).isEqualTo(NodeIds.Double);

    Map<Integer, String> choices = Families.VFD_E.parameter(ParameterPurpose.RUN_SOURCE).choices();
    assertThat(
            Stream.of((ExtensionObject[]) client.value(source + ".EnumValues"))
                .map(packed -> (EnumValueType) packed.decode(client.ua.getStaticEncodingContext()))
                .collect(
                    Collectors.toMap(
                        choice -> choice.getValue().intValue(),
                        choice -> choice.getDisplayName().text())))
        .isEqualTo(choices);
    assertThat(client.value(source + ".ValueAsText"))
        .isEqualTo(LocalizedText.english(choices.get(3)));
  }

  @Test
  void commentsFollowPart9AndTheFolderHearsOfThem() throws Exception {
    var folder =
        new EventWatch(
            client,
            Client.id("Drives"),
            EventWatch.filter(null, "SourceName", "Comment", "LastSeverity"));
    Object id = client.value(ALARM + ".EventId");

    assertThat(client.call(ALARM + ".AddComment", id, new LocalizedText("de", "bekannt")))
        .isEqualTo("Good");
    assertThat(client.call(ALARM + ".AddComment", id, LocalizedText.NULL_VALUE))
        .isEqualTo("Bad_InvalidArgument");
    assertThat(client.call(ALARM + ".Acknowledge", id, LocalizedText.NULL_VALUE)).isEqualTo("Good");
    assertThat(client.value(ALARM + ".Comment")).isEqualTo(new LocalizedText("de", "bekannt"));
    assertThat(client.call(ALARM + ".AddComment", id, new LocalizedText("de", "")))
        .isEqualTo("Good");

    eventually(() -> folder.events.size() == 3);
    assertThat(folder.texts())
        .containsExactly("Drive1 bekannt 0", "Drive1 bekannt 0", "Drive1 null 0");
  }

  @Test
  void auditEventsHaveTheirTypeSessionAndArguments() throws Exception {
    var watch =
        new EventWatch(
            client,
            NodeIds.Server,
            EventWatch.filter(
                null,
                "SessionId",
                "EventType",
                "SourceName",
                "MethodId",
                "InputArguments",
                "Comment"));
    NodeId session;
    try (Client other = new Client(served.bridge.url())) {
      session = other.ua.getSession().getSessionId();
      other.call("Drive1.Control.Start", 700, true);
      other.call("Drive1.Control.Strat");
      other.call("Drive1.Pkw.WriteParameter", 8, "secret");
      other.call("Drive1.Alarms.EepromWear.Acknowledge", ByteString.of(new byte[2]), "seen");
      other.call("Drive1.Alarms.EepromWear.AddComment", ByteString.of(new byte[2]), "why");
      other.call("Drive1.Alarms.EepromWear.Enable");
      other.write("Drive1.Parameters.P05_01", 1);
    }
    Supplier<List<String>> events =
        () ->
            watch.events.stream()
                .filter(fields -> session.equals(fields[0].value()))
                .map(
                    fields ->
                        client.browseName((NodeId) fields[1].value())
                            + " "
                            + EventWatch.text(new Variant[] {fields[2], fields[3], fields[5]})
                            + (fields[4].value() instanceof Variant[] arguments
                                ? " (" + EventWatch.text(arguments) + ")"
                                : ""))
                .toList();

    eventually(() -> events.get().size() == 10);
    assertThat(events.get())
        .containsExactly(
            "AuditCreateSessionEventType Session/CreateSession null null",
            "AuditActivateSessionEventType Session/ActivateSession null null",
            "AuditUpdateMethodEventType Attribute/Call Drive1.Control.Start null (700 true)",
            "AuditUpdateMethodEventType Attribute/Call Drive1.Control.Strat null",
            "AuditUpdateMethodEventType Attribute/Call Drive1.Pkw.WriteParameter null",
            "AuditConditionAcknowledgeEventType Method/Acknowledge Drive1.Alarms.EepromWear.Acknowledge seen (seen)",
            "AuditConditionCommentEventType Method/AddComment Drive1.Alarms.EepromWear.AddComment why (why)",
            "AuditConditionEnableEventType Method/Enable Drive1.Alarms.EepromWear.Enable null ()",
            "AuditWriteUpdateEventType Attribute/Write null null",
            "AuditSessionEventType Session/CloseSession null null");
  }
}
