package drivebridge.product;

import static drivebridge.product.Served.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ulong;

import drivebridge.front.opcua.pki.Certificates;
import drivebridge.testing.Client;
import drivebridge.testing.TestCa;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyPair;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.pkcs.jcajce.JcaPKCS10CertificationRequest;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.encoding.EncodingContext;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.BrowseDirection;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodResult;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.ReferenceDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.TrustListDataType;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Part 12's push management, while an operator runs a motor. */
@EnabledOnOs(OS.LINUX)
class PushIT {
  private static final String SERVER = "urn:test:server";
  private static final String CLIENT = "urn:test:client";
  private static final String PASSWORD = "top secret";
  private static final NodeId LIST =
      NodeIds.ServerConfiguration_CertificateGroups_DefaultApplicationGroup_TrustList;
  private static final ByteString NONE = ByteString.NULL_VALUE;

  @TempDir static Path folder;

  private static Served served;
  private static KeyPair keys;
  private static X509Certificate own;
  private static Client admin;
  private static Client controller;

  @BeforeAll
  static void serve() throws Exception {
    keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
    own = TestCa.selfSigned(keys, CLIENT, 100);
    served =
        new Served(
            folder,
            "allowInsecure: true, allowSignOnly: true, applicationUri: '%s'".formatted(SERVER));
    served.command(
        "",
        "cert",
        "trust",
        Files.write(folder.resolve("client.der"), own.getEncoded()).toString());
    for (String role : List.of("security-admin", "engineer")) {
      served.command(PASSWORD, "user", "add", role, "--role", role, "--password-stdin");
    }
    admin = logIn("security-admin", own, MessageSecurityMode.SignAndEncrypt);
    controller = logIn("engineer", own, MessageSecurityMode.SignAndEncrypt);
    eventually(() -> controller.call("Drive1.Control.Start", 10.0, false).equals("Good"));
  }

  @AfterEach
  void theMotorRunsOn() throws UaException {
    assertThat(controller.value("Drive1.Alarms.ControllerLost.Retain")).isEqualTo(false);
    assertThat(served.serial.drive.running()).isTrue();
  }

  @AfterAll
  static void stop() throws UaException {
    admin.close();
    controller.close();
    served.close();
  }

  private static Client logIn(String user, X509Certificate certificate, MessageSecurityMode mode)
      throws Exception {
    EndpointDescription endpoint =
        DiscoveryClient.getEndpoints(served.bridge.url()).get().stream()
            .filter(each -> each.getSecurityMode() == mode)
            .findFirst()
            .orElseThrow();
    return new Client(
        served.bridge.url(),
        SecurityPolicy.None,
        config ->
            config
                .setEndpoint(endpoint)
                .setApplicationUri(CLIENT)
                .setKeyPair(keys)
                .setCertificate(certificate)
                .setCertificateChain(new X509Certificate[] {certificate})
                .setIdentityProvider(new UsernameProvider(user, PASSWORD)));
  }

  private static boolean getsIn(X509Certificate certificate) throws Exception {
    try {
      logIn("engineer", certificate, MessageSecurityMode.SignAndEncrypt).close();
      return true;
    } catch (UaException e) {
      return false;
    }
  }

  /** Finds the method by its name, in ServerConfiguration or in its trust list. */
  private static CallMethodResult call(Client client, String name, Object... arguments)
      throws UaException {
    for (NodeId object : List.of(NodeIds.ServerConfiguration, LIST)) {
      var browse =
          new BrowseDescription(
              object, BrowseDirection.Forward, NodeIds.HasComponent, true, uint(0), uint(63));
      for (ReferenceDescription member : admin.ua.browse(browse).getReferences()) {
        if (name.equals(member.getBrowseName().name())) {
          NodeId method = member.getNodeId().toNodeId(admin.ua.getNamespaceTable()).orElseThrow();
          return client.ua.call(
                  List.of(
                      new CallMethodRequest(
                          object,
                          method,
                          Stream.of(arguments).map(Variant::of).toArray(Variant[]::new))))
              .getResults()[0];
        }
      }
    }
    throw new AssertionError(name);
  }

  private static String status(String name, Object... arguments) throws UaException {
    return Client.name(call(admin, name, arguments).getStatusCode());
  }

  private static Object output(String name, Object... arguments) throws UaException {
    CallMethodResult result = call(admin, name, arguments);
    assertThat(Client.name(result.getStatusCode())).isEqualTo("Good");
    return result.getOutputArguments()[0].value();
  }

  private static ByteString der(X509Certificate certificate) {
    return ByteString.of(Certificates.der(certificate));
  }

  private static ByteString[] ders(X509Certificate... all) {
    return Stream.of(all).map(PushIT::der).toArray(ByteString[]::new);
  }

  private static JcaPKCS10CertificationRequest request(String subject, boolean newKey)
      throws Exception {
    return new JcaPKCS10CertificationRequest(
        ((ByteString)
                output(
                    "CreateSigningRequest",
                    NodeId.NULL_VALUE,
                    NodeId.NULL_VALUE,
                    subject,
                    newKey,
                    ByteString.of(new byte[32])))
            .bytesOrEmpty());
  }

  private static String update(X509Certificate certificate, X509Certificate... issuers)
      throws UaException {
    return status(
        "UpdateCertificate",
        NodeId.NULL_VALUE,
        NodeIds.RsaSha256ApplicationCertificateType,
        der(certificate),
        ders(issuers),
        "",
        NONE);
  }

  private static String updateWithKey(X509Certificate certificate, String format, byte[] key)
      throws UaException {
    return status(
        "UpdateCertificate",
        NodeId.NULL_VALUE,
        NodeId.NULL_VALUE,
        der(certificate),
        ders(),
        format,
        ByteString.of(TestCa.pem("PRIVATE KEY", key).getBytes(UTF_8)));
  }

  private static byte[] encoded(
      int masks, ByteString[] trusted, ByteString[] crls, ByteString[] issuers) {
    EncodingContext context = admin.ua.getStaticEncodingContext();
    return ((ByteString)
            ExtensionObject.encode(
                    context, new TrustListDataType(uint(masks), trusted, crls, issuers, ders()))
                .getBody())
        .bytesOrEmpty();
  }

  /** In two parts. */
  private static String write(byte[] file) throws UaException {
    Object handle = output("Open", ubyte(6));
    status("Write", handle, ByteString.of(Arrays.copyOfRange(file, 0, file.length / 2)));
    status("Write", handle, ByteString.of(Arrays.copyOfRange(file, file.length / 2, file.length)));
    return status("CloseAndUpdate", handle);
  }

  private static byte[] read() throws UaException {
    Object handle = output("Open", ubyte(1));
    byte[] file = ((ByteString) output("Read", handle, 1_000_000)).bytesOrEmpty();
    assertThat(((ByteString) output("Read", handle, 1)).length()).isZero();
    assertThat(status("Close", handle)).isEqualTo("Good");
    return file;
  }

  private static void assertAudited(String action, String result, String text) {
    eventually(
        () ->
            served.audit().stream()
                .map(JsonNode::toString)
                .anyMatch(
                    line ->
                        line.matches(
                            ".*\"trust\".*%s.*security-admin.*%s.*%s.*"
                                .formatted(action, result, text))));
  }

  @Test
  void aRequestIsSignedAndItsCertificateIsInForceWhenTheCallReturns() throws Exception {
    var ca = new TestCa();
    PublicKey present = RenewalIT.offered(served).getPublicKey();
    assertThat(request("", false).getPublicKey()).isEqualTo(present);
    JcaPKCS10CertificationRequest request = request("CN=bridge/O=Pumps, Inc.", true);
    assertThat(request.getPublicKey()).isNotEqualTo(present);
    assertThat(request.getSubject().toString()).contains("CN=bridge", "O=Pumps\\, Inc.");
    X509Certificate signed = ca.issue(request.getPublicKey(), SERVER, 100);

    assertThat(update(signed, ca.certificate)).isEqualTo("Good");

    assertThat(RenewalIT.offered(served)).isEqualTo(signed);
    assertThat(status("ApplyChanges")).isEqualTo("Good");
    assertThat(getsIn(own)).isTrue();
    assertThat(served.command("", "cert", "list"))
        .startsWith("0 own       " + Certificates.thumbprint(signed));
    assertAudited("UpdateCertificate", "Good", Certificates.thumbprint(signed));
  }

  @Test
  void aCertificateMayBringItsKeyWhichIsStoredForItsOwnerAlone() throws Exception {
    KeyPair other = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
    X509Certificate made = TestCa.selfSigned(other, SERVER, 100);

    assertThat(updateWithKey(made, "PEM", keys.getPrivate().getEncoded()))
        .isEqualTo("Bad_SecurityChecksFailed");
    byte[] flipped = other.getPrivate().getEncoded();
    flipped[flipped.length - 1] ^= 1;
    assertThat(updateWithKey(made, "PEM", flipped)).isEqualTo("Bad_SecurityChecksFailed");
    assertThat(updateWithKey(made, "PEM", new byte[10])).isEqualTo("Bad_NotSupported");
    assertThat(updateWithKey(made, "PFX", other.getPrivate().getEncoded()))
        .isEqualTo("Bad_NotSupported");
    assertThat(updateWithKey(made, "PEM", other.getPrivate().getEncoded())).isEqualTo("Good");

    assertThat(RenewalIT.offered(served)).isEqualTo(made);
    assertThat(getsIn(own)).isTrue();
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(folder.resolve("certs/own/server.key"))))
        .isEqualTo("rw-------");
  }

  @Test
  void aCertificateThatClientsWouldRefuseChangesNothing() throws Exception {
    var ca = new TestCa();
    X509Certificate before = RenewalIT.offered(served);
    PublicKey key = before.getPublicKey();
    X509Certificate sound = ca.issue(key, SERVER, 100);

    assertThat(update(ca.issue(keys.getPublic(), SERVER, 100), ca.certificate))
        .isEqualTo("Bad_SecurityChecksFailed");
    assertThat(update(sound)).isEqualTo("Bad_CertificateChainIncomplete");
    assertThat(update(sound, new TestCa().certificate))
        .as("another CA of that name")
        .isEqualTo("Bad_CertificateChainIncomplete");
    assertThat(update(sound, ca.certifiedFor(-1))).isEqualTo("Bad_CertificateIssuerTimeInvalid");
    assertThat(update(ca.issue(key, SERVER, -1), ca.certificate))
        .isEqualTo("Bad_CertificateTimeInvalid");
    assertThat(update(ca.issue(key, CLIENT, 100), ca.certificate))
        .isEqualTo("Bad_CertificateUriInvalid");
    assertThat(update(TestCa.selfSigned(keys, SERVER, "SHA1withRSA")))
        .isEqualTo("Bad_CertificatePolicyCheckFailed");
    for (int size : List.of(0, 100, 40_000)) {
      assertThat(
              status(
                  "UpdateCertificate",
                  NodeId.NULL_VALUE,
                  NodeId.NULL_VALUE,
                  ByteString.of(new byte[size]),
                  ders(),
                  "",
                  NONE))
          .isEqualTo(size > 100 ? "Bad_InvalidArgument" : "Bad_CertificateInvalid");
    }
    assertThat(status("CreateSigningRequest", NodeId.NULL_VALUE, NodeId.NULL_VALUE, "", true, NONE))
        .isEqualTo("Bad_InvalidArgument");
    assertThat(
            status(
                "CreateSigningRequest",
                NodeId.NULL_VALUE,
                NodeId.NULL_VALUE,
                "bridge",
                false,
                NONE))
        .isEqualTo("Bad_InvalidArgument");
    assertThat(status("CreateSigningRequest", NodeIds.Server, NodeId.NULL_VALUE, "", false, NONE))
        .isEqualTo("Bad_InvalidArgument");
    assertThat(
            write(
                encoded(
                    6,
                    ders(),
                    new ByteString[] {ByteString.of(ca.revoke(sound))},
                    ders(ca.certificate))))
        .isEqualTo("Good");
    assertThat(update(sound)).isEqualTo("Bad_CertificateRevoked");
    assertThat(status("RemoveCertificate", Certificates.thumbprint(ca.certificate), false))
        .isEqualTo("Good");

    assertThat(folder.resolve("certs/trusted/crl")).isEmptyDirectory();
    assertThat(RenewalIT.offered(served)).isEqualTo(before);
    assertAudited("UpdateCertificate", "Bad_CertificateUriInvalid", SERVER);
  }

  @Test
  void aRefusedClientIsListedAddedAndRemovedButOneThatIsBarredStaysSo() throws Exception {
    X509Certificate stranger = TestCa.selfSigned(keys, CLIENT, 100);
    String thumbprint = Certificates.thumbprint(stranger);
    assertThat(getsIn(stranger)).isFalse();
    assertThat((ByteString[]) output("GetRejectedList")).contains(der(stranger));

    assertThat(status("AddCertificate", der(stranger), false)).isEqualTo("Bad_CertificateInvalid");
    assertThat(status("AddCertificate", der(stranger), true)).isEqualTo("Good");
    assertThat((ByteString[]) output("GetRejectedList")).doesNotContain(der(stranger));
    assertThat(getsIn(stranger)).isTrue();
    assertThat(status("RemoveCertificate", thumbprint, true)).isEqualTo("Good");
    assertThat(status("RemoveCertificate", thumbprint, true)).isEqualTo("Bad_InvalidArgument");
    assertThat(getsIn(stranger)).isFalse();

    served.command("", "cert", "reject", thumbprint);
    assertThat(status("AddCertificate", der(stranger), true)).isEqualTo("Bad_RequestNotAllowed");
    assertAudited("RemoveCertificate", "Good", thumbprint);
  }

  @Test
  void theListIsReplacedWholeOrNotAtAllAndNoFileOfTheUsersIsDeleted() throws Exception {
    var ca = new TestCa();
    X509Certificate issued = ca.issue(keys.getPublic(), CLIENT, 100);
    byte[] before = read();
    assertThat(before).isEqualTo(encoded(15, ders(own), ders(), ders()));
    assertThat(
            admin.attribute(
                NodeIds
                    .ServerConfiguration_CertificateGroups_DefaultApplicationGroup_TrustList_Size,
                AttributeId.Value))
        .isEqualTo(ulong(before.length));

    assertThat(write(new byte[0])).isEqualTo("Bad_DecodingError");
    assertThat(write(Arrays.copyOf(before, 100))).isEqualTo("Bad_DecodingError");
    assertThat(write(encoded(1, ders(issued), ders(), ders())))
        .isEqualTo("Bad_CertificateChainIncomplete");
    assertThat(
            write(encoded(2, ders(), new ByteString[] {ByteString.of(ca.revoke(issued))}, ders())))
        .isEqualTo("Bad_CertificateInvalid");
    assertThat(read()).isEqualTo(before);

    assertThat(write(encoded(5, ders(own, issued), ders(), ders(ca.certificate))))
        .isEqualTo("Good");
    assertThat(getsIn(issued)).isTrue();
    assertThat(getsIn(ca.issue(keys.getPublic(), CLIENT, 100))).isFalse();
    assertThat(status("RemoveCertificate", Certificates.thumbprint(ca.certificate), false))
        .isEqualTo("Bad_CertificateChainIncomplete");

    Path trusted = folder.resolve("certs/trusted/certs");
    String bundle =
        TestCa.pem("CERTIFICATE", own.getEncoded())
            + TestCa.pem("CERTIFICATE", TestCa.selfSigned(keys, CLIENT, 100).getEncoded());
    Files.writeString(trusted.resolve("plant.pem"), bundle);
    Files.delete(trusted.resolve(Certificates.thumbprint(own) + ".der"));
    assertThat(write(before)).isEqualTo("Good");
    assertThat(read()).isEqualTo(before);
    assertThat(trusted.toFile().listFiles((parent, name) -> name.startsWith(".plant.pem"))[0])
        .hasContent(bundle);
  }

  @Test
  void aWriterIsAloneUntilItClosesOverfillsOrLeaves() throws Exception {
    byte[] before = read();
    try (Client other = logIn("security-admin", own, MessageSecurityMode.SignAndEncrypt)) {
      Object handle = call(other, "Open", ubyte(6)).getOutputArguments()[0].value();
      call(other, "Write", handle, ByteString.of(encoded(15, ders(), ders(), ders())));
      assertThat(status("Open", ubyte(1))).isEqualTo("Bad_NotReadable");
      assertThat(status("Open", ubyte(6))).isEqualTo("Bad_NotWritable");
      assertThat(status("AddCertificate", der(own), true)).isEqualTo("Bad_InvalidState");
      assertThat(status("CloseAndUpdate", handle)).isEqualTo("Bad_InvalidArgument");
    }
    Object handle = output("Open", ubyte(6));
    assertThat(status("Write", handle, ByteString.of(new byte[1 << 20]))).isEqualTo("Good");
    assertThat(status("Write", handle, ByteString.of(new byte[1])))
        .isEqualTo("Bad_RequestTooLarge");

    handle = output("OpenWithMasks", uint(4));
    assertThat(status("SetPosition", handle, ulong(-1))).isEqualTo("Good");
    assertThat(output("GetPosition", handle)).isEqualTo(ulong(20));
    assertThat(status("CloseAndUpdate", handle)).isEqualTo("Bad_InvalidState");
    assertThat(status("Close", handle)).isEqualTo("Good");
    assertThat(read()).isEqualTo(before);
  }

  @Test
  void itTakesTheRoleAndEncryptionAndTheRoleMovesNoMotor() throws Exception {
    assertThat(Client.name(call(controller, "GetRejectedList").getStatusCode()))
        .isEqualTo("Bad_UserAccessDenied");
    var byType =
        new CallMethodRequest(
            LIST,
            NodeIds.TrustListType_RemoveCertificate,
            new Variant[] {Variant.of(Certificates.thumbprint(own)), Variant.of(true)});
    assertThat(controller.callAll(List.of(byType)).get()).containsExactly("Bad_UserAccessDenied");
    for (MessageSecurityMode mode : List.of(MessageSecurityMode.None, MessageSecurityMode.Sign)) {
      try (Client exposed = logIn("security-admin", own, mode)) {
        assertThat(Client.name(call(exposed, "Open", ubyte(1)).getStatusCode()))
            .isEqualTo("Bad_SecurityModeInsufficient");
      }
    }

    assertThat(folder.resolve("data/users.json")).content().containsPattern("formatVersion\\W+2");
    assertThat(admin.call("Drive1.Control.Stop")).isEqualTo("Bad_UserAccessDenied");
    assertThat(admin.write("Drive1.Parameters.P01_09", 2.5)).isEqualTo("Bad_UserAccessDenied");
    eventually(() -> served.audit().toString().matches(".*engineer.*Bad_UserAccessDenied.*"));
  }
}
