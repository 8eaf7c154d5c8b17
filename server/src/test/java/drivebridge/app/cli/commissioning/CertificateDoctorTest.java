package drivebridge.app.cli.commissioning;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.app.config.Configs;
import drivebridge.front.opcua.pki.OwnCertificate;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.tools.commissioning.DoctorRemark;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertificateDoctorTest {
  @TempDir Path folder;

  private OpcUaSettings settings(String opcua) {
    return Configs.read(
            "certs: '%s'\nopcua: {%s}\nlines: [{name: L, port: sim, drives: [{name: D}]}]"
                .formatted(folder, opcua))
        .opcua();
  }

  @ParameterizedTest
  @CsvSource({
    "port: 4840, OK, lasts until",
    "applicationUri: urn:other, PROBLEM, application URI urn:other",
    "hostnames: [cabinet-7], PROBLEM, lacks the host name cabinet-7"
  })
  void itNamesWhatNoLongerFitsTheConfiguration(String now, DoctorRemark.Level level, String text)
      throws IOException {
    new OwnCertificate(settings("")).loadOrCreate();

    assertThat(CertificateDoctor.examine(settings(now), Instant.now()))
        .singleElement()
        .returns(level, DoctorRemark::level)
        .asString()
        .contains(text);
  }
}
