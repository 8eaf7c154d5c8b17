package drivebridge.app.service;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.support.time.Clock;
import drivebridge.testing.VirtualClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is asked of Windows. It cannot show what Windows makes of that. */
class WindowsServiceTest {
  private static final String ACCOUNT = "NT SERVICE\\b";

  @TempDir Path disk;

  private final VirtualClock clock = new VirtualClock();
  private final List<String> steps = new ArrayList<>();
  private boolean registered;
  private long stopsAt = Clock.NEVER;
  private String refused = "nothing";
  private WindowsService service;

  private final class Host extends WindowsHost {
    @Override
    Outcome run(List<String> command) {
      String step =
          shortened(String.join(" ", command))
              .replaceAll("^\\S*[\\\\/](\\w+)\\.exe| --DisplayName.*", "$1");
      if (step.startsWith("reg query")) {
        return new Outcome(registered ? 0 : 1, ACCOUNT);
      }
      registered = (registered || step.contains("//IS//")) && !step.startsWith("sc delete");
      steps.add(step);
      return new Outcome(step.contains(refused) ? 5 : 0, "");
    }

    @Override
    boolean isStopped(String name) {
      return clock.nanos() >= stopsAt;
    }

    @Override
    void protectFromWriting(Path path) {
      steps.add("protect " + shortened(path.toString()));
    }

    private String shortened(String text) {
      return text.replace(disk + "/", "").replace(ACCOUNT, "ACCOUNT");
    }
  }

  @BeforeEach
  void unpack() throws IOException {
    make("app/lib/jvm.options", "app/lib/profibus.options", "plant/p.yaml", "keys/mqtt.key");
    service = new WindowsService("b", disk.resolve("app"), new Host(), clock);
  }

  private void make(String... files) throws IOException {
    for (String file : files) {
      Files.createDirectories(disk.resolve(file).getParent());
      Files.createFile(disk.resolve(file));
    }
  }

  private void install(String data) throws IOException {
    List<Path> named = List.of(disk.resolve("keys/mqtt.key"), disk.resolve("plant/certs/web.pem"));
    service.install(
        new ServiceSite(
            disk.resolve("plant/p.yaml"),
            disk.resolve(data),
            disk.resolve("plant/certs"),
            named,
            disk.resolve("plant/backups")),
        getClass(),
        "");
  }

  @Test
  void theAccountReadsEachInputWhichOnlyAdministratorsWrite() throws IOException {
    make("plant/certs/web.pem", "plant/certs/own/server.key", "plant/data/audit.3.jsonl");
    make("plant/certs/own-next/server.pem", "plant/certs/page.pem", "plant/certs/blocked/a.der");
    make("plant/data/history.db-wal", "plant/data/journal.json.copy", "plant/data/.users.lock");

    install("plant/data");

    assertThat(String.join("\n", steps))
        .isEqualTo(
            """
            prunsrv //IS//b
            icacls plant/p.yaml /setowner *S-1-5-32-544
            protect plant/p.yaml
            icacls keys/mqtt.key /setowner *S-1-5-32-544
            protect keys/mqtt.key
            icacls plant /setowner *S-1-5-32-544
            protect plant
            sc failure b reset= 600 actions= restart/2000/restart/2000/restart/60000
            icacls app /grant ACCOUNT:(OI)(CI)RX
            icacls plant /grant ACCOUNT:(OI)(NP)RX
            icacls plant/p.yaml /grant ACCOUNT:R
            icacls keys/mqtt.key /grant ACCOUNT:R
            icacls plant/backups /grant ACCOUNT:(OI)(CI)M
            icacls plant/data /grant *S-1-5-18:(OI)(CI)F
            icacls plant/data /grant *S-1-5-32-544:(OI)(CI)F
            icacls plant/data /grant ACCOUNT:(OI)(CI)F
            icacls plant/data /inheritance:r
            icacls plant/data /grant ACCOUNT:F /T /L
            icacls plant/data /setowner ACCOUNT /T /L
            icacls plant/certs /grant *S-1-5-18:(OI)(CI)F
            icacls plant/certs /grant *S-1-5-32-544:(OI)(CI)F
            icacls plant/certs /grant ACCOUNT:(OI)(CI)F
            icacls plant/certs /inheritance:r
            icacls plant/certs /grant ACCOUNT:F /T /L
            icacls plant/certs /setowner ACCOUNT /T /L""");
  }

  @Test
  void aFolderThatTheConfigurationSharesKeepsItsWriters() throws IOException {
    make("plant/letter.docx");

    install("plant/data");

    assertThat(steps).contains("protect plant/p.yaml").doesNotContain("protect plant");
  }

  @Test
  void noFolderOfOthersIsHandedOver() throws IOException {
    make("Documents/users.json", "Documents/trips to Spain.docx");

    assertThatThrownBy(() -> install("/")).hasMessageContaining("is the root of a drive");
    assertThatThrownBy(() -> install("plant")).hasMessageContaining("holds the configuration");
    assertThatThrownBy(() -> install("Documents")).hasMessageContaining("trips to Spain.docx");
    assertThat(steps).isEmpty();
    assertThat(disk.resolve("Documents/log")).doesNotExist();
  }

  @Test
  void aStepThatFailsLeavesNoService() {
    refused = "/inheritance:r";

    assertThatThrownBy(() -> install("plant/data")).hasMessageContaining("Windows has refused");
    assertThat(registered).isFalse();
  }

  @Test
  void itIsRemovedOnlyOnceItHasStopped() throws IOException {
    registered = true;
    assertThatThrownBy(service::remove).hasMessageContaining("has not stopped");
    assertThat(steps).containsOnly("net stop b");

    stopsAt = clock.nanos() + millis(100_000);
    service.remove();
    assertThat(clock.nanos()).isGreaterThanOrEqualTo(stopsAt);
    assertThat(registered).isFalse();
  }
}
