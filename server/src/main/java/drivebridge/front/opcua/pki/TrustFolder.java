package drivebridge.front.opcua.pki;

import drivebridge.support.files.CertsFolder;
import java.nio.file.Path;

/** The folders of the trust store. */
public enum TrustFolder {
  TRUSTED(CertsFolder.TRUSTED + "/certs"),
  /** CAs that complete a chain without being trusted themselves. */
  ISSUER(CertsFolder.ISSUER + "/certs"),
  /** Refused by the server, and waiting for review. */
  REJECTED(CertsFolder.REJECTED),
  /** Refused by a person, whatever CA vouches for them. */
  BLOCKED(CertsFolder.BLOCKED),
  TRUSTED_CRL(CertsFolder.TRUSTED + "/crl"),
  ISSUER_CRL(CertsFolder.ISSUER + "/crl");

  private final String folder;

  TrustFolder(String folder) {
    this.folder = folder;
  }

  Path in(Path certs) {
    return certs.resolve(folder);
  }
}
