package drivebridge.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplacedLibrariesTest {
  @ParameterizedTest
  @CsvSource({
    "/usr/lib/x86_64-linux-gnu/libz.so.1.2.13 (deleted), 1",
    "/usr/lib/jvm/java-17-openjdk-amd64/lib/modules (deleted), 1",
    "/usr/lib/x86_64-linux-gnu/libz.so.1.2.13, 0",
    "/opt/bridge/.drivebridge-native1/libjSerialComm.so (deleted), 0",
    "/var/lib/drivebridge/history.db-shm (deleted), 0"
  })
  void anUpdatedLibraryMakesARestartDue(String file, int notices) {
    assertThat(ReplacedLibraries.in("7f00-7f10 r-xp 00000000 08:01 42     " + file + "\n"))
        .hasSize(notices);
  }
}
