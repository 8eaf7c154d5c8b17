package drivebridge.front.opcua.push;

import static java.util.stream.Collectors.joining;

import drivebridge.front.opcua.pki.Certificates;
import drivebridge.front.opcua.pki.ClientCertificateCheck;
import drivebridge.front.opcua.pki.ServerIdentity;
import drivebridge.support.input.UserText;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.security.auth.x500.X500Principal;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;

/** The methods that renew the server's own certificate. */
record CertificatePush(ServerIdentity identity, ClientCertificateCheck clients) {
  static final NodeId TYPE = NodeIds.RsaSha256ApplicationCertificateType;
  static final String KEY_FORMAT = "PEM";

  private static final int SHORTEST_NONCE = 32;
  private static final int LONGEST_SUBJECT = 1000;

  /**
   * Of a certificate with its CAs, which must fit into the first chunk of each handshake, and of a
   * key.
   */
  private static final int MOST_BYTES = 32_000;

  /** The arguments are the group, the type, the subject, whether to make a new key, and a nonce. */
  PushMethod.Done createSigningRequest(PushCall call) throws UaException, IOException {
    requireDefaults(call);
    X500Principal subject = subject(call.text(2));
    boolean newKey = call.flag(3);
    if (newKey && call.bytes(4).length < SHORTEST_NONCE) {
      throw new UaException(
          StatusCodes.Bad_InvalidArgument,
          "A new key needs a nonce of at least %d bytes.".formatted(SHORTEST_NONCE));
    }
    byte[] request =
        newKey
            ? identity.signingRequestForNewKey(subject, call.bytes(4))
            : identity.signingRequest(subject);
    return PushMethod.Done.changing(
        UserText.printable(subject.getName())
            + (newKey ? " with a new key" : " with the present key"),
        ByteString.of(request));
  }

  /**
   * The arguments are the group, the type, the certificate, its CAs, the key's format, and the key.
   */
  PushMethod.Done updateCertificate(PushCall call) throws UaException, IOException {
    requireDefaults(call);
    byte[] key = call.bytes(5);
    if (key.length > 0 && !call.text(4).equalsIgnoreCase(KEY_FORMAT)) {
      throw new UaException(StatusCodes.Bad_NotSupported, "A key must come in PEM.");
    } else if (key.length > MOST_BYTES
        || call.bytes(2).length + call.byteStrings(3).stream().mapToInt(ByteString::length).sum()
            > MOST_BYTES) {
      throw new UaException(
          StatusCodes.Bad_InvalidArgument, "The chain or the key is larger than 32 kB.");
    }
    List<X509Certificate> offered = new ArrayList<>(Der.certificates(call.bytes(2)));
    for (ByteString issuer : call.byteStrings(3)) {
      offered.addAll(Der.certificates(issuer.bytesOrEmpty()));
    }
    clients.refresh();
    identity.install(offered, key.length == 0 ? null : key, clients.inForce());
    return PushMethod.Done.changing(Certificates.thumbprint(offered.get(0)), false);
  }

  private static void requireDefaults(PushCall call) throws UaException {
    if (!(call.node(0).isNull()
            || call.node(0)
                .equals(NodeIds.ServerConfiguration_CertificateGroups_DefaultApplicationGroup))
        || !(call.node(1).isNull() || call.node(1).equals(TYPE))) {
      throw new UaException(
          StatusCodes.Bad_InvalidArgument,
          "There is only the DefaultApplicationGroup, with the RsaSha256ApplicationCertificateType.");
    }
  }

  /**
   * Part 12 parts the names with slashes, and many clients with commas. An empty one keeps the
   * present subject.
   */
  private X500Principal subject(String text) throws UaException {
    if (text.isBlank()) {
      return identity.current().certificate().getSubjectX500Principal();
    }
    if (text.length() > LONGEST_SUBJECT) {
      throw new UaException(
          StatusCodes.Bad_InvalidArgument,
          "The subject has more than %d characters.".formatted(LONGEST_SUBJECT));
    }
    String[] names = text.split("/(?=\\w+=)", -1);
    try {
      return new X500Principal(
          names.length == 1
              ? text
              : Stream.of(names)
                  .filter(name -> !name.isEmpty())
                  .map(name -> name.replaceFirst("=([^\"]*)$", "=\"$1\""))
                  .collect(joining(",")));
    } catch (IllegalArgumentException e) {
      throw new UaException(
          StatusCodes.Bad_InvalidArgument, "The subject is not of the form CN=name/O=company.");
    }
  }
}
