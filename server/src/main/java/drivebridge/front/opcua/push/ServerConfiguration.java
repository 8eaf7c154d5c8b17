package drivebridge.front.opcua.push;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ulong;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.front.opcua.audit.AuditTrail;
import drivebridge.front.opcua.pki.Certificates;
import drivebridge.front.opcua.pki.ClientCertificateCheck;
import drivebridge.front.opcua.pki.ServerIdentity;
import drivebridge.front.opcua.pki.TrustFolder;
import drivebridge.front.opcua.pki.TrustStore;
import drivebridge.front.opcua.session.Sessions;
import drivebridge.support.time.Clock;
import java.security.cert.X509Certificate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilterContext;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilters;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.AccessRestrictionType;

/** Binds the members of Milo's ServerConfiguration that work here, and deletes the others. */
public final class ServerConfiguration {
  private final OpcUaServer server;
  private final Sessions sessions;
  private final AuditTrail audit;
  private final Clock clock;
  private final Set<NodeId> bound = new HashSet<>();

  public ServerConfiguration(OpcUaServer server, Sessions sessions, AuditTrail audit, Clock clock) {
    this.server = server;
    this.sessions = sessions;
    this.audit = audit;
    this.clock = clock;
  }

  public void bind(ServerIdentity identity, ClientCertificateCheck clients, TrustStore store) {
    UaNode root = node(NodeIds.ServerConfiguration);
    UaNode groups = member(root, "CertificateGroups");
    UaNode group = member(groups, "DefaultApplicationGroup");
    UaNode trustList = member(group, "TrustList");

    var own = new CertificatePush(identity, clients);
    method(root, "CreateSigningRequest", own::createSigningRequest);
    method(root, "UpdateCertificate", own::updateCertificate);
    // Nothing ever waits for it, but clients call it all the same.
    method(root, "ApplyChanges", call -> PushMethod.Done.giving());
    method(
        root,
        "GetRejectedList",
        call -> {
          List<X509Certificate> rejected =
              store.read(Set.of(TrustFolder.REJECTED)).on(TrustFolder.REJECTED);
          return new PushMethod.Done(
              "", List.<Object>of((Object) Der.of(rejected, Certificates::der)));
        });
    variable(root, "ServerCapabilities", any -> new String[] {"DA", "AC"});
    variable(root, "SupportedPrivateKeyFormats", any -> new String[] {CertificatePush.KEY_FORMAT});
    variable(root, "MaxTrustListSize", any -> uint(OpenFiles.LARGEST));
    variable(root, "MulticastDnsEnabled", any -> false);
    variable(group, "CertificateTypes", any -> new NodeId[] {CertificatePush.TYPE});
    bindTrustList(trustList, clients);

    Stream.of(root, groups, group, trustList)
        .flatMap(this::members)
        .filter(each -> !bound.contains(each.getNodeId()))
        .toList()
        .forEach(UaNode::delete);
  }

  private void bindTrustList(UaNode list, ClientCertificateCheck clients) {
    var files = new OpenFiles(clock);
    var push =
        new TrustListPush(clients, new TrustListEncoding(server.getStaticEncodingContext()), files);
    method(list, "Open", push::open);
    method(list, "OpenWithMasks", call -> push.openToRead(call, call.number(0)));
    method(list, "Read", call -> PushMethod.Done.giving(ByteString.of(files.read(call))));
    method(
        list,
        "Write",
        call -> {
          files.write(call);
          return PushMethod.Done.giving();
        });
    method(list, "GetPosition", call -> PushMethod.Done.giving(ulong(files.position(call))));
    method(
        list,
        "SetPosition",
        call -> {
          files.seek(call);
          return PushMethod.Done.giving();
        });
    method(
        list,
        "Close",
        call -> {
          files.close(call);
          return PushMethod.Done.giving();
        });
    method(list, "CloseAndUpdate", push::closeAndUpdate);
    method(list, "AddCertificate", push::add);
    method(list, "RemoveCertificate", push::remove);
    variable(list, "Size", any -> ulong(push.size()));
    variable(list, "Writable", any -> true);
    variable(list, "UserWritable", asker -> !sessions.bars(asker, PushMethod::allows));
    variable(list, "OpenCount", any -> ushort(files.count()));
    variable(list, "LastUpdateTime", any -> new DateTime(clients.changedAt()));
  }

  private void method(UaNode parent, String name, PushMethod.Action action) {
    var node = (UaMethodNode) member(parent, name);
    var handler = new PushMethod(node, action, sessions, audit, clock);
    node.setInvocationHandler(handler);
    node.getFilterChain().addFirst(handler);
    node.setAccessRestrictions(
        AccessRestrictionType.of(
            AccessRestrictionType.Field.SigningRequired,
            AccessRestrictionType.Field.EncryptionRequired));
    members(node).forEach(arguments -> arguments.setAccessRestrictions(AccessRestrictionType.of()));
  }

  private void variable(
      UaNode parent, String name, Function<AttributeFilterContext, Object> value) {
    member(parent, name)
        .getFilterChain()
        .addFirst(
            AttributeFilters.getValue(asker -> new DataValue(Variant.of(value.apply(asker)))));
  }

  /** Anyone may look at it, since none of the values is a secret. */
  private UaNode member(UaNode parent, String name) {
    UaNode member =
        members(parent)
            .filter(each -> name.equals(each.getBrowseName().name()))
            .findAny()
            .orElseThrow();
    member.setAccessRestrictions(AccessRestrictionType.of());
    bound.add(member.getNodeId());
    return member;
  }

  private Stream<UaNode> members(UaNode parent) {
    return parent.getReferences().stream()
        .filter(
            Reference.HAS_COMPONENT_PREDICATE
                .or(Reference.HAS_PROPERTY_PREDICATE)
                .or(Reference.ORGANIZES_PREDICATE))
        .map(
            reference ->
                reference.getTargetNodeId().toNodeId(server.getNamespaceTable()).orElseThrow())
        .distinct()
        .flatMap(id -> server.getAddressSpaceManager().getManagedNode(id).stream());
  }

  private UaNode node(NodeId id) {
    return server.getAddressSpaceManager().getManagedNode(id).orElseThrow();
  }
}
