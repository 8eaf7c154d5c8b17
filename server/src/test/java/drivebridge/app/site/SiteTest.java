package drivebridge.app.site;

import static drivebridge.support.time.Clock.millis;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assumptions.assumeThat;
import static org.awaitility.Awaitility.await;

import drivebridge.app.config.Config;
import drivebridge.gateway.control.Duty;
import drivebridge.gateway.control.Owed;
import drivebridge.gateway.control.Settings;
import drivebridge.gateway.journal.Journal;
import drivebridge.gateway.journal.JournalFile;
import drivebridge.gateway.journal.KnownDrive;
import drivebridge.gateway.journal.Place;
import drivebridge.records.audit.TrailFile;
import drivebridge.support.files.DataFolder;
import drivebridge.support.input.Shell;
import drivebridge.testing.VirtualClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Writing and restoring an archive, without a running bridge. */
@EnabledOnOs(OS.LINUX)
class SiteTest {
  private static final String VERSION = "1.4.0";
  private static final String LINES = "lines: [{name: L, port: sim, drives: [{name: D}]}]\n";
  private static final Path FIXTURES = Path.of("src/test/resources/compatibility");

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private Path backUp(String yaml) throws IOException {
    Path archive = folder.resolve("site.zip");
    SiteBackup.write(
        Config.read(write("old/plant.yaml", yaml)),
        archive,
        SiteBackup.Extent.WHOLE,
        VERSION,
        Instant.now());
    return archive;
  }

  private SiteRestore.Restored restore(Path archive) throws IOException {
    return SiteRestore.restore(
        archive, folder.resolve("new"), SiteRestore.Existing.REFUSED, VERSION);
  }

  private SiteRestore.Restored replace(Path archive) throws IOException {
    return SiteRestore.restore(
        archive, folder.resolve("new"), SiteRestore.Existing.MOVED_ASIDE, VERSION);
  }

  private Map<String, String> contents(String name) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder.resolve(name))) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(
            folder.resolve(name).relativize(file).toString(),
            HexFormat.of().formatHex(Files.readAllBytes(file)));
      }
    }
    return files;
  }

  /** Packs the archive anew, with sound checksums of the ZIP format's own. */
  private static void edit(Path archive, Consumer<Map<String, String>> change) throws IOException {
    Map<String, String> entries = new LinkedHashMap<>();
    try (var zip = new ZipFile(archive.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        entries.put(entry.getName(), new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
      }
    }
    change.accept(entries);
    try (var zip = new ZipOutputStream(Files.newOutputStream(archive))) {
      for (var entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue().getBytes(UTF_8));
      }
    }
  }

  private void assertRefused(Path archive, String why) {
    assertThatThrownBy(() -> restore(archive)).hasMessageContainingAll("Nothing was restored", why);
    assertThat(folder.resolve("new")).doesNotExist();
  }

  @Test
  void everyNamedFileComesAlongFromWhereverItIsAndIsFoundAgain() throws IOException {
    FileUtils.copyDirectory(
        FIXTURES.resolve("family-1").toFile(), folder.resolve("away/family").toFile());
    Files.move(folder.resolve("away/family/current-faults.csv"), folder.resolve("away/faults.csv"));
    Path family = folder.resolve("away/family/own.yaml");
    Files.writeString(
        family, Files.readString(family).replace("current-faults.csv", "../faults.csv"));
    write("old/tables/it's.csv", Files.readString(FIXTURES.resolve("format-1/catalogue.csv")));
    write("away/delta", Files.readString(FIXTURES.resolve("parameter-map-1/map.csv")));
    write("away/password", "top secret");
    write("away/other/password", "a key");
    write("away/keys/broker.pem", "an authority");
    write("away/keys/client.pem", "a certificate");
    write("away/stores/alarms.json", "{}");
    String yaml =
        """
        ```yaml
        # The plant's own remarks stay.
        certs: "%1$s/away/keys"
        data: >-
          ../away/stores
        profibus: {port: bus, parameterMap: ../away/delta, fullReference: 10000}
        mqtt: {broker: "mqtts://localhost", node: N\uD83D\uDE00, username: u, passwordFile: %1$s/away/password,
          caFile: ../away/keys/broker.pem, certFile: '../away/keys/client.pem', keyFile: ../away/other/password}
        lines:
          - name: L
            port: sim
            drives:
              - {name: A, family: ../away/family/own.yaml}
              - {name: B, unit: 2, family: ../away/family/own.yaml}
              - name: C
                unit: 3
                family: VFD-M
                catalogue: tables/it's.csv  # So does this.
              - {name: D, unit: 4, profibus: {address: 8, profile: profidrive, identNumber: 0x0DB1}}
        ```
        """
            .formatted(folder);
    Path archive = backUp(yaml);
    Config old = Config.read(folder.resolve("old/plant.yaml"));
    FileUtils.deleteDirectory(folder.resolve("old").toFile());
    FileUtils.deleteDirectory(folder.resolve("away").toFile());

    Path restored = restore(archive).configuration();
    Config config = Config.read(restored);

    assertThat(config.drives()).isEqualTo(old.drives());
    assertThat(config.source().paths())
        .hasSize(10)
        .allMatch(
            named -> named.path().startsWith(folder.resolve("new")) && Files.exists(named.path()));
    assertThat(config.mqtt().credentials().passwordFile()).hasContent("top secret");
    assertThat(config.mqtt().credentials().keyFile()).hasContent("a key");
    assertThat(config.mqtt().credentials().caFile())
        .isEqualTo(config.opcua().certs().resolve("broker.pem"));
    assertThat(config.opcua().data().resolve("alarms.json")).hasContent("{}");
    assertThat(restored)
        .content()
        .contains(
            "# The plant's own remarks stay.",
            "catalogue: tables/it's.csv  # So does this.",
            "{port: bus, ");

    SiteRestore.usePathsInFull(config);
    Config copy = Config.read(write("etc/plant.yaml", Files.readString(restored)));
    assertThat(copy.drives()).isEqualTo(old.drives());
    assertThat(copy.opcua().data()).isEqualTo(folder.resolve("new/data"));
  }

  @Test
  void theFoldersComeWholeLessWhatBelongsToTheRunningProcess() throws IOException {
    for (String name :
        List.of(
            "users.json",
            "trips/1.json",
            "counters.json.lost",
            "new.store",
            "keys/web/page.key",
            "keys/trusted/urn:a.der",
            "keys/trusted/urn_a.der",
            "lock",
            "running",
            "stores.txt",
            ".draft1.tmp",
            "history.db.ballast",
            "history.db.damaged-1",
            "backups/earlier.zip")) {
      write("old/data/" + name, name);
    }
    write("old/data/parameters.jsonl", "whole\nhalf");
    Instant longAgo = Instant.parse("2020-02-02T00:00:00Z");
    Files.setLastModifiedTime(write("old/data/audit.1.jsonl", "old\n"), FileTime.from(longAgo));

    Path archive = backUp("certs: data/keys\n" + LINES);
    restore(archive);

    assertThat(contents("new").keySet())
        .containsExactly(
            "certs/trusted/2-urn_a.der",
            "certs/trusted/urn_a.der",
            "certs/web/page.key",
            "data/audit.1.jsonl",
            "data/counters.json.lost",
            "data/journal.json",
            "data/new.store",
            "data/parameters.jsonl",
            "data/trips/1.json",
            "data/users.json",
            "plant.yaml");
    assertThat(Files.readString(folder.resolve("new/data/parameters.jsonl"))).isEqualTo("whole\n");
    assertThat(Files.getLastModifiedTime(folder.resolve("new/data/audit.1.jsonl")).toInstant())
        .isEqualTo(longAgo);
    for (Path file :
        Stream.concat(
                Stream.of(archive),
                contents("new").keySet().stream().map(folder.resolve("new")::resolve))
            .toList()) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
          .as(file.toString())
          .isEqualTo("rw-------");
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("old", "new", "site.zip");
  }

  @Test
  void whatIsMissingIsSaidAtTheBackupAndAgainAtTheRestore() throws IOException {
    Config config =
        Config.read(
            write(
                "old/plant.yaml",
                LINES
                    + "mqtt: {broker: 'mqtt://localhost', node: N, username: u, passwordFile: gone}"));
    Path archive = folder.resolve("site.zip");

    List<String> gaps =
        SiteBackup.write(config, archive, SiteBackup.Extent.WHOLE, VERSION, Instant.now());

    assertThat(gaps)
        .satisfiesExactly(
            gap -> assertThat(gap).contains("no identity"),
            gap -> assertThat(gap).contains("no users"),
            gap -> assertThat(gap).contains("old/gone"));
    assertThat(restore(archive).remarks()).isEqualTo(gaps);
  }

  @Test
  void aBackupThatFailsLeavesTheEarlierArchive() throws IOException {
    Path archive = backUp(LINES);
    byte[] earlier = Files.readAllBytes(archive);
    write("old/data/history.db", "no database".repeat(1000));

    assertThatThrownBy(() -> backUp(LINES)).hasMessageContaining("Leave the history out");
    assertThat(archive).hasBinaryContent(earlier);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("old", "site.zip");
  }

  /** Each line has its number, and the files are renamed as the audit trail renames them. */
  @Test
  void anAuditTrailThatRotatesMeanwhileLosesNoLineAndRepeatsNone() throws Exception {
    Path data = Files.createDirectories(folder.resolve("old/data"));
    IntFunction<Path> file =
        age -> data.resolve(age == 0 ? "audit.jsonl" : "audit." + age + ".jsonl");
    var done = new AtomicBoolean();
    var written = new AtomicInteger();
    Callable<Void> writer =
        () -> {
          while (!done.get()) {
            Files.writeString(file.apply(0), written.get() + "\n");
            written.incrementAndGet();
            Files.deleteIfExists(file.apply(20));
            for (int age = 19; age >= 0; age--) {
              if (Files.exists(file.apply(age))) {
                Files.move(file.apply(age), file.apply(age + 1));
              }
            }
            // The long pause lets a backup through even on a busy machine.
            LockSupport.parkNanos(millis(written.get() % 50 == 0 ? 100 : 1));
          }
          return null;
        };
    var task = new FutureTask<>(writer);
    new Thread(task).start();
    try {
      await().until(() -> written.get() > 20);
      for (int round = 0; round < 15; round++) {
        restore(backUp(LINES));
        List<Integer> lines = new ArrayList<>();
        for (TrailFile each : TrailFile.allIn(folder.resolve("new/data"))) {
          if (Files.exists(each.path())) {
            Files.readAllLines(each.path()).forEach(line -> lines.add(Integer.valueOf(line)));
          }
        }
        assertThat(lines)
            .hasSizeGreaterThanOrEqualTo(20)
            .isEqualTo(IntStream.range(0, lines.size()).mapToObj(i -> lines.get(0) + i).toList());
        FileUtils.deleteDirectory(folder.resolve("new").toFile());
      }
    } finally {
      done.set(true);
      task.get();
    }
  }

  @Test
  void noChangedByteAndNoCutGivesAnotherSite() throws IOException {
    write("old/data/users.json", "the users");
    Path archive = backUp(LINES);
    Manifest sound;
    try (var opened = SiteArchive.open(archive, VERSION)) {
      sound = opened.manifest();
    }
    byte[] bytes = Files.readAllBytes(archive);
    int refused = 0;
    for (int at = 0; at < bytes.length; at++) {
      byte[] damaged = bytes.clone();
      damaged[at] ^= (byte) (1 << (at % 8));
      // A new file each time, since Java remembers the directory of one that it has opened.
      Path flipped = Files.write(folder.resolve(at + ".zip"), damaged);
      try (var opened = SiteArchive.open(flipped, VERSION)) {
        assertThat(opened.manifest()).isEqualTo(sound);
      } catch (IOException e) {
        assertThat(e).hasMessageContaining("is damaged");
        refused++;
      }
      assertRefused(Files.write(flipped, Arrays.copyOf(bytes, at)), "is damaged");
    }
    assertThat(refused).isGreaterThan(bytes.length / 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"changed", "longer", "removed", "added", "no manifest", "empty manifest"})
  void anArchiveThatWasEditedIsRefused(String how) throws IOException {
    write("old/data/users.json", "the users");
    Path archive = backUp(LINES);
    edit(
        archive,
        entries -> {
          switch (how) {
            case "changed" -> entries.put("site/data/users.json", "the Users");
            case "longer" -> entries.put("site/data/users.json", "the users, and more");
            case "removed" -> entries.remove("site/data/users.json");
            case "added" -> entries.put("site/data/more.json", "");
            case "no manifest" -> entries.remove("site.json");
            default -> entries.put("site.json", "null");
          }
        });

    assertRefused(archive, "is damaged");
  }

  @ParameterizedTest
  @CsvSource({"'\"formatVersion\" : 1', '\"formatVersion\" : 2'", "1.4.0, 1.10.0"})
  void aNewerArchiveIsRefused(String old, String newer) throws IOException {
    Path archive = backUp(LINES);
    edit(
        archive, entries -> entries.compute("site.json", (name, text) -> text.replace(old, newer)));

    assertRefused(archive, "written by a newer drivebridge");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../out",
        "data/../../out",
        "FOLDER/out",
        "..\\out",
        "C:out",
        "data/.. /out",
        "data//out",
        ".",
        ""
      })
  void noNameLeadsOutOfTheFolder(String typed) throws IOException {
    String name = typed.replace("FOLDER", folder.toString());
    write("old/data/users.json", "the users");
    Path archive = backUp(LINES);
    edit(
        archive,
        entries -> {
          entries.put("site/" + name, entries.remove("site/data/users.json"));
          entries.compute(
              "site.json",
              (any, text) -> text.replace("data/users.json", name.replace("\\", "\\\\")));
        });

    assertRefused(archive, "is not a name within the folder");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void nothingIsOverwrittenAndWhatIsReplacedIsKept() throws IOException {
    write("old/data/users.json", "the users");
    Path archive = backUp(LINES);
    write("elsewhere/users.json", "other users");
    write("new/notes.txt", "no part of a site");
    write("new/certs/own/server.key", "another identity");
    Files.createSymbolicLink(folder.resolve("new/data"), folder.resolve("elsewhere"));
    Map<String, String> before = contents("");

    assertThatThrownBy(() -> restore(archive))
        .hasMessageContainingAll("already has data, certs", "--replace");
    assertThat(contents("")).isEqualTo(before);

    replace(archive);
    assertThat(folder.resolve("new/data/users.json")).hasContent("the users");
    assertThat(folder.resolve("elsewhere/users.json")).hasContent("other users");
    assertThat(folder.resolve("new/certs")).doesNotExist();
    assertThat(contents("new").keySet())
        .contains("notes.txt")
        .anyMatch(name -> name.matches("before-restore-\\d+/certs/own/server.key"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"data", "../elsewhere"})
  void whatTheReplacedSiteOwesNowIsStillOwed(String data) throws IOException {
    Path archive = backUp(LINES);
    write("new/plant.yaml", "data: " + data + "\n" + LINES);
    write(
        "new/" + data + "/journal.json",
        Files.readString(FIXTURES.resolve("journal-1/journal.json")));

    List<String> remarks = replace(archive).remarks();

    Journal journal = new JournalFile(folder.resolve("new/data"), new VirtualClock()).journal();
    var place = new Place("/dev/ttyUSB0", 1);
    assertThat(journal.open(place, "Pump", "VFD-E", () -> {}).owed())
        .isEqualTo(new Owed(Duty.STOP, true, List.of(new Settings.Word(0x0109, 100, 25)), false));
    assertThat(journal.expected(place, "Pump", "VFD-E").last())
        .isEqualTo(KnownDrive.Occupant.ANOTHER_MAKE);
    assertThat(remarks).anyMatch(remark -> remark.startsWith("Pump is still owed"));
  }

  @ParameterizedTest
  @CsvSource({"plant.yaml, ''", "other.yml, ''", "plant.yaml, 'no such key: 1'"})
  void aBridgeThatRunsWithItsDataElsewhereIsSeen(String name, String fault) throws IOException {
    Path archive = backUp(LINES);
    write("new/certs/own/server.key", "in use");
    write("new/" + name, "data: ../elsewhere\n" + LINES + fault);

    try (var unused = new DataFolder(folder.resolve("elsewhere"))) {
      assertThatThrownBy(() -> replace(archive)).hasMessageContaining("a bridge is running");
    }
    assertThat(folder.resolve("new/certs/own/server.key")).hasContent("in use");
  }

  @Test
  void theArchiveIsNotGivenToWhoeverHasItsFolder() throws IOException {
    UserPrincipal caller = Files.getOwner(folder);
    assumeThat(caller.getName()).isEqualTo("root");
    Files.setOwner(
        folder,
        folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("4711"));

    assertThat(Files.getOwner(backUp(LINES))).isEqualTo(caller);
  }

  @Test
  void anArchiveThatOthersCanReadIsNamed() throws IOException {
    Path archive = backUp(LINES);
    assertThat(SiteBackup.exposure(archive)).isEmpty();

    Files.setPosixFilePermissions(archive, PosixFilePermissions.fromString("rwxr-xr-x"));
    assertThat(SiteBackup.exposure(archive).orElseThrow()).contains("Others can read", "site.zip");
  }

  @Test
  void theHintOnRightsIsThatOfThisSystem() {
    assertThatThrownBy(() -> restore(folder.resolve("none.zip")))
        .hasMessageEndingWith(Shell.OWN.moreRights());
  }

  @Test
  void theChecklistNamesThePortsAndAnAddressThatThisComputerLacks() throws IOException {
    Config config =
        Config.read(
            write(
                "plant.yaml",
                "opcua: {bind: 192.0.2.7}\nlines: [{name: L, port: gone, drives: [{name: D}]}]"));

    assertThat(String.join("\n", SpareChecklist.of(config, "cabinet-7", Shell.POSIX)))
        .contains(
            "as cabinet-7",
            "so give it that name and address",
            folder.resolve("gone") + ", which this computer lacks",
            "opcua.bind is 192.0.2.7",
            "drive confirm",
            "Under another 'port' the bridge notices no swap")
        .doesNotContain("web.bind", "service install");
    assertThat(SpareChecklist.of(config, "cabinet-7", Shell.CMD))
        .anyMatch(point -> point.contains("service install"));
  }
}
