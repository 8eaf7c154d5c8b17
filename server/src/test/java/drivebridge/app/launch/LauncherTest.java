package drivebridge.app.launch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LauncherTest {
  private static final File LIB = new File("../packaging");
  private static final String FOR_BUS = "@../packaging/profibus.options";

  @TempDir private Path folder;
  private Path jar;
  private Path config;
  private Path cache;

  @BeforeEach
  void install() throws IOException {
    jar = Files.writeString(folder.resolve("drivebridge.jar"), "one");
    config = folder.resolve("plant.yaml");
    cache = folder.resolve("cache/drivebridge");
  }

  @ParameterizedTest
  @CsvSource({
    "'profibus: {port: a}', UTF-8, true",
    "'# a\rprofibus:\r  port: a', UTF-16, true",
    "'{\"profibus\" : {}}', UTF-32LE, true",
    "'profibus.port: a', windows-1252, true",
    "'# profibus: {port: a}', UTF-16LE, false",
    "'name: profibus room', UTF-8, false"
  })
  void aBusGetsItsCollector(String text, Charset charset, boolean bus) throws IOException {
    Files.writeString(config, text, charset);

    // With this option no list of classes is left behind.
    assertThat(options("run", "-Xshare:auto").contains(FOR_BUS)).isEqualTo(bus);
    assertThat(options("check", "")).doesNotContain(FOR_BUS);
    assertThat(options("run", "-XX:+UseSerialGC")).hasSize(1);
    assertThat(options("run", "-XX:+UseZGC")).hasSize(2).endsWith("-XX:-UseSerialGC");
  }

  @Test
  void onlyRunMakesAnArchiveAndEachCommandUsesOneThatIsWhole() throws IOException {
    assertThat(options("check", "")).hasSize(1);
    assertThat(cache).doesNotExist();

    Path archive = makeArchive();
    assertThat(options("check", "-Xmx2g -Dname=-Xshare:off"))
        .contains("-XX:SharedArchiveFile=" + archive);

    Files.writeString(archive, "cut");
    assertThat(options("check", "")).hasSize(1);
  }

  @Test
  void aClientMakesAnArchiveOfItsOwn() throws IOException {
    Path bridges = makeArchive();

    List<String> client = options("params", "");

    Files.delete(named(client, ArchiveCache.LIST));
    assertThat(named(client, ArchiveCache.ARCHIVE)).hasParentRaw(cache).isNotEqualTo(bridges);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Xshare:auto",
        "-XX:AOTCache=own.aot",
        "-XX:ArchiveClassesAtExit=own.jsa",
        "-XX:+UseCompactObjectHeaders",
        "-Xmx32G",
        "--add-opens java.base/java.lang=ALL-UNNAMED",
        "\"-javaagent:C:\\Program Files\\agent.jar\""
      })
  void itStepsAsideForAnOptionThatClashes(String option) throws IOException {
    var unused = makeArchive();
    Path file = Files.writeString(folder.resolve("own.options"), "# It's mine.\n" + option);

    assertThat(options("run", "-Xms64m " + option)).hasSize(1);
    assertThat(options("run", "@" + file)).hasSize(1);
  }

  @Test
  void anotherJarOfTheSameSizeAndDateGetsAnotherArchive() throws IOException {
    var unused = makeArchive();
    Path next = Files.writeString(folder.resolve("next"), "two");
    Files.setLastModifiedTime(next, Files.getLastModifiedTime(jar));
    Files.delete(jar);
    Files.move(next, jar);

    assertThat(options("check", "")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cache", "cache/drivebridge"})
  void anArchiveThatOthersCouldReplaceIsNotUsed(String open) throws IOException {
    var unused = makeArchive();
    Files.setPosixFilePermissions(
        folder.resolve(open), PosixFilePermissions.fromString("rwxrwxrwx"));

    assertThat(options("run", "")).hasSize(1);
  }

  @Test
  void javaReadsTheFileForWindowsAsItIsMeant() throws Exception {
    String path = "C:\\new folder\\it's #1";
    Path file = folder.resolve("chosen");
    Files.writeString(
        file, JavaOptions.asFile(List.of("@../packaging/jvm.options", "-Dpath=" + path)));

    Process java =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "@" + file,
                "-XshowSettings:all",
                "-version")
            .redirectErrorStream(true)
            .start();

    assertThat(new String(java.getInputStream().readAllBytes(), ISO_8859_1))
        .contains("path = " + path + "\n", "Max. Heap Size: 512.00M");
    assertThat(java.waitFor()).isZero();
  }

  @Test
  void aServiceGetsPlainOptionsThatSuitABusAndTheUsersLast() {
    assertThat(Launcher.ofService(LIB, "-Xmx1g \"-Duser.home=D:\\my files\""))
        .containsSubsequence("-Xmx512m", "-XX:+UseG1GC", "-Xmx1g", "-Duser.home=D:\\my files")
        .allMatch(option -> option.startsWith("-"));
  }

  @ParameterizedTest
  @ValueSource(classes = {Launcher.class, JavaOptions.class, ArchiveCache.class})
  void nothingInItIsLinkedAtRunTime(Class<?> type) throws IOException {
    try (InputStream code = type.getResourceAsStream(type.getSimpleName() + ".class")) {
      assertThat(new String(code.readAllBytes(), ISO_8859_1))
          .doesNotContain("BootstrapMethods", "java/util/regex");
    }
  }

  /** As the bridge does once it is ready. */
  private Path makeArchive() throws IOException {
    List<String> first = options("run", "");
    Files.delete(named(first, ArchiveCache.LIST));
    Path archive = Files.writeString(named(first, ArchiveCache.ARCHIVE), "classes");
    Files.writeString(ArchiveCache.sizeOf(archive.toFile()).toPath(), "7");
    assertThat(options("check", "")).contains("-XX:SharedArchiveFile=" + archive);
    return archive;
  }

  private static Path named(List<String> options, String property) {
    String start = "-D" + property + "=";
    return Path.of(
        options.stream()
            .filter(each -> each.startsWith(start))
            .findAny()
            .orElseThrow()
            .substring(start.length()));
  }

  private List<String> options(String command, String users) {
    return Launcher.options(
        LIB, jar.toFile(), cache.toFile(), command, config.toString(), new JavaOptions(users));
  }
}
