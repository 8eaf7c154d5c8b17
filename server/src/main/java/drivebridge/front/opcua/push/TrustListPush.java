package drivebridge.front.opcua.push;

import drivebridge.front.opcua.pki.Certificates;
import drivebridge.front.opcua.pki.ClientCertificateCheck;
import drivebridge.front.opcua.pki.TrustFolder;
import drivebridge.front.opcua.pki.TrustList;
import drivebridge.front.opcua.pki.TrustStore;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.util.Locale;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;

/** The methods that open and change the trust list. */
record TrustListPush(ClientCertificateCheck clients, TrustListEncoding encoding, OpenFiles files) {
  // The only modes that Part 12 allows.
  private static final int READ = 1;
  private static final int WRITE_ANEW = 6;

  PushMethod.Done open(PushCall call) throws UaException {
    if (call.number(0) == READ) {
      return openToRead(call, TrustListEncoding.ALL);
    } else if (call.number(0) == WRITE_ANEW) {
      return PushMethod.Done.giving(files.openToWrite(call.session()));
    }
    throw new UaException(
        StatusCodes.Bad_NotSupported, "The mode must be Read, or Write with EraseExisting.");
  }

  PushMethod.Done openToRead(PushCall call, long masks) throws UaException {
    TrustListEncoding.requireKnown(masks);
    clients.refresh();
    TrustStore.Contents contents = clients.inForce();
    // A client that wrote such a list back would remove what could not be read.
    if (!contents.damage().isEmpty()) {
      throw new UaException(StatusCodes.Bad_NotReadable, contents.damage().get(0));
    }
    return PushMethod.Done.giving(
        files.openToRead(call.session(), encoding.encode(TrustList.of(contents), masks)));
  }

  PushMethod.Done closeAndUpdate(PushCall call) throws UaException, IOException {
    byte[] file = files.finish(call);
    clients.change(present -> encoding.decode(file, present));
    TrustList now = TrustList.of(clients.inForce());
    return PushMethod.Done.changing(
        "trusted: %d, issuers: %d, revocation lists: %d"
            .formatted(
                now.trusted().size(),
                now.issuers().size(),
                now.trustedCrls().size() + now.issuerCrls().size()),
        false);
  }

  /** The arguments are the certificate, and whether it is trusted or only an issuer. */
  PushMethod.Done add(PushCall call) throws UaException, IOException {
    requireNoWriter();
    if (call.bytes(0).length > OpenFiles.LARGEST) {
      throw new UaException(
          StatusCodes.Bad_RequestTooLarge, "The certificate is larger than 1 MB.");
    }
    X509Certificate certificate = Der.certificates(call.bytes(0)).get(0);
    clients.refresh();
    if (clients.inForce().on(TrustFolder.BLOCKED).contains(certificate)) {
      throw new UaException(
          StatusCodes.Bad_RequestNotAllowed,
          "'cert reject' has barred it, and only 'cert trust' lifts that.");
    }
    clients.change(present -> present.with(certificate, call.flag(1)));
    return PushMethod.Done.changing(Certificates.thumbprint(certificate));
  }

  /** The arguments are the thumbprint, and which list it is on. */
  PushMethod.Done remove(PushCall call) throws UaException, IOException {
    requireNoWriter();
    clients.change(present -> present.without(call.text(0), call.flag(1)));
    return PushMethod.Done.changing(
        Certificates.typedThumbprint(call.text(0)).toUpperCase(Locale.ROOT));
  }

  /** Of the whole file, in bytes. */
  long size() {
    return encoding.encode(TrustList.of(clients.inForce()), TrustListEncoding.ALL).length;
  }

  private void requireNoWriter() throws UaException {
    if (files.isBeingWritten()) {
      throw new UaException(StatusCodes.Bad_InvalidState, "The trust list is being written.");
    }
  }
}
