package drivebridge.app.cli.commissioning;

import drivebridge.front.opcua.pki.Certificates;
import drivebridge.front.opcua.pki.OwnCertificate;
import drivebridge.front.opcua.pki.TrustFolder;
import drivebridge.front.opcua.pki.TrustStore;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.tools.commissioning.DoctorRemark;
import java.io.IOException;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;

/** The doctor's findings on the certificates of the OPC UA server, its clients and their CAs. */
final class CertificateDoctor {
  private CertificateDoctor() {}

  /** Says nothing of a server that has never started. */
  static List<DoctorRemark> examine(OpcUaSettings settings, Instant now) {
    var own = new OwnCertificate(settings);
    if (!own.exists()) {
      return List.of();
    }
    if (!own.isReadable()) {
      return List.of(
          remark(
              DoctorRemark.Level.NOTE,
              "this user may not read them. Run 'cert list' as the bridge's user."));
    }
    try {
      OwnCertificate.Loaded loaded = own.load();
      TrustStore.Contents trust =
          new TrustStore(settings.certs())
              .read(EnumSet.complementOf(EnumSet.of(TrustFolder.REJECTED)));
      List<DoctorRemark> problems =
          Stream.of(
                  own.expiries(loaded, now),
                  own.warnings(loaded.certificate(), now),
                  trust.expiries(List.of(), now, settings),
                  trust.damage())
              .flatMap(List::stream)
              .map(text -> remark(DoctorRemark.Level.PROBLEM, text))
              .toList();
      return problems.isEmpty()
          ? List.of(
              remark(
                  DoctorRemark.Level.OK,
                  "the server's lasts until %s."
                      .formatted(Certificates.expiry(loaded.certificate()))))
          : problems;
    } catch (IOException e) {
      return List.of(remark(DoctorRemark.Level.PROBLEM, String.valueOf(e.getMessage())));
    }
  }

  private static DoctorRemark remark(DoctorRemark.Level level, String text) {
    return new DoctorRemark(level, "Certificates", text);
  }
}
