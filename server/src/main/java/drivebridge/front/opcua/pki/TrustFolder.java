package drivebridge.front.opcua.pki;

import java.nio.file.Path;

/** The folders of the trust store. */
public enum TrustFolder {
  TRUSTED("trusted/certs"),
  /** CAs that complete a chain without being trusted themselves. */
  ISSUER("issuer/certs"),
  /** Refused by the server, and waiting for review. */
  REJECTED("rejected"),
  /** Refused by a person, whatever CA vouches for them. */
  BLOCKED("blocked"),
  TRUSTED_CRL("trusted/crl"),
  ISSUER_CRL("issuer/crl");

  private final String folder;

  TrustFolder(String folder) {
    this.folder = folder;
  }

  Path in(Path certs) {
    return certs.resolve(folder);
  }
}
